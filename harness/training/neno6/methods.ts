import { proveFlatTable } from "../../../schemes/network/flat_table.ts";
import { selectedBy } from "../../../schemes/network/network_scheme.ts";
import { centred, paperSelector } from "../../../schemes/network/paper_selector.ts";
import type { Recipe } from "../record.ts";
import { crossEntropy, trainEpoch, validate } from "../shared/epoch.ts";
import { Learner } from "../shared/learner.ts";
import { batchOf, ProblemSolver } from "../shared/problem_solver.ts";
import { pulses } from "../shared/problems/advection.ts";
import { staircase } from "../shared/problems/burgers.ts";
import { reflectedShock, rippledShock } from "../shared/problems/shock_interactions.ts";
import { mildTube } from "../shared/problems/shock_tubes.ts";
import { drawProblems } from "../shared/problems/training_problem.ts";
import { Random } from "../shared/random.ts";
import { comparisonsWithTeno, solverScore } from "../shared/solver_score.ts";
import { sharpenedLabel, tenoLabel } from "../shared/teno_labels.ts";
import type { Trainer, TrainingMethod } from "../shared/training_method.ts";
import { type Labelled, type Labelling, paperData } from "./paper_data.ts";
import { keepFlatZone, rescaledInput, withPlainInputs } from "./rescaling.ts";

const PAPER_SETTINGS = { sizes: [6, 64, 32, 16, 8, 4], samples: 709_000, batchSize: 175 };

const SCORED_PROBLEMS = [
  pulses,
  staircase,
  mildTube,
  pulses,
  rippledShock,
  mildTube,
  reflectedShock,
];
const SAMPLES_PER_PROBLEM = 20_000;

function onPaperData(
  seed: number,
  { samples, batchSize }: Recipe,
  labelling: Labelling,
  inputOf: (values: readonly number[]) => Float32Array,
): Pick<Trainer, "runEpoch" | "validate"> {
  const data = paperData(seed, samples, labelling);
  const toSample = ({ values, dropped }: Labelled) => ({ input: inputOf(values), dropped });
  const training = data.training.map(toSample), validation = data.validation.map(toSample);
  return {
    runEpoch: (learner, epoch, rate) =>
      trainEpoch(learner, training, crossEntropy, { rate, batchSize }, new Random(seed, 2, epoch)),
    validate: (learner) => validate(learner, validation, crossEntropy),
  };
}

export const NENO6_PAPER: TrainingMethod = {
  recipe: {
    name: "paper",
    ...PAPER_SETTINGS,
    epochs: 1000,
    rate: 1e-4,
    halvings: [40, 90, 160, 300, 700],
  },
  createLearner: (layers) => new Learner(layers),
  prepare: (seed, recipe) => ({
    ...onPaperData(
      seed,
      recipe,
      { teno: tenoLabel, keepsDisputed: true },
      (values) => Float32Array.from(values),
    ),
    exportLayers: (learner) => learner.layers,
  }),
};

export const NENO6_DEFAULT: TrainingMethod = {
  recipe: {
    name: "default",
    ...PAPER_SETTINGS,
    epochs: 16,
    rate: 3e-3,
    halvings: [4, 7, 9, 11, 13],
  },
  createLearner: (layers) => new Learner(layers, { learnsBiases: false, constrain: keepFlatZone }),
  prepare(seed, recipe) {
    const count = recipe.samples / SAMPLES_PER_PROBLEM;
    const problems = drawProblems(count, SCORED_PROBLEMS, new Random(seed, 3));
    const comparisons = comparisonsWithTeno(problems, new ProblemSolver());
    return {
      ...onPaperData(seed, recipe, { teno: sharpenedLabel, keepsDisputed: false }, rescaledInput),
      exportLayers: (learner) => withPlainInputs(learner.layers),
      score(exported) {
        const layers = centred(exported), select = paperSelector(layers, proveFlatTable(layers));
        return solverScore(comparisons, batchOf(selectedBy(select)));
      },
    };
  },
};
