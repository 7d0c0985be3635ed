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

/** TENO6: the selection of TENO6-opt, with the weights of the sixth-order central scheme. */
export default defineScheme({
  name: "teno6",
  description: "Targeted ENO on six points, sixth order",
  citation: "Fu, Hu and Adams (2016)",
  order: 6,
  stencil: SIX_POINTS,
  candidates: SIX_POINT_CANDIDATES,
  parameters: { cutoff: 1e-7, epsilon: 1e-40 },
  limits: { cutoff: CUTOFF_LIMITS, epsilon: EPSILON_LIMITS },
  create: ({ cutoff, epsilon }) => {
    const select = teno6Selector(cutoff, epsilon), table = blendTable([0.45, 0.3, 0.05, 0.2]);
    return { value: (f, i) => blend(table, select(f, i), f, i), dropped: eachStencil(6, select) };
  },
}) as Scheme;
