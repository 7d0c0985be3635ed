import type { Line } from "../../../equations/equation.ts";
import type { RightHandSide } from "../../../integrators/integrator.ts";
import sspRk3 from "../../../integrators/ssp_rk3.ts";
import {
  type Batch,
  defineScheme,
  type Kernel,
  type Reconstruction,
  type Scheme,
} from "../../../schemes/scheme.ts";
import { SIX_POINTS } from "../../../schemes/shared/six_point.ts";
import { type Case, defineCase } from "../../cases/case.ts";
import { toBatch } from "../../solver/batch.ts";
import { primitiveField, sampleState } from "../../solver/lines.ts";
import { Simulation, startOf } from "../../solver/simulation.ts";
import { assemble, type Parts } from "../../planning/assemble.ts";
import { type OnFace, stencilSequence } from "./stencil_sequence.ts";
import type { TrainingProblem } from "./problems/training_problem.ts";

/** Every run ends at this time and starts its own duration earlier, so one solver serves all. */
const END = 4096;

export const batchOf = (scheme: Kernel | Reconstruction): Batch => toBatch(scheme, SIX_POINTS);

export const batchWithDefaults = (scheme: Scheme): Batch =>
  batchOf(scheme.create(scheme.parameters as Record<string, number>, { dx: 1 }));

function caseOf(
  { equation, boundaries, cells, isSquare, cfl, initial }: TrainingProblem,
  tEnd: number,
): Case {
  const n = isSquare ? [cells, cells] : [cells];
  return defineCase({
    name: "training-problem",
    equation: equation.name,
    domain: n.map(() => [0, cells]),
    n,
    tEnd,
    cfl,
    boundaries,
    initial,
  });
}

/** The first variable at the end of a run with a built-in scheme, or undefined if it blows up. */
export function solveWith(
  problem: TrainingProblem,
  parts: Pick<Parts, "scheme" | "schemeValues" | "engine">,
): Float64Array | undefined {
  const { equation, duration, initial } = problem;
  const assembled = assemble(
    { ...parts, case: caseOf(problem, duration), equation, integrator: sspRk3 },
  );
  const { model, grid } = assembled, run = startOf(sampleState(model, grid, initial));
  return new Simulation(assembled).advance(run) ? undefined : primitiveField(model, run.state)[0];
}

/**
 * Solves training problems with any six-point scheme.
 * It keeps its simulations: fresh ones are slow.
 */
export class ProblemSolver {
  readonly #simulations = new Map<string, Simulation>();
  #scheme: Batch = () => {};
  #onFace?: OnFace;

  #simulationOf(problem: TrainingProblem): Simulation {
    const { equation, boundaries, cells, isSquare, cfl } = problem;
    const key = [equation.name, boundaries, cells, isSquare, cfl].join(),
      known = this.#simulations.get(key);
    if (known) return known;
    const name = "training-scheme", batch: Batch = (...all) => this.#scheme(...all);
    const assembled = assemble({
      case: caseOf(problem, END),
      equation,
      scheme: defineScheme({ name, order: 4, stencil: SIX_POINTS, create: () => ({ batch }) }),
      integrator: sspRk3,
    });
    const sequence = stencilSequence(assembled);
    const watched = (rhs: RightHandSide): RightHandSide => (state, time, out) => {
      sequence(state, 0, this.#onFace!);
      rhs(state, time, out);
      // A stage that blows up does so along x already.
      if (isSquare) sequence(state, 1, this.#onFace!);
    };
    const simulation = new Simulation({
      ...assembled,
      createStepper: (...given) => {
        const step = assembled.createStepper(...given);
        return (u, t, dt, rhs) => step(u, t, dt, this.#onFace ? watched(rhs) : rhs);
      },
    });
    this.#simulations.set(key, simulation);
    return simulation;
  }

  /**
   * The first variable at the end, or undefined if the run blows up. `onField` sees the
   * primitive variables at the start and after each step, and `onFace` the stencils of each stage.
   */
  solve(
    problem: TrainingProblem,
    scheme: Batch,
    { onField, onFace }: { onField?: (field: Line) => void; onFace?: OnFace } = {},
  ): Float64Array | undefined {
    const simulation = this.#simulationOf(problem), { model, grid } = simulation.problem;
    const run = startOf(sampleState(model, grid, problem.initial));
    run.time = END - problem.duration;
    this.#scheme = scheme, this.#onFace = onFace;
    const look = () => {
      onField?.(primitiveField(model, run.state));
      return false;
    };
    look();
    return simulation.advance(run, look) ? undefined : primitiveField(model, run.state)[0];
  }
}
