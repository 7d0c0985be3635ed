import type { Scheme } from "../../schemes/scheme.ts";
import { eachStencil, SIX_POINT_CANDIDATES, SIX_POINTS } from "../../schemes/shared/six_point.ts";
import { teno6Selector } from "../../schemes/shared/teno.ts";
import { selectorOf } from "../solver/batch.ts";

import { type Problem, widthOf } from "../solver/problem.ts";
import { type Simulation, type Snapshot, startOf } from "../solver/simulation.ts";
import { createSurvey } from "../solver/survey.ts";
import { Agreement, type Score } from "./agreement.ts";

const MAX_PIXELS = 256;
const TIMES = 64;

/** A 1D run up to this long is repeated, to be surveyed through time. Others only at the end. */
const MAX_REPEATED_CELL_STEPS = 2e7;

/** A stencil is active if it varies by this share of the most that any does at the same time. */
const ACTIVE = 1e-3;

export interface Match {
  readonly exactMatch: number;
  readonly scores: readonly Score[];
}

/** Which candidates a scheme dropped, over all fields and both sides of each face. */
export interface Selection {
  /** First and last point of each candidate. */
  readonly candidates: readonly (readonly [number, number])[];
  /**
   * How many stencils count: constant ones, where the choice is idle, do not. The next three are
   * shares of them.
   */
  readonly stencils: number;
  readonly dropped: readonly number[];
  readonly allKept: number;
  readonly allDropped: number;
  /** With TENO6-opt on the same stencils; null for a scheme with other candidates. */
  readonly agreement: { readonly all: Match; readonly active: Match | null } | null;
  readonly map: {
    /** What the rows are, from the bottom up. Columns are x. In 3D, a pixel stands for all z. */
    readonly rowAxis: "t" | "y" | "final";
    readonly columns: number;
    readonly rows: number;
    /**
     * For each candidate, in base64: a byte a pixel, the share of stencils that drop it, of 255.
     */
    readonly layers: readonly string[];
  };
}

class Tally {
  readonly #select;
  readonly #survey;
  readonly #teno = eachStencil(6, teno6Selector(1e-6, 1e-40));
  readonly #masks = new Float64Array(256);
  readonly #all;
  readonly #active;
  readonly #columns: number;
  readonly #seen: Float64Array;
  readonly #drops: Float64Array[];

  constructor(
    private readonly problem: Problem,
    private readonly candidates: Selection["candidates"],
    private readonly rowAxis: Selection["map"]["rowAxis"],
    private readonly rows: number,
  ) {
    this.#select = problem.grid.n.map((_, axis) => selectorOf(problem.reconstruction(axis))!);
    this.#survey = createSurvey(problem);
    this.#all = new Agreement(candidates.length);
    this.#active = new Agreement(candidates.length);
    this.#columns = Math.min(MAX_PIXELS, problem.grid.n[0]);
    this.#seen = new Float64Array(this.#columns * rows);
    this.#drops = candidates.map(() => new Float64Array(this.#seen.length));
  }

  get #comparable(): boolean {
    const { left, right } = this.problem.stencil;
    return left === SIX_POINTS.left && right === SIX_POINTS.right &&
      `${this.candidates}` === `${SIX_POINT_CANDIDATES}`;
  }

  /** Adds a state. In 1D it goes to `row`. */
  add(state: Float64Array, time: number, row = 0): void {
    const [nx, ny] = this.problem.grid.n,
      width = widthOf(this.problem.stencil),
      comparable = this.#comparable;
    const variation = (stencils: Float64Array, s: number) => {
      let low = Infinity, high = -Infinity;
      for (let k = width * s; k < width * (s + 1); k++) {
        low = Math.min(low, stencils[k]), high = Math.max(high, stencils[k]);
      }
      return high - low;
    };
    let largest = 0;
    this.#survey(state, time, ({ stencils, count }) => {
      for (let s = 0; s < count; s++) largest = Math.max(largest, variation(stencils, s));
    });
    this.#survey(state, time, ({ axis, stencils, count, stencilsPerFace, firstCell }) => {
      const dropped = new Uint8Array(count), labels = new Uint8Array(count);
      this.#select[axis](stencils, count, dropped);
      if (comparable) this.#teno(stencils, count, labels);
      dropped.forEach((mask, s) => {
        const varies = variation(stencils, s);
        if (varies === 0) return;
        const cell = firstCell + Math.floor(s / stencilsPerFace);
        const line = ny ? Math.floor(Math.floor(cell / nx) % ny * this.rows / ny) : row;
        const pixel = line * this.#columns + Math.floor(cell % nx * this.#columns / nx);
        this.#masks[mask]++;
        this.#seen[pixel]++;
        for (let k = 0; k < this.#drops.length; k++) this.#drops[k][pixel] += mask >> k & 1;
        this.#all.add(mask, labels[s]);
        if (varies > ACTIVE * largest) this.#active.add(mask, labels[s]);
      });
    });
  }

  get selection(): Selection | undefined {
    const { candidates, rowAxis, rows } = this,
      sum = (counts: Float64Array) => counts.reduce((a, b) => a + b);
    const stencils = sum(this.#masks),
      match = ({ exactMatch, scores }: Agreement) => ({ exactMatch, scores });
    if (stencils === 0) return undefined;
    const layer = (drops: Float64Array) =>
      Uint8Array.from(drops, (count, pixel) => Math.ceil(255 * count / this.#seen[pixel]))
        .toBase64();
    const active = Number.isNaN(this.#active.exactMatch) ? null : match(this.#active);
    return {
      candidates,
      stencils,
      dropped: this.#drops.map((drops) => sum(drops) / stencils),
      allKept: this.#masks[0] / stencils,
      allDropped: this.#masks[(1 << candidates.length) - 1] / stencils,
      agreement: this.#comparable ? { all: match(this.#all), active } : null,
      map: { rowAxis, columns: this.#columns, rows, layers: this.#drops.map(layer) },
    };
  }
}

/** Maps the selections of a finished run; undefined if its scheme reports none. */
export function surveySelection(
  { candidates }: Scheme,
  simulation: Simulation,
  initial: () => Float64Array,
  finished: Snapshot,
): Selection | undefined {
  const { problem } = simulation, [nx, ny] = problem.grid.n;
  if (!candidates?.length || !selectorOf(problem.reconstruction(0))) return undefined;
  if (ny || nx * finished.steps > MAX_REPEATED_CELL_STEPS) {
    const rows = ny ? Math.min(MAX_PIXELS, Math.ceil(ny * Math.min(1, MAX_PIXELS / nx))) : 1;
    const tally = new Tally(problem, candidates, ny ? "y" : "final", rows);
    tally.add(finished.state, finished.time);
    return tally.selection;
  }
  const rows = Math.min(TIMES, finished.steps), tally = new Tally(problem, candidates, "t", rows);
  let row = 0;
  simulation.advance(startOf(initial()), ({ state, time }) => {
    while (row < rows && time >= (row + 0.5) / rows * problem.tEnd) tally.add(state, time, row++);
    return false;
  });
  return tally.selection;
}
