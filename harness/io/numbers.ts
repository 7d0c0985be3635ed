import { InputError } from "./input_error.ts";

/** A finite decimal number. Unlike `Number`, it refuses "", "0x10" and "Infinity". */
export function parseNumber(what: string, text: string): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  if (Number.isFinite(value)) return value;
  throw new InputError(`${what} is "${text}"; it must be a number, such as 0.5 or 1e-6.`);
}

export function checkWhole(what: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && least <= value && value <= most) return value;
  throw new InputError(`${what} is ${value}; it must be a whole number from ${least} to ${most}.`);
}

export function checkPositive(what: string, value: number, most: number): number {
  if (typeof value === "number" && value > 0 && value <= most) return value;
  throw new InputError(`${what} is ${value}; it must be above 0 and at most ${most}.`);
}

/** As C prints it, with two digits in the exponent, so that columns line up: 4.907e-03. */
export const scientific = (value: number, decimals = 3): string =>
  value.toExponential(decimals).replace(/e([+-])(\d)$/, "e$10$2");

export function duration(seconds: number): string {
  if (seconds < 0.9995) return `${(1000 * seconds).toFixed(seconds < 0.00995 ? 1 : 0)} ms`;
  if (seconds < 99.5) return `${seconds.toFixed(seconds < 9.95 ? 1 : 0)} s`;
  return seconds < 5970 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
