import { defineScheme, type Scheme } from "./scheme.ts";
import {
  blend,
  blendTable,
  eachStencil,
  OPTIMISED_WEIGHTS,
  SIX_POINT_CANDIDATES,
  SIX_POINTS,
} from "./shared/six_point.ts";
import { EPSILON_LIMITS } from "./shared/indicators.ts";
import { CUTOFF_LIMITS, teno6Selector } from "./shared/teno.ts";

/** TENO6-opt: drop the candidates that are not smooth, renormalise the weights of the rest. */
export default defineScheme({
  name: "teno6-opt",
  description: "The NENO6 paper's fourth-order TENO6-opt; that of 2016 is teno6-opt5",
  citation: "Fu, Hu and Adams (2016, 2017)",
  order: 4,
  stencil: SIX_POINTS,
  candidates: SIX_POINT_CANDIDATES,
  parameters: { cutoff: 1e-6, epsilon: 1e-40 },
  limits: { cutoff: CUTOFF_LIMITS, epsilon: EPSILON_LIMITS },
  create: ({ cutoff, epsilon }) => {
    const select = teno6Selector(cutoff, epsilon), table = blendTable(OPTIMISED_WEIGHTS);
    return { value: (f, i) => blend(table, select(f, i), f, i), dropped: eachStencil(6, select) };
  },
}) as Scheme;
