import { INVARIANT_FEATURES } from "./network/features.ts";
import { invariantScheme } from "./network/invariant_scheme.ts";
import { parseLayers } from "./network/layers.ts";
import { checkModel } from "./network/model_tag.ts";
import { defineScheme, type Scheme } from "./scheme.ts";
import { SIX_POINT_CANDIDATES, SIX_POINTS } from "./shared/six_point.ts";

/** NENO6 with a small network whose decisions are the same for f and for any a f + b. */
export default defineScheme({
  name: "neno6-inv",
  description: "A small network selects among TENO6-opt's candidates, alike at any scale or offset",
  citation: "after Li, Fu and Adams (2022), arXiv:2207.08500",
  order: 4,
  stencil: SIX_POINTS,
  candidates: SIX_POINT_CANDIDATES,
  parameters: { weights: new URL("../weights/neno6-inv.json", import.meta.url) },
  create: ({ weights }) => {
    checkModel(weights, "neno6-inv");
    return invariantScheme(parseLayers(weights, INVARIANT_FEATURES));
  },
}) as Scheme;
