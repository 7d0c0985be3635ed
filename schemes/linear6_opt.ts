import { defineScheme, type Scheme } from "./scheme.ts";
import { blend, blendTable, OPTIMISED_WEIGHTS, SIX_POINTS } from "./shared/six_point.ts";

/** What TENO6-opt and NENO6 reduce to when they keep every candidate. */
export default defineScheme({
  name: "linear6-opt",
  description: "The linear scheme behind teno6-opt and neno6; oscillates at shocks",
  citation: "Fu, Hu and Adams (2017)",
  order: 4,
  stencil: SIX_POINTS,
  create: () => {
    const table = blendTable(OPTIMISED_WEIGHTS);
    return (f, i) => blend(table, 0, f, i);
  },
}) as Scheme;
