import type { Layer } from "./layers.ts";

const UNIT_ROUNDOFF = 2 ** -24;

/** Covers underflow, which the relative bound on round-off does not. */
const TINY = 1e-30;

/** The terms of each neuron of each layer. Made anew for each box, they would leave 50 MB of garbage. */
const workspaces = new WeakMap<readonly Layer[], Float64Array<ArrayBuffer>[][]>();

function workspaceOf(layers: readonly Layer[]): Float64Array<ArrayBuffer>[][] {
  let terms = layers[0].weights[0].length;
  return layers.map(({ weights }) => {
    terms += weights.length;
    return weights.map(() => new Float64Array(terms));
  });
}

/**
 * The decision that `createDense(layers)` gives for every input within `radii` of `centre`, or -1
 * if the bound cannot show that there is only one.
 *
 * Affine arithmetic: each neuron is c + Σ g_j ε_j with unknown |ε_j| ≤ 1. Each input brings one ε,
 * and so does each neuron, for the 32-bit round-off of its sum and the linearisation of its ReLU.
 */
export function decisionInBox(
  layers: readonly Layer[],
  centre: readonly number[],
  radii: readonly number[],
): number {
  let centres = [...centre];
  let terms = centre.map((c, j) => {
    const row = new Float64Array(centre.length);
    row[j] = radii[j] + 2 * UNIT_ROUNDOFF * (Math.abs(c) + radii[j]) + TINY;
    return row;
  });
  let reach = centre.map((c, j) => Math.abs(c) + terms[j][j]);
  let decision = 0;
  for (const [depth, { weights, biases }] of layers.entries()) {
    const known = terms[0].length, nextReach: number[] = [], nextCentres: number[] = [];
    const nextTerms = workspaces.getOrInsertComputed(layers, workspaceOf)[depth];
    for (let neuron = 0; neuron < weights.length; neuron++) {
      const row = nextTerms[neuron].fill(0), incoming = weights[neuron];
      let middle = biases[neuron], magnitude = Math.abs(middle);
      for (let input = 0; input < incoming.length; input++) {
        if (reach[input] === 0) continue;
        const weight = incoming[input], source = terms[input];
        middle += weight * centres[input];
        magnitude += Math.abs(weight) * reach[input];
        for (let j = 0; j < known; j++) row[j] += weight * source[j];
      }
      if (!(magnitude < 1e37)) return -1;
      let spread = row[known + neuron] = (incoming.length + 3) * UNIT_ROUNDOFF * magnitude + TINY;
      for (let j = 0; j < known; j++) spread += Math.abs(row[j]);
      const low = middle - spread, high = middle + spread;

      if (depth === layers.length - 1) {
        if (low > 0) decision |= 1 << neuron;
        else if (high > 0) return -1;
      } else if (low < 0 && high > 0) {
        const slope = high / (high - low), gap = -slope * low / 2;
        for (let j = 0; j < row.length; j++) row[j] *= slope;
        row[known + neuron] += gap;
        middle = slope * middle + gap;
      }
      nextCentres.push(middle);
      nextReach.push(Math.max(0, high));
    }
    [centres, terms, reach] = [nextCentres, nextTerms, nextReach];
  }
  return decision;
}

/** The multiplications that one call of `decisionInBox` may take. */
export function proofCost(layers: readonly Layer[]): number {
  let terms = 0;
  return layers.reduce((cost, { weights }) => {
    terms += weights[0].length;
    return cost + weights.length * weights[0].length * terms;
  }, 0);
}
