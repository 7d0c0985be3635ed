import type { Kernel } from "../../../schemes/scheme.ts";
import { faceValue, sharpenedLabel } from "./teno_labels.ts";

/** How far the face value may run ahead, in upwind differences. */
const ALPHA = 2;

function minmod(...values: number[]): number {
  return Math.max(0, Math.min(...values)) + Math.min(0, Math.max(...values));
}

/** The monotonicity-preserving bounds on the face value (Suresh and Huynh, 1997). */
function bounds(f: Float64Array, i: number): [number, number] {
  const b = f[i - 1], c = f[i], d = f[i + 1];
  const curvature = (k: number) => f[k - 1] - 2 * f[k] + f[k + 1];
  const limited = (x: number, y: number) => minmod(4 * x - y, 4 * y - x, x, y);
  const middle = (c + d - limited(curvature(i), curvature(i + 1))) / 2;
  const farthest = c + ALPHA * (c - b);
  const curved = c + (c - b) / 2 + 4 / 3 * limited(curvature(i), curvature(i - 1));
  return [
    Math.max(Math.min(c, d, middle), Math.min(c, farthest, curved)),
    Math.min(Math.max(c, d, middle), Math.max(c, farthest, curved)),
  ];
}

/** The sharpened label; if that breaks the bounds, the selection nearest to the broken bound. */
export const boundedLabel: Kernel = (f, i) => {
  const label = sharpenedLabel(f, i);
  if (label === 0) return label;
  const [low, high] = bounds(f, i), value = faceValue(label, f, i);
  if (low <= value && value <= high) return label;
  const bound = value < low ? low : high;
  const misses = Array.from({ length: 16 }, (_, k) => Math.abs(faceValue(k, f, i) - bound));
  return misses.indexOf(Math.min(...misses));
};
