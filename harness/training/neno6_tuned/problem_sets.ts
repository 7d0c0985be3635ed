import advection from "../../../equations/advection.ts";
import burgers from "../../../equations/burgers.ts";
import type { Equation } from "../../../equations/equation.ts";
import euler from "../../../equations/euler.ts";
import type { CasePlugin } from "../../cases/case.ts";
import randomBurgers from "../../cases/random/random_burgers.ts";
import randomExtreme from "../../cases/random/random_extreme.ts";
import randomTube from "../../cases/random/random_tube.ts";
import randomWaves from "../../cases/random/random_waves.ts";
import { resolveCase } from "../../cases/resolve_case.ts";
import { narrowPeak, shortWaves } from "../shared/problems/advection.ts";
import { slowWaves } from "../shared/problems/density_waves.ts";
import { anyFirstSteps, hardFirstSteps } from "../shared/problems/first_steps.ts";
import { collidingBlasts, rippledShock } from "../shared/problems/shock_interactions.ts";
import { strongTube } from "../shared/problems/shock_tubes.ts";
import type { ProblemGenerator } from "../shared/problems/training_problem.ts";

/** The first of the 2³⁰ seeds of the random cases that each part may draw. Lower ones are never used. */
export const FIRST_SEED = { training: 2 ** 31, validation: 3 * 2 ** 30 } as const;

export interface Family {
  readonly generator: ProblemGenerator;
  /** How often it is drawn, beside the others. */
  readonly share: number;
  /** Its reference is a finer run, so only a few of its problems are made. */
  readonly isCostly?: boolean;
  /** It has no reference, and asks only that the gas stay physical. */
  readonly survivalOnly?: boolean;
}

/** At one CFL number, a scheme learns to cancel the integrator's damping, and is unstable without. */
const atAnyCfl = (generator: ProblemGenerator, least: number): ProblemGenerator => (random) => (
  { ...generator(random), cfl: random.pick([least, 0.3, 0.4, 0.5]) }
);

export function families(part: keyof typeof FIRST_SEED): Family[] {
  const seeded =
    (plugin: CasePlugin, equation: Equation, ...counts: number[]): ProblemGenerator => (random) => {
      const seed = FIRST_SEED[part] + random.below(2 ** 30), cells = random.pick(counts);
      const { domain: [[low, high]], tEnd, initial, exact, boundaries } = resolveCase(plugin, {
        seed,
      });
      const dx = (high - low) / cells;
      return {
        equation,
        boundaries: boundaries === "periodic" ? boundaries : "outflow",
        cells,
        duration: tEnd / dx,
        initial: (x) => initial(low + x * dx, 0),
        exact: (x) => exact!(low + x * dx, 0, tEnd),
      };
    };
  return [
    { generator: seeded(randomTube, euler, 50, 70, 100, 100), share: 12 },
    { generator: seeded(randomExtreme, euler, 30, 50), share: 3 },
    { generator: seeded(randomWaves, advection, 120, 150), share: 8 },
    { generator: seeded(randomBurgers, burgers, 60, 100), share: 2 },
    { generator: strongTube, share: 1 },
    { generator: atAnyCfl(shortWaves, 0.1), share: 3 },
    { generator: atAnyCfl(narrowPeak, 0.15), share: 2 },
    { generator: rippledShock, share: 2, isCostly: true },
    { generator: hardFirstSteps, share: 5, survivalOnly: true },
    { generator: anyFirstSteps, share: 2, survivalOnly: true },
    { generator: collidingBlasts, share: 3, survivalOnly: true },
    { generator: seeded(randomExtreme, euler, 24), share: 8, survivalOnly: true },
  ];
}

/** Without these, waves of some seven points can grow until the density is negative. */
export const HARDENING: readonly Family[] = [
  { generator: slowWaves, share: 12 },
  { generator: rippledShock, share: 2, isCostly: true },
];
