// A ReLU network without biases decides alike for x and for any positive multiple of x. NENO6's
// inputs vary by anything from 0.001 to 1, and the small ones teach it little. So the default
// recipe trains a network without biases on each stencil brought to unit variation, and gives it,
// as a sixth input, how much a constant would have grown. The result is an ordinary NENO6 network.
import type { Layer } from "../../schemes/network/layers.ts";
import { FLAT } from "./paper_data.ts";

const GAIN = 2;

export function rescaledInput(values: readonly number[]): Float32Array {
  const input = [...values.slice(1).map((value, k) => value - values[k]), FLAT];
  const largest = Math.max(...input.map(Math.abs));
  return Float32Array.from(input, (x) => GAIN * x / largest);
}

/** The network that makes the same decisions from the six values themselves. */
export function withPlainInputs([first, ...rest]: readonly Layer[]): Layer[] {
  // Logits as in training for a stencil that varies by 0.1.
  const gain = GAIN / 0.1;
  const onDifference = (row: readonly number[], k: number) => k >= 0 && k < 5 ? gain * row[k] : 0;
  return [{
    weights: first.weights.map((row) =>
      row.map((_, k) => onDifference(row, k - 1) - onDifference(row, k))
    ),
    biases: first.weights.map((row) => gain * FLAT * row[5]),
  }, ...rest];
}
