import type { Equation, Line } from "../../equations/equation.ts";
import sspRk3 from "../../integrators/ssp_rk3.ts";
import {
  type Batch,
  defineScheme,
  type Kernel,
  type Reconstruction,
} from "../../schemes/scheme.ts";
import { SIX_POINTS } from "../../schemes/shared/six_point.ts";
import { defineCase } from "../cases/case.ts";
import { toBatch } from "../solver/batch.ts";
import { cellCount } from "../solver/grid.ts";
import { primitiveField, sampleState } from "../solver/lines.ts";
import type { Boundary } from "../solver/problem.ts";
import { Simulation, startOf } from "../solver/simulation.ts";
import { assemble } from "../planning/assemble.ts";

/** A problem on [0, cells], or on that square, so that each cell has unit width. */
export interface Exercise {
  readonly equation: Equation;
  readonly boundaries: Extract<Boundary, string>;
  readonly cells: number;
  readonly isSquare?: boolean;
  readonly cfl?: number;
  readonly duration: number;
  readonly initial: (x: number, y: number) => readonly number[];
  /** The first variable at the end. */
  readonly exact?: (x: number) => number;
}

/** Every run ends at this time and starts its own duration earlier, so one solver serves all. */
const END = 4096;

export const batchOf = (scheme: Kernel | Reconstruction): Batch => toBatch(scheme, SIX_POINTS);

/** Solves exercises with any six-point scheme. It keeps its solvers: a fresh one runs slowly. */
export class Arena {
  readonly #simulations = new Map<string, Simulation>();
  #scheme: Batch = () => {};

  #simulationOf({ equation, boundaries, cells, isSquare, cfl, initial }: Exercise): Simulation {
    const key = [equation.name, boundaries, cells, isSquare, cfl].join(),
      known = this.#simulations.get(key);
    if (known) return known;
    const n = isSquare ? [cells, cells] : [cells];
    const name = "exercise", batch: Batch = (...all) => this.#scheme(...all);
    const problem = assemble({
      case: defineCase({
        name,
        equation: equation.name,
        domain: n.map(() => [0, cells]),
        n,
        tEnd: END,
        cfl,
        boundaries,
        initial,
      }),
      equation,
      scheme: defineScheme({ name, order: 4, stencil: SIX_POINTS, create: () => ({ batch }) }),
      integrator: sspRk3,
    });
    const simulation = new Simulation(problem, cellCount(n) * problem.model.variables.length);
    this.#simulations.set(key, simulation);
    return simulation;
  }

  /**
   * The first variable at the end, or undefined if the run blows up. `watch` sees the primitive
   * variables at the start and after each step.
   */
  solve(
    exercise: Exercise,
    scheme: Batch,
    watch?: (field: Line) => void,
  ): Float64Array | undefined {
    const simulation = this.#simulationOf(exercise), { model, grid } = simulation.problem;
    const run = startOf(sampleState(model, grid, exercise.initial));
    run.time = END - exercise.duration;
    this.#scheme = scheme;
    const look = () => {
      watch?.(primitiveField(model, run.state));
      return false;
    };
    look();
    return simulation.advance(run, look) ? undefined : primitiveField(model, run.state)[0];
  }
}
