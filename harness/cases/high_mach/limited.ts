import type { Case } from "../case.ts";

/** Few schemes of high order keep the pressure of these cases positive unaided. */
export const LIMITED: Pick<Case, "cfl" | "positivity"> = { cfl: 0.25, positivity: true };
