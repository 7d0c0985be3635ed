import { defineScheme, type Scheme } from "./scheme.ts";

export default defineScheme({
  name: "upwind1",
  description: "First-order upwind: the Rusanov scheme",
  citation: "Rusanov (1961)",
  order: 1,
  stencil: { left: 0, right: 0 },
  create: () => (f, i) => f[i],
}) as Scheme;
