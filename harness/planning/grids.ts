import type { Case } from "../cases/case.ts";
import { InputError } from "../io/input_error.ts";
import { checkWhole, parseNumber } from "../io/numbers.ts";
import { cellCount } from "../solver/grid.ts";
import { checkObstaclesFit } from "./obstacle_grids.ts";

export const MIN_CELLS = 4;
const MAX_ALONG_AXIS = 1_000_000;
const LARGEST = [4096, 4096], LARGEST_3D = [512, 512, 512];

export const gridLabel = (n: readonly number[]): string => n.join("x");

/** Reads `100`, `512x128` or `64x32x32`. */
export function parseGrid(what: string, text: string): number[] {
  const counts = text.split(/[x×]/i);
  if (counts.length > 3) {
    throw new InputError(
      `${what} is "${text}"; write one count, or one for each axis as in 512x128.`,
    );
  }
  return counts.map((count) => parseNumber(what, count));
}

/** The cell counts that `wanted` means for a case. */
export function resolveGrid(testCase: Case, wanted: number | readonly number[]): number[] {
  const n = [wanted].flat().map((count) => checkWhole("n", count, MIN_CELLS, MAX_ALONG_AXIS));
  const lengths = testCase.domain.map(([low, high]) => high - low);
  if (n.length !== 1 && n.length !== lengths.length) {
    const mend = lengths.length === 1 ? "one count" : "one count, or one for each axis";
    throw new InputError(
      `n is ${gridLabel(n)}, but ${testCase.name} is a ${lengths.length}D case. Give ${mend}.`,
    );
  }
  for (let axis = n.length; axis < lengths.length; axis++) {
    const shape = lengths.length === 2 ? "square" : "cubic";
    const what = `With ${shape} cells, the count along ${"xyz"[axis]} of ${testCase.name}`;
    n.push(
      checkWhole(what, Math.round(n[0] * lengths[axis] / lengths[0]), MIN_CELLS, MAX_ALONG_AXIS),
    );
  }
  const largest = n.length === 3 ? LARGEST_3D : LARGEST;
  if (cellCount(n) > cellCount(largest)) {
    throw new InputError(
      `n is ${gridLabel(n)} for ${testCase.name}; the limit is ${cellCount(largest)} cells (${
        gridLabel(largest)
      }).`,
    );
  }
  checkObstaclesFit(testCase, n);
  return n;
}
