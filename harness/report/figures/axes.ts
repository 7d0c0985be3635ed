import type { AxisOptions, ScaleOptions } from "@observablehq/plot";

type Range = readonly [number, number];

export interface Axis {
  readonly label: string;
  readonly domain: Range;
  readonly log?: boolean;
  readonly ticks?: number | number[];
}

const superscript = (power: number) =>
  [...String(power)].map((char) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(char)] ?? "⁻").join("");

function tickText(value: number): string {
  const size = Math.abs(value),
    [digits, power] = Number(value.toPrecision(9)).toExponential().split("e");
  const text = size === 0 || size >= 1e-3 && size < 1e5
    ? String(Number(value.toPrecision(9)))
    : `${digits}×10${superscript(Number(power))}`;
  return text.replace("-", "−").replace(/^1×/, "");
}

/** Round values within a logarithmic axis: about seven at most. */
function logTicks([low, high]: Range): number[] {
  const first = Math.floor(Math.log10(low)), decades = Math.ceil(Math.log10(high)) - first;
  const within = (digits: number[], step: number) =>
    Array.from({ length: decades + 1 }, (_, k) => first + k).filter((power) => power % step === 0)
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`))).filter((value) =>
        low <= value && value <= high
      );
  const choices = [
    [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9],
    [1, 1.5, 2, 3, 5, 7],
    [1, 2, 5],
    [1, 3],
  ];
  return choices.map((digits) => within(digits, 1)).find(({ length }) => length <= 7) ??
    within([1], Math.ceil(decades / 7));
}

/** The range of some values, widened by a share on each side. */
export function padded(values: Iterable<number>, log = false, share = 0.06): Range {
  let low = Infinity, high = -Infinity;
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) [low, high] = [1, 1];
  const margin = log
    ? Math.max(1.03, (high / low) ** share)
    : share * (high - low || Math.abs(high) || 1);
  return log ? [low / margin, high * margin] : [low - margin, high + margin];
}

/** Plot's options for an axis `length` pixels long. A long power of ten moves into the label. */
export function layOut(
  { label, domain, log, ticks }: Axis,
  length: number,
): { label: string; scale: ScaleOptions; ticks: AxisOptions } {
  const size = Math.floor(Math.log10(Math.max(...domain.map(Math.abs)))),
    power = !log && (size < -2 || size > 4) ? size : 0;
  const wholeDecades = log && domain[1] / domain[0] > 500 && !ticks;
  return {
    label: power ? `${label} (×10${superscript(power)})` : label,
    scale: { type: log ? "log" : "linear", domain, axis: null },
    ticks: {
      ticks: ticks ?? (log ? logTicks(domain) : Math.max(2, Math.round(length / 65))),
      tickFormat: (value: number) =>
        wholeDecades
          ? `10${superscript(Math.round(Math.log10(value)))}`
          : tickText(value / 10 ** power),
      tickSize: 4,
      label: null,
    },
  };
}
