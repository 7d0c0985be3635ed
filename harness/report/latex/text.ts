// Any text as ASCII that pdflatex sets with no package in a `tablesFile`, and a bound on its width.
import { withoutControls } from "../markup.ts";

const named = (chars: string, names: string, form: (name: string) => string) =>
  names.split(" ").map((name, k) => [chars[k], form(name)] as const);

const SPELLINGS = new Map<string, string>([
  ...[..."&%$#_{}"].map((char) => [char, `\\${char}`] as const),
  ...named(
    "\\~^<>|–—ßæÆœŒøØłŁı…",
    "textbackslash textasciitilde textasciicircum textless textgreater textbar textendash " +
      "textemdash ss ae AE oe OE o O l L i ldots",
    (name) => `\\${name}{}`,
  ),
  ...named(
    "αβγδεϵζηθϑικλμµνξπρσςτυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ∞×±≤≥≈≠→·∂∇",
    "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu mu " +
      "nu xi pi rho sigma varsigma tau upsilon varphi phi chi psi omega Gamma Delta Theta " +
      "Lambda Xi Pi Sigma Upsilon Phi Psi Omega infty times pm leq geq approx neq rightarrow " +
      "cdot partial nabla",
    (name) => `$\\${name}$`,
  ),
  ...named("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "A B E Z H I K M N O P T X o", (letter) => letter),
  ...named("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0 1 2 3 4 5 6 7 8 9 + -", (char) => `$^{\\script{${char}}}$`),
  ...named("₀₁₂₃₄₅₆₇₈₉", "0 1 2 3 4 5 6 7 8 9", (char) => `$_{\\script{${char}}}$`),
  // Bare, these would be read as part of a row's end, or join their neighbours in a ligature.
  ...named("[*'’‘", "[ * ' ' `", (char) => `{${char}}`),
  ["`", "\\`{}"],
  ['"', "\\texttt{\\char34}"],
  ["−", "$-$"],
]);

const ACCENTS = new Map(named(
  "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
  "` ' ^ ~ = u . \" r H v c",
  (name) => `\\${name}`,
));

/** With its width in points, rounded up, in Computer Modern of 8 pt. */
interface Glyph {
  readonly latex: string;
  readonly width: number;
}

function glyphOf(char: string, k: number, chars: string[]): Glyph {
  const spelling = SPELLINGS.get(char), [base, accent, ...more] = char.normalize("NFD");
  const width = /[ .,:;()ijlt-]/.test(char)
    ? 3.4
    : /[a-ln-vx-z\d=]/.test(base) && char !== "="
    ? 4.8
    : /[MW—…æÆœŒ∞→]/.test(base)
    ? 10.5
    : 7.2;
  if (spelling) return { latex: spelling, width };
  if (char === "-" && chars[k + 1] === "-") return { latex: "-{}", width };
  if (/[ -~]/.test(char)) return { latex: char, width };
  if (/[a-z]/i.test(base) && ACCENTS.has(accent) && more.length === 0) {
    return { latex: `${ACCENTS.get(accent)}{${base === "i" ? "\\i" : base}}`, width };
  }
  const code = char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  return { latex: `{[}U+${code}]`, width: 18 + 6.5 * code.length };
}

const glyphsOf = (text: string) => [...withoutControls(text).normalize("NFC")].map(glyphOf);

export const textWidth = (text: string): number =>
  glyphsOf(text).reduce((sum, { width }) => sum + width, 0);

/** A word wider than `room` may break anywhere. A character with no glyph is given by its code. */
export const latexText = (text: string, room = Infinity): string =>
  withoutControls(text).split(" ").map((word) =>
    glyphsOf(word).map(({ latex }) => latex).join(textWidth(word) > room ? "\\hskip0pt{}" : "")
  ).join(" ");

const NUMBER = /^(-?\d[\d.x]*)(?:e([+-]\d+))?$/;

export function latexNumber(text: string): string {
  const [, digits, power] = NUMBER.exec(text) ?? [];
  if (!digits) return text === "-" ? "--" : latexText(text);
  return `$${digits.replace("x", "{\\times}")}${
    power ? `{\\times}10^{\\script{${Number(power)}}}` : ""
  }$`;
}

export function numberWidth(text: string, bold: boolean): number {
  const [, digits, power] = NUMBER.exec(text) ?? [];
  if (!digits) return textWidth(text);
  const plain = [...digits].reduce(
    (sum, c) => sum + (c === "." ? 2.4 : /\d/.test(c) ? 4.3 : 6.7),
    0,
  );
  return (bold ? 1.16 : 1) *
    (plain + (power ? 15.8 + 4 * String(Number(power)).length + (Number(power) < 0 ? 2.3 : 0) : 0));
}
