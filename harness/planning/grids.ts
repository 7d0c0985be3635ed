import type { Case } from "../cases/case.ts";
import { InputError } from "../io/input_error.ts";
import { checkWhole, parseNumber } from "../io/numbers.ts";
import { cellCount } from "../solver/grid.ts";
import { checkObstaclesFit } from "./obstacle_grids.ts";

const MIN_CELLS = 4;
const MAX_ALONG_AXIS = 1_000_000;
const MAX_CELLS = 4096 * 4096;

export const gridLabel = (n: readonly number[]): string => n.join("x");

/** Reads `100` or `512x128`. */
export function parseGrid(what: string, text: string): number[] {
  const counts = text.split(/[x×]/i);
  if (counts.length > 2) {
    throw new InputError(`${what} is "${text}"; write one count, or two as in 512x128.`);
  }
  return counts.map((count) => parseNumber(what, count));
}

/** The cell counts that `wanted` means for a case. */
export function resolveGrid(testCase: Case, wanted: number | readonly number[]): number[] {
  const n = [wanted].flat().map((count) => checkWhole("n", count, MIN_CELLS, MAX_ALONG_AXIS));
  const lengths = testCase.domain.map(([low, high]) => high - low);
  if (n.length === 0 || n.length > lengths.length) {
    throw new InputError(
      `n is ${gridLabel(n)}, but ${testCase.name} is a ${lengths.length}D case. Give one count.`,
    );
  }
  if (n.length < lengths.length) {
    const what = `With square cells, the count along y of ${testCase.name}`;
    n.push(checkWhole(what, Math.round(n[0] * lengths[1] / lengths[0]), MIN_CELLS, MAX_ALONG_AXIS));
  }
  if (cellCount(n) > MAX_CELLS) {
    throw new InputError(
      `n is ${gridLabel(n)} for ${testCase.name}; the limit is ${MAX_CELLS} cells (4096x4096).`,
    );
  }
  checkObstaclesFit(testCase, n);
  return n;
}
