// The ways in which the lines above a table name its columns.
import { quantityOf } from "./quantities.ts";
import { isNumber, type Row, withoutUnits } from "./rows.ts";

export interface Header {
  readonly line: number;
  readonly names: readonly string[];
}

const NUMBERED = /(?:^|[\s,;])(?:col(?:umn)?\.?\s*(\d+)\s*[-:=]?|\[(\d+)\]\s*=?|(\d+)\s*[:=)])\s*/i;

/** `1:x 2:rho`, `[1]=x [2]=rho` or `column 1 = x`, on one line or several. */
function legend(above: Row[]): Header[] {
  const entries = above.flatMap(({ line, text }) => {
    const [, ...parts] = text.split(NUMBERED), found = [];
    for (let k = 0; k < parts.length; k += 4) {
      const name = parts[k + 3].replace(/[\s,;]+$/, "");
      const number = Number(parts[k] ?? parts[k + 1] ?? parts[k + 2]);
      if (/^\p{L}/u.test(name)) found.push({ line, number, name });
    }
    return found;
  }).sort((a, b) => a.number - b.number);
  const [first] = entries;
  return first?.number <= 1 && entries.every(({ number }, k) => number === first.number + k)
    ? [{ line: first.line, names: entries.map(({ name }) => name) }]
    : [];
}

/** Tecplot's VARIABLES, which may go on over several lines. */
function tecplot(above: Row[]): Header[] {
  const start = above.findIndex(({ text }) => /^\s*variables\s*=/i.test(text));
  if (start < 0) return [];
  const text = above.slice(start).map(({ text }) => text).join("\n");
  const names = /=(.*(?:\n\s*".*)*)/.exec(text)![1].match(/"[^"]*"|[^\s,"]+/g) ?? [];
  return [{ line: above[start].line, names: names.map((name) => name.replaceAll('"', "")) }];
}

const TWO_WORDS =
  /\b(int\.?|internal|total|kinetic|specific|sound|mass|number|mach(?= number)) (?=\p{L})/giu;

/** One line as split, less a label such as `columns:`, and with names of two words kept whole. */
function readings({ line, text, cells }: Row): Header[] {
  const rest = text.replace(/^\s*[\p{L} ]+[:=]\s/u, "").trim();
  const words = withoutUnits(rest).replace(TWO_WORDS, "$1_");
  const labelled = rest !== text.trim();
  return [
    ...labelled ? [] : [cells],
    rest.split(/\s+-\s+|\s*[\t,;]\s*|\s{2,}/),
    // "Energy Density" is one column or two: the table's width decides.
    ...[words.replace(/(energy) (?=density)/gi, "$1_"), words]
      .map((joined) => joined.match(/"[^"]*"|[^\s,;"]+/g) ?? []),
  ].map((names) => ({ line, names: names.map((name) => name.replaceAll('"', "")) }))
    .filter(({ names }) => !names.some(isNumber) && names.some(quantityOf))
    // R calls unnamed columns V1, V2 and so on; they are not velocities.
    .filter(({ names }) => !names.every((name, k) => name === `V${k + 1}`));
}

/** Every reading of these lines as a header, the likeliest first. */
export const headersIn = (above: Row[]): Header[] => [
  ...tecplot(above),
  ...legend(above),
  ...above.toReversed().flatMap(readings),
];
