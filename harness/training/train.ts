import { basename, dirname } from "node:path";
import { checkWritable, exists, removePartials, sha256, writeAtomically } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { checkWhole } from "../io/numbers.ts";
import { checkpointText, type Progress, readCheckpoint, type Settings } from "./checkpoint.ts";
import { methodOf, type ModelName, type RecipeName } from "./models.ts";
import { besideWeights, type Recipe, TRAINING_RECORD } from "./record.ts";
import { type Learner, randomLayers } from "./shared/learner.ts";
import { Random } from "./shared/random.ts";
import type { Trainer } from "./shared/training_method.ts";
import { weightsText } from "./shared/weights_file.ts";

const DEFAULT_SEED = 1;

/** Solver scores this close differ by chance; the later epoch, with its lower rate, then wins. */
const TIE = 1.01;

/** The least and greatest value of each number in the options. */
const LIMITS = {
  seed: [0, 2 ** 31 - 1],
  epochs: [1, 10_000],
  samples: [100, 3_000_000],
} as const;

export interface TrainOptions {
  readonly model: ModelName;
  readonly recipe: RecipeName;
  readonly seed?: number;
  /** These two override the recipe. */
  readonly epochs?: number;
  readonly samples?: number;
  /** The weights file, X.json. X.record.json and X.checkpoint.json go beside it. */
  readonly out: string;
  readonly resume: boolean;
  readonly report: (line: string) => void;
  /** Asked after each epoch, once its checkpoint is saved. */
  readonly shouldStop: () => boolean;
}

function checkLimits(options: TrainOptions): void {
  for (const name of ["seed", "epochs", "samples"] as const) {
    const value = options[name], [least, most] = LIMITS[name];
    if (value !== undefined) checkWhole(name, value, least, most);
  }
}

/** With another number of epochs, the schedule of the rate stretches to fit. */
function overridden(recipe: Recipe, options: TrainOptions): Recipe {
  const { epochs = recipe.epochs, samples = recipe.samples } = options;
  const halvings = recipe.halvings.map((epoch) => Math.ceil(epoch * epochs / recipe.epochs));
  return { ...recipe, epochs, samples, halvings };
}

function nextEpoch(
  trainer: Trainer,
  learner: Learner,
  recipe: Recipe,
  before?: Progress,
): Progress {
  const history = before?.history ?? [], epoch = history.length + 1;
  const rate = recipe.rate / 2 ** recipe.halvings.filter((after) => after < epoch).length;
  const trainingLoss = trainer.runEpoch(learner, epoch, rate);
  const { loss: validationLoss, ...agreement } = trainer.validate(learner);
  const layers = trainer.exportLayers(learner);
  const { lastUnscored = recipe.epochs / 2 } = trainer;
  const score = epoch > lastUnscored ? trainer.score?.(layers) : undefined;
  const bestScore = Math.min(...history.map(({ solverScore }) => solverScore ?? Infinity));
  const isBeaten = before && (score ?? 0) > TIE * bestScore;
  return {
    learner: learner.state,
    history: [...history, { epoch, trainingLoss, validationLoss, solverScore: score }],
    best: isBeaten ? before.best : { epoch, layers, ...agreement },
  };
}

function progressLine({ history }: Progress, epochs: number, secondsEach: number): string {
  const { epoch, trainingLoss, validationLoss, solverScore } = history.at(-1)!;
  const left = Math.round((epochs - epoch) * secondsEach);
  return `epoch ${epoch}/${epochs}: loss ${trainingLoss.toFixed(5)}, ` +
    `validation ${validationLoss.toFixed(5)}, ` +
    (solverScore === undefined ? "" : `solver score ${solverScore.toFixed(3)}, `) +
    `${left < 120 ? `${left} s` : `${Math.round(left / 60)} min`} left`;
}

async function writeResults(out: string, settings: Settings, { best, history }: Progress) {
  const { epoch: chosenEpoch, layers, exactMatch, stencils } = best;
  const weights = weightsText(layers, settings.model), weightsSha256 = sha256(weights);
  await writeAtomically(out, weights);
  await writeAtomically(
    besideWeights(out, "record"),
    TRAINING_RECORD.stringify(
      { ...settings, weightsSha256, chosenEpoch, exactMatch, stencils, history },
    ),
  );
}

/** Builds the data, trains a network, and writes its weights and their record. */
export async function train(options: TrainOptions): Promise<"done" | "stopped"> {
  const { model, seed = DEFAULT_SEED, out, report } = options;
  checkLimits(options);
  const method = methodOf(model, options.recipe);
  const recipe = overridden(method.recipe, options);
  const settings = { model, seed, recipe }, checkpoint = besideWeights(out, "checkpoint");
  if (!options.resume && await exists(checkpoint)) {
    throw new InputError(
      `An unfinished training left ${checkpoint}. Go on with --resume, or delete it.`,
    );
  }
  const record = besideWeights(out, "record"), paths = [out, record, checkpoint];
  for (const path of paths) await checkWritable(path);
  await TRAINING_RECORD.checkReplaceable(record);
  await removePartials(dirname(out), (name) => paths.some((path) => basename(path) === name));
  let progress = options.resume ? await readCheckpoint(checkpoint, settings, report) : undefined;

  const learner = method.createLearner(randomLayers(recipe.sizes, new Random(seed, 1)));
  if (progress) {
    learner.state = progress.learner;
    report(`Resuming after epoch ${progress.history.length}.`);
  }
  report(`Preparing ${recipe.samples} samples for ${model}, seed ${seed}.`);
  const trainer = method.prepare(seed, recipe);
  while (!progress || progress.history.length < recipe.epochs) {
    const began = performance.now();
    progress = nextEpoch(trainer, learner, recipe, progress);
    await writeAtomically(checkpoint, checkpointText(settings, progress));
    report(progressLine(progress, recipe.epochs, (performance.now() - began) / 1000));
    // Signal handlers run only between macrotasks.
    await new Promise((resolve) => setTimeout(resolve));
    if (progress.history.length < recipe.epochs && options.shouldStop()) return "stopped";
  }
  await writeResults(out, settings, progress);
  await Deno.remove(checkpoint);
  report(`Wrote ${out}, the network of epoch ${progress.best.epoch}.`);
  return "done";
}
