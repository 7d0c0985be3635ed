import { defineScheme, type Scheme } from "./scheme.ts";
import {
  blend,
  blendTable,
  eachStencil,
  SIX_POINT_CANDIDATES,
  SIX_POINTS,
} from "./shared/six_point.ts";
import { EPSILON_LIMITS } from "./shared/indicators.ts";
import { CUTOFF_LIMITS, teno6Selector } from "./shared/teno.ts";

const WEIGHTS = [0.462, 0.3, 0.054, 0.184];

/** The TENO6-opt of 2016: the selection of TENO6, with fifth-order weights that damp a little. */
export default defineScheme({
  name: "teno6-opt5",
  description: "The fifth-order TENO6-opt, which most other codes mean by that name",
  citation: "Fu, Hu and Adams (2016)",
  order: 5,
  stencil: SIX_POINTS,
  candidates: SIX_POINT_CANDIDATES,
  parameters: { cutoff: 1e-7, epsilon: 1e-40 },
  limits: { cutoff: CUTOFF_LIMITS, epsilon: EPSILON_LIMITS },
  create: ({ cutoff, epsilon }) => {
    const select = teno6Selector(cutoff, epsilon), table = blendTable(WEIGHTS);
    return { value: (f, i) => blend(table, select(f, i), f, i), dropped: eachStencil(6, select) };
  },
}) as Scheme;
