// A ReLU network without biases decides alike for x and for any positive multiple of x. NENO6's
// inputs vary by anything from 0.001 to 1, and the small ones teach it little. So the default
// recipe trains a network without biases on each stencil brought to unit variation, and gives it,
// as a sixth input, how much a constant would have grown. The result is an ordinary NENO6 network.
import type { Layer } from "../../../schemes/network/layers.ts";
import { FLAT } from "./paper_data.ts";

const GAIN = 2;

export function rescaledInput(values: readonly number[]): Float32Array {
  const input = [...values.slice(1).map((value, k) => value - values[k]), FLAT];
  const largest = Math.max(...input.map(Math.abs));
  return Float32Array.from(input, (x) => GAIN * x / largest);
}

/** A row's weights on the six values, from those on their five differences. */
const onValues = (row: ArrayLike<number>): number[] =>
  Array.from({ length: 6 }, (_, k) => (k > 0 ? row[k - 1] : 0) - (k < 5 ? row[k] : 0));

/**
 * Keeps every neuron of the first layer silent while all values lie within 0.4 FLAT of the middle
 * one, but for the first, which sees only the constant. There the whole network is constant, which
 * lets the scheme prove its answer and skip it.
 */
export function keepFlatZone([constant, ...others]: readonly Float32Array[]): void {
  constant.fill(0)[5] = 1;
  for (const row of others) {
    const reach = onValues(row).reduce((sum, w, k) => k === 2 ? sum : sum + Math.abs(w), 0);
    row[5] = Math.min(row[5], -0.4 * reach);
  }
}

/** The network that makes the same decisions from the six values themselves. */
export function withPlainInputs([first, ...rest]: readonly Layer[]): Layer[] {
  // Logits as in training for a stencil that varies by 0.1.
  const gain = GAIN / 0.1;
  return [{
    weights: first.weights.map((row) => onValues(row).map((weight) => gain * weight)),
    biases: first.weights.map((row) => gain * FLAT * row[5]),
  }, ...rest];
}
