import { type Loop, PADDING, Rows } from "../../compiler/loop.ts";
import { stridesOf } from "../grid.ts";
import { HALO, LAYER } from "../method/layout.ts";
import type { Problem } from "../problem.ts";
import type { GhostPoints } from "./ghost_points.ts";
import type { Tile } from "./tiles.ts";

/** Neighbours along an axis: cells of the grid from `cell` on, or else ghost points. */
interface Span {
  readonly first: number;
  readonly count: number;
  readonly cell?: number;
}

/** Fills layers with the state that the viscous flux takes. */
export class LayerReader {
  readonly #toState: Loop;
  readonly #rows = new Rows();
  readonly #strides: readonly number[];
  readonly #ghosts: Float64Array;
  readonly #point = [0, 0, 0];
  readonly #spans = new Map<Tile, Span[][]>();

  constructor(private readonly problem: Problem, private readonly ghostPoints: GhostPoints) {
    const m = problem.model.variables.length;
    this.#toState = problem.loops("viscousState");
    this.#strides = stridesOf(problem.grid.n).map((stride) => m * stride);
    this.#ghosts = new Float64Array(m * (LAYER.size + PADDING));
  }

  /** The layer begins a halo before the tile, along each of x and y that the grid has. */
  read(tile: Tile, z: number, state: Float64Array, time: number, layer: Float64Array): void {
    let spans = this.#spans.get(tile);
    if (!spans) this.#spans.set(tile, spans = [0, 1].map((axis) => this.#spansOf(tile, axis)));
    const [alongX, alongY] = spans, [m, pitch, perLayer] = this.#strides;
    const cellZ = this.#cellAt(2, z), rows = this.#rows;
    // In ascending x, since a loop may write past the end of its rows.
    for (const x of alongX) {
      for (const y of alongY) {
        const at = x.first - alongX[0].first + (y.first - alongY[0].first) * LAYER.pitch;
        if (x.cell === undefined || y.cell === undefined || cellZ === undefined) {
          rows.use(0, this.#ghostsAt(x, y, z, state, time), 0, m * x.count);
        } else rows.use(0, state, x.cell * m + y.cell * pitch + cellZ * perLayer, pitch);
        this.#toState(rows.size(x.count, y.count).use(1, layer, at, LAYER.pitch));
      }
    }
  }

  #ghostsAt(x: Span, y: Span, z: number, state: Float64Array, time: number): Float64Array {
    const point = this.#point, [m] = this.#strides;
    let at = 0;
    point[2] = z;
    for (point[1] = y.first; point[1] < y.first + y.count; point[1]++) {
      for (point[0] = x.first; point[0] < x.first + x.count; point[0]++, at += m) {
        this.ghostPoints.read(state, time, point, this.#ghosts, at);
      }
    }
    return this.#ghosts;
  }

  #cellAt(axis: number, index: number): number | undefined {
    const { grid, boundaries } = this.problem, n = grid.n[axis] ?? 1;
    if (index >= 0 && index < n) return index;
    return boundaries[axis][0] === "periodic" ? (index % n + n) % n : undefined;
  }

  #spansOf({ from, to }: Tile, axis: number): Span[] {
    const halo = axis < this.problem.grid.n.length ? HALO : 0;
    const spans: { first: number; count: number; cell?: number }[] = [];
    for (let index = from[axis] - halo; index < to[axis] + halo; index++) {
      const cell = this.#cellAt(axis, index), last = spans.at(-1);
      if (last && cell === (last.cell === undefined ? undefined : last.cell + last.count)) {
        last.count++;
      } else spans.push({ first: index, count: 1, cell });
    }
    return spans;
  }
}
