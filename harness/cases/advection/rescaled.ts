import type { Case } from "../case.ts";

/** A linear advection case with u replaced by factor × u + offset. */
export function rescaled(base: Case, name: string, factor: number, offset: number): Case {
  return {
    ...base,
    name,
    description: [base.name, factor !== 1 && `times ${factor}`, offset !== 0 && `plus ${offset}`]
      .filter(Boolean).join(" "),
    initial: (x, y) => [factor * base.initial(x, y)[0] + offset],
    exact: (x, y, t) => factor * base.exact!(x, y, t) + offset,
  };
}
