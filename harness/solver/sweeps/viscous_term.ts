import { type Loop, Rows } from "../../compiler/loop.ts";
import { stridesOf } from "../grid.ts";
import { Given, HALO, LAYER } from "../method/layout.ts";
import { isWall, type Problem } from "../problem.ts";
import { GhostPoints } from "./ghost_points.ts";
import { LayerReader } from "./layer_reader.ts";
import type { Tile } from "./tiles.ts";

/** Arrays that are used in turn as z goes up. */
class Ring {
  readonly #arrays: Float64Array[];

  constructor(count: number, length: number) {
    this.#arrays = Array.from({ length: count }, () => new Float64Array(length));
  }

  at(z: number): Float64Array {
    return this.#arrays[(z + HALO) % this.#arrays.length];
  }
}

/** Adds the differences of the viscous fluxes to the rate, a layer of a tile at a time. */
export class ViscousTerm {
  readonly #ghosts: GhostPoints;
  readonly #reader: LayerReader;
  readonly #states: Ring;
  /** By axis. Those along x and y begin at the face before the tile's first. */
  readonly #fluxes: Ring[];
  readonly #flux: Loop[];
  readonly #difference: Loop;
  readonly #rows = new Rows();
  readonly #strides: readonly number[];
  readonly #point = [0, 0, 0];

  constructor(
    private readonly problem: Problem,
    private readonly given: Float64Array,
    private readonly found: Float64Array,
  ) {
    const { grid: { n }, model } = problem, m = model.variables.length;
    this.#ghosts = new GhostPoints(problem);
    this.#reader = new LayerReader(problem, this.#ghosts);
    this.#states = new Ring(n.length === 3 ? 2 * HALO : 1, m * LAYER.size);
    this.#fluxes = n.map((_, axis) => new Ring(axis === 2 ? 4 : 1, m * LAYER.size));
    this.#flux = n.map((_, axis) => problem.loops(`viscousFlux${axis}`));
    this.#difference = problem.loops("viscousDifference");
    this.#strides = stridesOf(n).map((stride) => m * stride);
  }

  /** Works on one tile, whose findings start at `at`. */
  run(tile: Tile, state: Float64Array, rate: Float64Array, at: number): void {
    const { from, to } = tile, dimensions = this.#flux.length, halo = dimensions === 3 ? HALO : 0;
    for (let top = from[2] - halo; top < to[2] + halo; top++) {
      this.#reader.read(tile, top, state, this.given[Given.time], this.#states.at(top));
      if (halo && top >= from[2]) this.#takeFluxes(tile, 2, top - 1);
      const z = top - halo;
      if (z < from[2]) continue;
      for (let axis = 0; axis < dimensions; axis++) {
        if (axis < 2) this.#takeFluxes(tile, axis, z);
        this.#sealWall(tile, axis, 0, z);
        this.#sealWall(tile, axis, 1, z);
      }
      this.#addDifferences(tile, z, rate, at);
    }
  }

  /** At the faces before the cells of layer z, and at the three more that their differences need. */
  #takeFluxes({ from, to }: Tile, axis: number, z: number): void {
    const dimensions = this.#flux.length, moreX = +(axis === 0), moreY = +(axis === 1);
    const rows = this.#rows.size(to[0] - from[0] + 3 * moreX, to[1] - from[1] + 3 * moreY)
      .use(0, this.#fluxes[axis].at(z), 0, LAYER.pitch).use(1, this.given);
    const start = 1 - moreX + (dimensions > 1 ? 1 - moreY : 0) * LAYER.pitch;
    const below = dimensions === 3 ? 2 : 0;
    for (let k = 0; k <= 2 * below; k++) {
      rows.use(2 + k, this.#states.at(z - below + k), start, LAYER.pitch);
    }
    this.#flux[axis](rows);
  }

  #addDifferences({ from, to }: Tile, z: number, rate: Float64Array, at: number): void {
    const [m, pitch, perLayer] = this.#strides, fluxes = this.#fluxes;
    const rows = this.#rows.size(to[0] - from[0], to[1] - from[1])
      .use(0, rate, from[0] * m + from[1] * pitch + z * perLayer, pitch).use(1, this.given)
      .use(2, this.found, at).use(3, fluxes[0].at(z), 0, LAYER.pitch);
    if (fluxes[1]) rows.use(4, fluxes[1].at(z), 0, LAYER.pitch);
    for (let k = 0; fluxes[2] && k < 4; k++) {
      rows.use(5 + k, fluxes[2].at(z - 1 + k), 0, LAYER.pitch);
    }
    this.#difference(rows);
  }

  /**
   * Nothing that a wall mirrors unchanged may cross it. The flux at the face beyond the wall enters
   * only the wall's own numerical flux, so it is given the value that makes that zero.
   */
  #sealWall({ from, to }: Tile, axis: number, side: number, z: number): void {
    const { grid, boundaries } = this.problem, rule = boundaries[axis][side];
    const wall = side * grid.n[axis], outwards = 2 * side - 1, point = this.#point;
    const touches = axis === 2 ? z === wall - side : (side ? to : from)[axis] === wall;
    if (!touches || typeof rule !== "function" && !isWall(rule)) return;
    const fluxes = this.#fluxes[axis], step = axis === 2 ? 0 : axis === 0 ? 1 : LAYER.pitch;
    const [inner, middle, outer] = [-1, 0, 1].map((k) => fluxes.at(wall + k * outwards));
    const countX = axis === 0 ? 1 : to[0] - from[0], countY = axis === 1 ? 1 : to[1] - from[1];
    for (let j = 0; j < countY; j++) {
      for (let i = 0; i < countX; i++) {
        point[0] = from[0] + i, point[1] = from[1] + j, point[2] = z, point[axis] = wall + side - 1;
        const answer = this.#ghosts.ruleAt(axis, point, this.given[Given.time]);
        if (!isWall(answer)) continue;
        const signs = this.#ghosts.signsOf(axis, answer), beyond = outwards * step;
        let at = i + j * LAYER.pitch + (wall - from[axis] + 1) * step;
        for (let v = 0; v < signs.length; v++, at += LAYER.size) {
          if (signs[v] > 0) outer[at + beyond] = 26 * middle[at] - inner[at - beyond];
        }
      }
    }
  }
}
