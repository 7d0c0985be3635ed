import { InputError } from "../io/input_error.ts";
import { NENO6_DEFAULT, NENO6_PAPER } from "./neno6/methods.ts";
import { NENO6_INV_DEFAULT } from "./neno6_inv/method.ts";
import { NENO6_TUNED_DEFAULT } from "./neno6_tuned/method.ts";
import type { TrainingMethod } from "./shared/training_method.ts";

export const RECIPE_NAMES = ["default", "paper"] as const;
export type RecipeName = typeof RECIPE_NAMES[number];

type Methods = { readonly default: TrainingMethod } & Partial<Record<RecipeName, TrainingMethod>>;

/** What `train` can make, by the name of its scheme. The first is the default. */
const MODELS = {
  "neno6": { default: NENO6_DEFAULT, paper: NENO6_PAPER },
  "neno6-inv": { default: NENO6_INV_DEFAULT },
  "neno6-tuned": { default: NENO6_TUNED_DEFAULT },
} satisfies Record<string, Methods>;

export type ModelName = keyof typeof MODELS;
export const MODEL_NAMES = Object.keys(MODELS) as readonly ModelName[];

export function methodOf(model: ModelName, recipe: RecipeName): TrainingMethod {
  const methods: Methods = MODELS[model], method = methods[recipe];
  if (method) return method;
  throw new InputError(`The paper has no recipe for ${model}. Use the default one.`);
}
