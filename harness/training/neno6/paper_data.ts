import advection from "../../../equations/advection.ts";
import burgers from "../../../equations/burgers.ts";
import type { Equation } from "../../../equations/equation.ts";
import sspRk3 from "../../../integrators/ssp_rk3.ts";
import { selectedBy } from "../../../schemes/network/network_scheme.ts";
import type { Kernel } from "../../../schemes/scheme.ts";
import { eachStencil, SIX_POINT_CANDIDATES } from "../../../schemes/shared/six_point.ts";
import teno6Opt from "../../../schemes/teno6_opt.ts";
import { defineCase } from "../../cases/case.ts";
import { sampleState } from "../../solver/lines.ts";
import { Simulation, startOf } from "../../solver/simulation.ts";
import { createSurvey } from "../../solver/survey.ts";
import { assemble } from "../../planning/assemble.ts";
import { extent } from "../../measures/errors.ts";
import { Random } from "../shared/random.ts";
import { FAMILIES, type Profile } from "./function_families.ts";

/** Six values over max(1, their largest magnitude), and the candidates to drop. */
export interface Labelled {
  readonly values: number[];
  readonly dropped: number;
  /** Counts the functions drawn; samples with the same number come from the same one. */
  readonly source: number;
  /** The resolution at which the function was sampled. */
  readonly cells: number;
}

export interface Labelling {
  /** Labels the evolved solutions and the short waves. */
  readonly teno: Kernel;
  /** Whether to keep a stencil whose label by geometry is not the one that `teno` would give. */
  readonly keepsDisputed: boolean;
}

/** A stencil that varies by less than this is labelled smooth, whatever its shape. */
export const FLAT = 1e-3;

const RESOLUTIONS = [[50, 0.4], [100, 0.4], [200, 0.2]] as const;
const TRAINING_SHARE = 0.7;
const EVOLVED_SHARE = 0.75;
const SNAPSHOTS = 8;

type LabelledValues = Pick<Labelled, "values" | "dropped">;

function labelled(stencil: Float64Array, dropped: number): LabelledValues {
  const [low, high] = extent(stencil), scale = Math.max(1, -low, high);
  const values = Array.from(stencil, (value) => value / scale);
  return { values, dropped: high - low < FLAT * scale ? 0 : dropped };
}

/** Smooth stencils far outnumber the others, so each kind has its own quota. */
function balanced(found: LabelledValues[], quota: number, random: Random): LabelledValues[] {
  const some = (keep: (stencil: LabelledValues) => boolean, count: number) =>
    random.shuffled(found.filter(keep)).slice(0, count);
  const isFlat = ({ values }: LabelledValues) =>
    Math.max(...values) - Math.min(...values) < FLAT / 4;
  return [
    ...some((stencil) => stencil.dropped > 0, quota),
    ...some((stencil) => stencil.dropped === 0 && !isFlat(stencil), quota),
    ...some(isFlat, quota / 8),
  ];
}

function analytic(
  { at, breaks }: Profile,
  n: number,
  teno: Kernel,
  keepsDisputed: boolean,
): LabelledValues[] {
  const dx = 2 / n, x = (i: number) => -1 + (i + 0.5) * dx;
  const f = Float64Array.from({ length: n }, (_, i) => at(x(i)));
  const crossed = (i: number) =>
    SIX_POINT_CANDIDATES.reduce(
      (mask, [first, last], k) =>
        breaks!.some((b) => x(i + first) < b && b < x(i + last)) ? mask | 1 << k : mask,
      0,
    );
  const found: LabelledValues[] = [];
  for (let i = 2; i < n - 3; i++) {
    const byTeno = teno(f, i), dropped = breaks ? crossed(i) : byTeno;
    if (keepsDisputed || dropped === byTeno) {
      found.push(labelled(f.subarray(i - 2, i + 4), dropped));
    }
  }
  return found;
}

/**
 * Makes a function that solves from a profile with `teno`'s selection and labels the stencils on
 * the way.
 */
function evolver(
  equation: Equation,
  n: number,
  teno: Kernel,
): (profile: Profile, random: Random) => LabelledValues[] {
  const box = defineCase({
    name: "training-box",
    equation: equation.name,
    domain: [[-1, 1]],
    n: [n],
    tEnd: 1e3,
    boundaries: "periodic",
    initial: () => [0],
  });
  const scheme = { ...teno6Opt, create: () => selectedBy(eachStencil(6, teno)) };
  const problem = assemble({ case: box, equation, scheme, integrator: sspRk3 });
  const simulation = new Simulation(problem), survey = createSurvey(problem);
  return (profile, random) => {
    const run = startOf(sampleState(problem.model, problem.grid, (x) => [profile.at(x)]));
    const interval = Math.ceil(random.logUniform(1, equation === advection ? 100 : 20));
    const found: LabelledValues[] = [];
    simulation.advance(run, ({ state, steps, time }) => {
      if (steps % interval > 0) return false;
      survey(state, time, ({ stencils, count }) => {
        for (let s = 0; s < count; s++) {
          found.push(labelled(stencils.subarray(6 * s, 6 * s + 6), teno(stencils, 6 * s + 2)));
        }
      });
      return steps >= SNAPSHOTS * interval;
    });
    return balanced(found, 64, random);
  };
}

/** The paper's data set, split 70/30 with no function in both parts. */
export function paperData(
  seed: number,
  size: number,
  { teno, keepsDisputed }: Labelling,
): { training: Labelled[]; validation: Labelled[] } {
  const random = new Random(seed, 0), training: Labelled[] = [], validation: Labelled[] = [];
  let source = 0;
  for (const [n, share] of RESOLUTIONS) {
    const evolvers = [advection, burgers].map((equation) => evolver(equation, n, teno));
    const draw = (part: Labelled[], count: number, evolved: boolean) => {
      for (const end = part.length + Math.round(count); part.length < end; source++) {
        const { at, breaks } = FAMILIES[source % FAMILIES.length](random, 2 / n);
        // Split fluxes come with either sign and at any size; the families alone do not.
        const factor = random.sign() * (random.uniform() < 0.5 ? 1 : random.logUniform(0.03, 3));
        const profile = { at: (x: number) => factor * at(x), breaks };
        const found = evolved
          ? random.pick(evolvers)(profile, random)
          : balanced(analytic(profile, n, teno, keepsDisputed), 16, random);
        for (const stencil of found.slice(0, end - part.length)) {
          part.push({ ...stencil, source, cells: n });
        }
      }
    };
    for (
      const [part, portion] of [[training, TRAINING_SHARE], [
        validation,
        1 - TRAINING_SHARE,
      ]] as const
    ) {
      draw(part, size * share * portion * EVOLVED_SHARE, true);
      draw(part, size * share * portion * (1 - EVOLVED_SHARE), false);
    }
  }
  return { training, validation };
}
