export type Range = readonly [number, number];

export interface Axis {
  readonly label: string;
  readonly domain: Range;
  readonly log?: boolean;
  readonly ticks?: readonly number[];
}

/** Below this share of its values, a range is round-off, and doubles cannot hold its ticks. */
const NARROWEST = 1e-13;
const TINY = 1e-300, HUGE = 1e307;

const superscript = (power: number) =>
  [...String(power)].map((char) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(char)] ?? "⁻").join("");

/** The double nearest to digits × 10^power, which a product can miss. */
const decimal = (digits: number, power: number) => Number(`${digits}e${power}`);
const powerOf = (value: number) => Number(value.toExponential().split("e")[1]);

export function numberText(value: number, asPower = false): string {
  const size = Math.abs(value), [digits, power] = value.toExponential().split("e");
  const text = size === 0 || !asPower && size >= 1e-3 && size < 1e5
    ? String(value)
    : `${digits}×10${superscript(Number(power))}`;
  return text.replace("-", "−").replace(/^(−?)1×/, "$1");
}

/** About `count` round values, and at least two, as whole multiples of 10^power. */
function evenTicks([low, high]: Range, count: number): { multiples: number[]; power: number } {
  const rough = (high - low) / count, power = powerOf(rough), unit = decimal(1, power);
  const step = [1, 2, 5].find((digit) => rough / unit < 1.5 * digit) ?? 10;
  const first = Math.floor(low / unit / step);
  const multiples = Array.from({ length: 2 * count + 2 }, (_, k) => (first + k) * step)
    .filter((multiple) => low <= decimal(multiple, power) && decimal(multiple, power) <= high);
  return multiples.length < 2 && count < 8
    ? evenTicks([low, high], count + 1)
    : { multiples, power };
}

/** Round values within a logarithmic axis: two to eight. */
function logTicks([low, high]: Range): number[] {
  const first = Math.floor(Math.log10(low)), decades = Math.ceil(Math.log10(high)) - first;
  const within = (digits: number[], step: number) =>
    Array.from({ length: decades + 1 }, (_, k) => first + k).filter((power) => power % step === 0)
      .flatMap((power) => digits.map((digit) => decimal(digit, power)))
      .filter((value) => low <= value && value <= high);
  if (high / low < 3) {
    const { multiples, power } = evenTicks([low, high], 4);
    return multiples.map((multiple) => decimal(multiple, power));
  }
  return [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]].map((digits) => within(digits, 1))
    .find(({ length }) => length <= 7) ?? within([1], Math.ceil(decades / 7));
}

/** The range of the values that an axis can show, widened by a share on each side. */
export function padded(values: Iterable<number>, log = false, share = 0.06): Range {
  let low = Infinity, high = -Infinity;
  for (const value of values) {
    if (!Number.isFinite(value) || log && value <= 0) continue;
    const held = Math.min(HUGE, Math.max(log ? TINY : -HUGE, value));
    [low, high] = [Math.min(low, held), Math.max(high, held)];
  }
  if (low > high) [low, high] = [1, 1];
  if (log) {
    const margin = Math.max(1.03, high ** share / low ** share);
    return [Math.max(low / margin, TINY / 2), Math.min(high * margin, 2 * HUGE)];
  }
  const margin = Math.max(
    share * (high - low || Math.abs(high) || 1),
    NARROWEST * Math.abs(high),
    TINY,
  );
  return [low - margin, high + margin];
}

export interface Marking {
  readonly label: string;
  readonly values: readonly number[];
  readonly texts: string[];
}

/** Leading digits that all ticks share, and a long power of ten, move into the label. */
function linearMarking({ label, domain }: Axis, count: number): Marking {
  const { multiples, power } = evenTicks(domain, count);
  const largest = (numbers: number[]) => Math.max(...numbers.map(Math.abs));
  const significant = (multiple: number) => String(multiple).replace(/0+$/, "").length;
  const origin = largest(multiples) < 1e4
    ? 0
    : multiples.reduce((a, b) => significant(b) < significant(a) ? b : a);
  const rest = multiples.map((multiple) => multiple - origin);
  const size = powerOf(largest(rest)) + power, factor = size < -2 || size > 4 ? size : 0;
  const shift = origin
    ? ` ${origin > 0 ? "−" : "+"} ${numberText(decimal(Math.abs(origin), power))}`
    : "";
  return {
    label: label + shift + (factor ? ` (×10${superscript(factor)})` : ""),
    values: multiples.map((multiple) => decimal(multiple, power)),
    texts: rest.map((multiple) => String(decimal(multiple, power - factor)).replace("-", "−")),
  };
}

/** The label and ticks of an axis, with about `count` ticks where it is free to choose. */
export function markingOf(axis: Axis, count: number): Marking {
  const { label, domain, log, ticks } = axis;
  if (!log && !ticks) return linearMarking(axis, Math.max(2, Math.round(count)));
  const values = ticks?.filter((tick) => domain[0] <= tick && tick <= domain[1]) ??
    logTicks(domain);
  const wholeDecades = !ticks && values.every((value) => value === decimal(1, powerOf(value)));
  return { label, values, texts: values.map((value) => numberText(value, wholeDecades)) };
}

/** How far along an axis a value lies: 0 at its start, 1 at its end. NaN if it has no place. */
export function shareAlong({ domain, log }: Axis): (value: number) => number {
  // Halves, so that the widest range does not overflow.
  const scaled = log ? (x: number) => x > 0 ? Math.log(x) : NaN : (x: number) => x / 2;
  const [low, high] = domain.map(scaled);
  return (value) => (scaled(value) - low) / (high - low);
}

/** The value that lies a share of the way along an axis. */
export const valueAlong = ({ domain: [low, high], log }: Axis, share: number): number =>
  log ? low * (high / low) ** share : low + share * (high - low);
