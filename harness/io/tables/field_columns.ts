// Reads the coordinates and one variable from a table of a 2D or 3D field, which may be very long.
import { checkDecimalMarks, locate, TableFault } from "./columns.ts";
import { cellValue, type Row, splitTable } from "./rows.ts";

const PIECE_LINES = 4096;

export interface FieldColumns {
  readonly lines: number[];
  /** One list for each axis. */
  readonly coordinates: number[][];
  /** NaN where the table has none, as it may inside an obstacle. */
  readonly values: number[];
  /** Which columns these are, in words. */
  readonly choice: string;
}

function* piecesOf(text: string): Generator<Row[]> {
  const ends = /\r\n|\r|\n/g;
  for (let from = 0, before = 0; from < text.length; before += PIECE_LINES) {
    let count = 0;
    while (count < PIECE_LINES && ends.test(text)) count++;
    const to = count === PIECE_LINES ? ends.lastIndex : text.length;
    yield splitTable(text.slice(from, to), before);
    from = to;
  }
}

function layoutOf(head: Row[], axes: readonly string[], variable: string, all: readonly string[]) {
  const [abscissa, ...others] = axes, names = [...others, variable];
  const width = head.findLast(({ comment }) => !comment)?.slots;
  if (width !== undefined && width > 1 && width <= axes.length) {
    throw new TableFault(
      `it has ${width} columns; a ${axes.length}D case needs ${axes.join(", ")} and ${variable}`,
    );
  }
  const variables = width === axes.length + 1 ? names : [...others, ...all];
  const found = names.map((name) => locate(head, { abscissa, variable: name, variables }));
  const { data: [first], header } = found[0];
  return {
    first: first.line,
    width: header?.names.length ?? first.cells.length,
    columns: [found[0].columns[0], ...found.map(({ columns }) => columns[1])],
    headings: header?.names,
  };
}

/** `variables` are what follows the coordinates in a full table without a header. */
export function chooseFieldColumns(
  text: string,
  axes: readonly string[],
  variable: string,
  variables: readonly string[],
): FieldColumns {
  const [head = []] = piecesOf(text);
  const { first, width, columns, headings } = layoutOf(head, axes, variable, variables);
  checkDecimalMarks(head.filter(({ line, comment }) => line >= first && !comment), columns);
  const lines: number[] = [], lists = columns.map((): number[] => []);
  for (const piece of piecesOf(text)) {
    for (const { line, comment, cells, slots } of piece) {
      if (comment || line < first) continue;
      if (cells.length > width || slots < width) {
        throw new TableFault(
          `line ${line} has ${cells.length} values where ${width} are expected; complete or remove it`,
        );
      }
      lines.push(line);
      columns.forEach((column, k) => {
        const cell = cells[column] ?? "", value = cellValue(cell);
        if (!Number.isFinite(value) && (k < axes.length || !/^(-?nan|na|)$/i.test(cell))) {
          throw new TableFault(
            `line ${line} has "${cell.slice(0, 40)}" where a finite number is expected; ` +
              "mend or remove the line",
          );
        }
        lists[k].push(value);
      });
    }
  }
  const choice = [...axes, variable].map((name, k) =>
    `${name} from column ${columns[k] + 1} (${headings?.[columns[k]] ?? "no header"})`
  ).join(", ");
  return { lines, coordinates: lists.slice(0, -1), values: lists.at(-1)!, choice };
}
