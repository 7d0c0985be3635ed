import { FaceFluxes } from "./face_fluxes.ts";
import { cellCount, spacing } from "./grid.ts";
import { STRIP_CELLS } from "./lines.ts";
import { PositivityLimiter } from "./positivity.ts";
import { type Problem, reachOf } from "./problem.ts";
import { named, specialise, unrolled } from "./specialise.ts";
import { StripReader } from "./strip_reader.ts";
import { createRunShortener } from "./uniform_runs.ts";
import { Clock, Note, type Workspace } from "./workspace.ts";

/** Stores a strip's flux differences; returns the first cell where one is not finite, or -1. */
type Differencer = (rate: Float64Array, offset: number, cells: number) => number;

/** The flux differences along one axis, strip by strip. The x sweep sets the rate; y adds to it. */
export class Sweep {
  readonly strips: number;
  readonly #lines: number;
  readonly #stripCells: number;
  readonly #reader: StripReader;
  readonly #fluxes: FaceFluxes;
  readonly #limiter?: PositivityLimiter;
  readonly #shortenRuns: (faces: number) => number;
  readonly #difference: Differencer;

  constructor(private readonly problem: Problem, private readonly axis: number) {
    const { grid, stencil } = problem, n = grid.n[axis];
    this.#lines = cellCount(grid.n) / n;
    this.#stripCells = Math.ceil(n / Math.ceil(n / STRIP_CELLS));
    this.strips = this.#lines * Math.ceil(n / this.#stripCells);
    const { points, stride } = this.#reader = new StripReader(problem, axis);
    const { faceFlux } = this.#fluxes = new FaceFluxes(problem, axis, points);
    if (problem.positivity && problem.model.positive?.length) {
      this.#limiter = new PositivityLimiter(problem.model, this.#fluxes, reachOf(stencil));
    }
    const faceOf = new Int32Array(STRIP_CELLS + 1);
    this.#shortenRuns = createRunShortener(points, 2 * reachOf(stencil), faceOf);

    const each = (text: (v: number) => string) => unrolled(points.length, text);
    this.#difference = specialise(
      { ...named("H", faceFlux), faceOf, perLength: 1 / spacing(grid, axis) },
      `function difference(rate, offset, cells) {
        for (let i = 0; i < cells; i++, offset += ${stride}) {
          const low = faceOf[i], high = faceOf[i + 1];
          ${each((v) => `const d${v} = (H${v}[low] - H${v}[high]) * perLength;`).join("\n")}
          if ((${each((v) => `d${v}`).join(" + ")}) * 0 !== 0) return i;
          ${each((v) => `rate[offset + ${v}] ${axis === 0 ? "=" : "+="} d${v};`).join("\n")}
        }
        return -1;
      }`,
    );
  }

  /** Works on one strip, and adds what it finds to the notes that start at `note`. */
  run(strip: number, { state, rate, clock, notes }: Workspace, note: number): void {
    const { axis, problem: { grid } } = this, reader = this.#reader;
    // Neighbouring lines come in turn, since in y they share cache lines.
    const line = strip % this.#lines, first = (strip - line) / this.#lines * this.#stripCells;
    const cells = Math.min(this.#stripCells, grid.n[axis] - first);
    reader.read(state, clock[Clock.time], line, first, cells);
    const faces = this.#shortenRuns(cells + 1);
    this.#fluxes.compute(faces);
    if (reader.walled[0]) this.#seal(0);
    if (reader.walled[1]) this.#seal(faces - 1);
    if (this.#limiter) {
      // Otherwise the first face is also the last of another strip, and is counted there.
      const ownsFirst = first === 0 && this.problem.boundaries[axis][0] !== "periodic";
      notes[note + Note.limitedFaces] += this.#limiter.limit(
        faces,
        clock[Clock.ratio + axis],
        clock[Clock.floor],
        ownsFirst ? 0 : 1,
      );
    }
    const bad = this.#difference(rate, reader.offset(line, first), cells);
    if (bad >= 0 && notes[note + Note.badCell] < 0) {
      notes[note + Note.badCell] = reader.offset(line, first + bad) / reader.points.length;
    }
  }

  /**
   * Nothing that a wall mirrors unchanged may cross it. The two split fluxes there cancel by
   * themselves only if the scheme is odd in its data, and a network need not be.
   */
  #seal(face: number): void {
    const { wallSigns } = this.#reader;
    for (let v = 0; v < wallSigns.length; v++) {
      if (wallSigns[v] > 0) this.#fluxes.faceFlux[v][face] = 0;
    }
  }
}
