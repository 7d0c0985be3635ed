import { denseFunction } from "./network/dense_function.ts";
import { parseLayers } from "./network/layers.ts";
import { checkModel } from "./network/model_tag.ts";
import { TUNED_FEATURES, tunedBlend } from "./network/tuned_blend.ts";
import { defineScheme, type Scheme } from "./scheme.ts";
import { SIX_POINTS } from "./shared/six_point.ts";

/** NENO6 with a network that blends the candidates, and was tuned by the solver's own gradient. */
export default defineScheme({
  name: "neno6-tuned",
  description: "A small network, tuned in the solver, blends TENO6-opt's candidates at any scale",
  citation: "after Li, Fu and Adams (2022), arXiv:2207.08500",
  order: 4,
  stencil: SIX_POINTS,
  parameters: { weights: new URL("../weights/neno6-tuned.json", import.meta.url) },
  create: ({ weights }) => {
    checkModel(weights, "neno6-tuned");
    return tunedBlend(denseFunction(parseLayers(weights, TUNED_FEATURES)));
  },
}) as Scheme;
