// Sizes of text, so that a figure is laid out alike for every format with no font at hand.
import { withoutControls } from "../markup.ts";

/** In points. Journals take nothing under 7. */
export const LABEL_SIZE = 9, TICK_SIZE = 8, SCRIPT_SIZE = 7;
export const LINE_SPACING = 1.25;

/** Of the characters from blank to ~ in Arimo, Arial and Helvetica, in hundredths of the size. */
// deno-fmt-ignore
const WIDTHS = [
  28, 28, 36, 56, 56, 89, 67, 20, 34, 34, 39, 59, 28, 34, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
  56, 56, 28, 28, 59, 59, 59, 56, 102, 67, 67, 73, 73, 67, 62, 78, 73, 28, 50, 67, 56, 84, 73, 78,
  67, 78, 73, 67, 62, 73, 67, 95, 67, 67, 62, 28, 28, 28, 47, 56, 34, 56, 56, 50, 56, 56, 28, 56,
  56, 23, 23, 50, 23, 84, 56, 56, 56, 56, 34, 50, 28, 56, 50, 73, 50, 50, 50, 34, 26, 34, 59,
];

function characterWidth(char: string): number {
  const plain = WIDTHS[char.codePointAt(0)! - 32];
  if (plain) return plain;
  if (/[−×±≤≥ρπγεσμτθà-åç-ÿ]/.test(char)) return char === "π" ? 70 : 62;
  return /[α-ωΔ∞]/.test(char) ? 79 : 105;
}

/** A stretch of text on one level. `rise` is how far it stands above the baseline. */
export interface Span {
  readonly text: string;
  readonly size: number;
  readonly rise: number;
}

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", LOWERED = "₀₁₂₃₄₅₆₇₈₉";
const SCRIPTS = new RegExp(`([${RAISED}]+|[${LOWERED}]+|(?<=L)∞)`);

/** A font's own superscripts and subscripts are too small for print, so they are set as digits. */
export function spansOf(text: string, size: number): Span[] {
  return withoutControls(text).normalize("NFC").split(SCRIPTS).map((part, k) =>
    k % 2 === 0 ? { text: part, size, rise: 0 } : {
      text: part.normalize("NFKC"),
      size: SCRIPT_SIZE,
      rise: (RAISED.includes(part[0]) ? 0.36 : -0.2) * size,
    }
  ).filter(({ text }) => text);
}

export const textWidth = (text: string, size: number): number =>
  spansOf(text, size).reduce(
    (sum, span) => [...span.text].reduce((to, c) => to + span.size * characterWidth(c) / 100, sum),
    0,
  );

/** Breaks text into lines no wider than `room`: after a blank or a colon, or else anywhere. */
export function wrapped(text: string, size: number, room: number): string[] {
  const fits = (line: string) => textWidth(line.trimEnd(), size) <= room, lines = [""];
  for (const word of withoutControls(text).split(/(?<=[ :/])/)) {
    for (const piece of fits(word) ? [word] : [...word]) {
      if (lines.at(-1) && !fits(lines.at(-1) + piece)) lines.push("");
      lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trim()).filter(Boolean);
}
