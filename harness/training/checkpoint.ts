import * as v from "valibot";
import type { Layer } from "../../schemes/network/layers.ts";
import { decodeText, readIfPresent, sha256 } from "../io/files.ts";
import { InputError, messageOf } from "../io/input_error.ts";
import { finite, StoredFormat } from "../io/stored.ts";
import { agreementEntries, epochSchema, recipeSchema } from "./record.ts";

const numbers = v.array(finite);
const layers: v.GenericSchema<unknown, Layer[]> = v.array(
  v.object({ weights: v.array(numbers), biases: numbers }),
);

const settingsSchema = v.object({ model: v.string(), seed: finite, recipe: recipeSchema });

const progressSchema = v.object({
  learner: v.object({ layers, mean: numbers, variance: numbers, updates: finite }),
  history: v.array(epochSchema),
  /** The best epoch so far, with its layers as they would be shipped. */
  best: v.object({ epoch: finite, layers, ...agreementEntries }),
});

export type Settings = v.InferOutput<typeof settingsSchema>;
export type Progress = v.InferOutput<typeof progressSchema>;

const CHECKPOINT = new StoredFormat(
  "training-checkpoint",
  1,
  v.object({ settings: settingsSchema, progress: progressSchema, progressSha256: v.string() }),
);

// Parsing puts the keys in the schema's order.
const digestOf = (progress: unknown) => sha256(JSON.stringify(v.parse(progressSchema, progress)));

export const checkpointText = (settings: Settings, progress: Progress): string =>
  CHECKPOINT.stringify({ settings, progress, progressSha256: digestOf(progress) });

function differences(stored: Settings, wanted: Settings): string[] {
  const flat = ({ model, seed, recipe: { name, ...rest } }: Settings): Record<string, unknown> => (
    { model, seed, recipe: name, ...rest }
  );
  const there = flat(stored);
  return Object.entries(flat(wanted))
    .filter(([key, value]) => String(value) !== String(there[key]))
    .map(([key, value]) => `${key} ${there[key]}, not ${value}`);
}

/** The progress saved at `path`. Undefined, with a report of why, if there is none to use. */
export async function readCheckpoint(
  path: string,
  settings: Settings,
  report: (line: string) => void,
): Promise<Progress | undefined> {
  const startAgain = (why: string) => void report(`${why} Training starts from the beginning.`);
  const bytes = await readIfPresent(path, "the checkpoint");
  if (!bytes) return startAgain(`There is no checkpoint ${path}.`);
  await CHECKPOINT.checkReplaceable(path);
  let stored;
  try {
    stored = CHECKPOINT.parse(decodeText(bytes), path);
  } catch (error) {
    return startAgain(messageOf(error));
  }
  if (digestOf(stored.progress) !== stored.progressSha256) {
    return startAgain(`The checkpoint ${path} is damaged (its checksum does not match).`);
  }
  const changed = differences(stored.settings, settings);
  if (changed.length === 0) return stored.progress;
  throw new InputError(
    `The checkpoint ${path} was made with ${changed.join("; ")}. ` +
      "Give the same settings, or delete it to start again.",
  );
}
