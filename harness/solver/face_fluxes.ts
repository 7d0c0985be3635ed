import type { Line, Model } from "../../equations/equation.ts";
import type { Batch } from "../../schemes/scheme.ts";
import { toBatch } from "./batch.ts";
import { createLine, STRIP_CELLS } from "./lines.ts";
import { type Problem, reachOf, widthOf } from "./problem.ts";
import { createCombiner, createSplitter, type Eigenvectors } from "./projection.ts";

/** The numerical flux through the faces of a strip. Face j touches points j … j + 2 reach - 1. */
export class FaceFluxes {
  /** The physical flux and the wave speed at the points. */
  readonly flux: Line;
  readonly speed: Float64Array;
  /** In the order that `createSplitter` describes. */
  readonly stencils: Float64Array;
  readonly faceFlux: Line;
  readonly #model: Model;
  readonly #reach: number;
  readonly #besideFaces: Line;
  readonly #vectors?: Eigenvectors;
  readonly #values: Float64Array;
  readonly #split: (faces: number) => void;
  readonly #reconstruct: Batch;
  readonly #combine: (faces: number) => void;

  constructor(problem: Problem, private readonly axis: number, readonly points: Line) {
    const { model, stencil } = problem, m = points.length, faces = STRIP_CELLS + 1;
    this.#model = model;
    this.#reach = reachOf(stencil);
    this.#besideFaces = points.map((values) => values.subarray(this.#reach - 1));
    this.flux = createLine(m, points[0].length);
    this.speed = new Float64Array(points[0].length);
    this.faceFlux = createLine(m, faces);
    this.stencils = new Float64Array(2 * m * faces * widthOf(stencil));
    this.#values = new Float64Array(2 * m * faces);
    this.#vectors = model.eigenvectors &&
      { left: new Float64Array(m * m * faces), right: new Float64Array(m * m * faces) };
    this.#split = createSplitter(
      stencil,
      points,
      this.flux,
      this.speed,
      this.#vectors,
      this.stencils,
    );
    this.#reconstruct = toBatch(problem.reconstructions[axis], stencil);
    this.#combine = createCombiner(this.#values, this.#vectors, this.faceFlux);
  }

  /** Fills `stencils` from `points`, and returns how many there are. */
  split(faces: number): number {
    const { axis, points } = this, model = this.#model, vectors = this.#vectors;
    const count = faces + 2 * this.#reach - 1;
    model.flux(points, count, axis, this.flux);
    model.waveSpeed(points, count, axis, this.speed);
    if (vectors) model.eigenvectors?.(this.#besideFaces, faces, axis, vectors.left, vectors.right);
    this.#split(faces);
    return 2 * points.length * faces;
  }

  /** Fills `faceFlux` from `points`. */
  compute(faces: number): void {
    this.#reconstruct(this.stencils, this.split(faces), this.#values);
    this.#combine(faces);
  }
}
