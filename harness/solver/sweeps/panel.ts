import { type Loop, PADDING, Rows } from "../../compiler/loop.ts";
import { conserving } from "../boundary_states.ts";
import { coordinate, stridesOf } from "../grid.ts";
import { PANEL_WIDTH, panelStep, planeSize } from "../method/layout.ts";
import {
  askBoundary,
  badAnswer,
  isWall,
  mirrorSigns,
  type Problem,
  reachOf,
  type Wall,
} from "../problem.ts";
import type { End, Tile } from "./tiles.ts";

/** Some parallel lines of a tile along one axis, copied out of a state with their ghost points. */
export class Panel {
  readonly points: Float64Array;
  /** Distances in `points`: between variables, and between neighbours on a line. */
  readonly plane: number;
  readonly step: number;
  /** Between lines, and between the rows of a loop. */
  lineStep = 0;
  pitch = 0;
  /** The distance in a state between the rows of a loop. */
  readonly statePitch: number;
  firstCell = 0;
  cells = 0;
  lines = 0;
  /** The places in a plane of the faces that lie on a wall. */
  readonly wallFaces: number[] = [];
  readonly wallSigns: readonly number[];
  readonly #mirrors: Record<Wall, readonly number[]>;
  readonly #variables: number;
  readonly #reach: number;
  readonly #across: number;
  readonly #strides: readonly number[];
  readonly #corner = [0, 0, 0];
  readonly #place = [0, 0, 0];
  readonly #rows = new Rows();
  readonly #gather: Loop;
  readonly #conserved: (primitive: readonly number[]) => readonly number[];

  constructor(private readonly problem: Problem, readonly axis: number) {
    const { model, grid, stencil } = problem;
    this.#variables = model.variables.length;
    this.#reach = reachOf(stencil);
    this.#across = axis === 0 ? 1 : 0;
    this.#strides = stridesOf(grid.n);
    this.plane = planeSize(this.#reach);
    this.step = panelStep(axis);
    this.statePitch = this.#variables * this.#strides[axis || 1];
    this.points = new Float64Array(this.#variables * this.plane);
    this.#mirrors = mirrorSigns(problem, axis);
    this.wallSigns = this.#mirrors.wall;
    this.#gather = problem.loops("gather");
    this.#conserved = conserving(model);
  }

  /** Sizes a loop for `along` entries of each line. Its rows run along x. */
  sized(rows: Rows, along: number): Rows {
    return this.axis === 0 ? rows.size(along, this.lines) : rows.size(this.lines, along);
  }

  /** Reads each panel of a tile in turn, and calls `work`. */
  forEach(tile: Tile, state: Float64Array, time: number, work: () => void): void {
    const { axis } = this, across = this.#across, third = 3 - axis - across;
    const { from, to } = tile, corner = this.#corner, strides = this.#strides;
    this.cells = to[axis] - from[axis];
    const length = PADDING * Math.ceil((this.cells + 2 * this.#reach) / PADDING);
    this.pitch = axis === 0 ? length : PANEL_WIDTH;
    this.lineStep = axis === 0 ? length : 1;
    const most = axis === 0 ? Math.floor((this.plane - PADDING) / length) : PANEL_WIDTH;
    corner[axis] = from[axis];
    for (corner[third] = from[third]; corner[third] < to[third]; corner[third]++) {
      for (corner[across] = from[across]; corner[across] < to[across]; corner[across] += most) {
        this.lines = Math.min(most, to[across] - corner[across]);
        this.firstCell = corner[0] + corner[1] * strides[1] + corner[2] * strides[2];
        this.#read(tile.ends[axis], state, time);
        work();
      }
    }
  }

  #read(ends: readonly [End, End], state: Float64Array, time: number): void {
    const { axis, step } = this, first = this.#corner[axis];
    const start = first - this.#reach, end = first + this.cells + this.#reach;
    const from = Math.max(start, ends[0].face, 0);
    const to = Math.min(end, ends[1].face, this.problem.grid.n[axis]);
    const offset = this.#variables * (this.firstCell + (from - first) * this.#strides[axis]);
    this.#gather(
      this.sized(this.#rows, to - from).use(0, state, offset, this.statePitch)
        .use(1, this.points, (from - start) * step, this.pitch),
    );
    this.wallFaces.length = 0;
    for (let index = start; index < end; index++) {
      if (index === from) index = to - 1;
      else for (let line = 0; line < this.lines; line++) this.#fill(ends, state, time, line, index);
    }
  }

  /** Fills one ghost point. In a short piece its image may be mirrored more than once. */
  #fill(ends: readonly End[], state: Float64Array, time: number, line: number, index: number) {
    const { axis, points, plane, step } = this, first = this.#corner[axis], m = this.#variables;
    const at = line * this.lineStep + (index - first + this.#reach) * step;
    let source = index, signs: readonly number[] | undefined, given: readonly number[] | undefined;
    while (!given && (source < ends[0].face || source >= ends[1].face)) {
      const isLow = source < ends[0].face, { face, rule } = ends[isLow ? 0 : 1];
      const answer = typeof rule === "function"
        ? askBoundary(rule, this.#placeOf(line, source), this.problem.grid.n.length, time)
        : rule;
      if (typeof answer === "object") given = this.#conserved(answer);
      else if (answer === "outflow") source = isLow ? face : face - 1;
      else if (isWall(answer)) {
        const isBeside = index === (isLow ? face - 1 : face) && source === index;
        if (isBeside && face >= first && face <= first + this.cells) {
          this.wallFaces.push(line * this.lineStep + (face - first) * step);
        }
        const mirror = this.#mirrors[answer];
        source = 2 * face - 1 - source, signs = signs?.map((sign, v) => sign * mirror[v]) ?? mirror;
      } else throw badAnswer(answer);
    }
    const n = this.problem.grid.n[axis], strides = this.#strides;
    while (source < 0) source += n;
    while (source >= n) source -= n;
    const cell = this.firstCell + line * strides[this.#across] + (source - first) * strides[axis];
    for (let v = 0; v < m; v++) {
      const value = given ? given[v] : state[cell * m + v];
      points[v * plane + at] = signs ? signs[v] * value : value;
    }
  }

  #placeOf(line: number, index: number): readonly number[] {
    const { grid } = this.problem, place = this.#place;
    for (let d = 0; d < grid.n.length; d++) {
      const shift = d === this.#across ? line : 0;
      place[d] = coordinate(grid, d, d === this.axis ? index : this.#corner[d] + shift);
    }
    return place;
  }
}
