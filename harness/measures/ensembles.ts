// An ensemble is the runs of one case on several seeds.

/** A plan or a record. */
export interface Seeded {
  readonly case: string;
  /** The case's parameter `seed`, if it has one. */
  readonly seed?: number;
}

/** A case's name without its seed. */
export const familyOf = (name: string): string => name.replace(/:seed=[^:]*/, "");

/** Tells whether a run belongs to one of the ensembles among `runs`. */
export function ensembleTest(runs: readonly Seeded[]): (run: Pick<Seeded, "case">) => boolean {
  const families = Map.groupBy(
    runs.filter(({ seed }) => seed !== undefined),
    (run) => familyOf(run.case),
  );
  const ensembles = new Set(
    [...families].filter(([, own]) => own.some(({ seed }) => seed !== own[0].seed))
      .map(([family]) => family),
  );
  return (run) => ensembles.has(familyOf(run.case));
}
