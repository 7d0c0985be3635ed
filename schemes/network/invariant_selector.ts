import type { Batch, Kernel } from "../scheme.ts";
import { CAPACITY, createDense } from "./dense.ts";
import { denseFunction } from "./dense_function.ts";
import { createFeatures, featuresOf, INVARIANT_FEATURES, roughCandidates } from "./features.ts";
import type { Layer } from "./layers.ts";
import { positiveBits } from "./network_scheme.ts";

/**
 * Keeps all candidates where the data are well resolved. Elsewhere it drops the rough ones, and
 * asks the network about the rest. Left to itself a network keeps rough ones, which steepens a
 * shock but drives the pressure below zero in a hypersonic stream.
 */
export function invariantSelection(layers: readonly Layer[]): Kernel {
  const network = denseFunction(layers);
  return (f, i) => {
    const { values, isResolved } = featuresOf(f, i);
    return isResolved ? 0 : positiveBits(network(values)) | roughCandidates(values);
  };
}

/** The same for a batch, in WebAssembly. */
export function invariantSelector(layers: readonly Layer[]): Batch<Uint8Array> {
  const { values, masks, rough, firsts, extract } = createFeatures();
  const { inputs, decisions, decide } = createDense(layers);
  return (f, count, out) => {
    out.fill(0, 0, count);
    for (let start = 0; start < count; start += CAPACITY) {
      const end = Math.min(count, start + CAPACITY);
      const blocks = extract(f.subarray(6 * start, 6 * end));
      inputs.set(values.subarray(0, 8 * blocks * INVARIANT_FEATURES));
      decide(8 * blocks);
      for (let block = 0; block < blocks; block++) {
        const first = start + firsts[block], last = Math.min(end, first + 8);
        for (let s = first, k = 8 * block; s < last; s++, k++) {
          out[s] = (decisions[k] | rough[k]) & masks[k];
        }
      }
    }
  };
}
