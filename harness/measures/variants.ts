// What tells apart the runs of one scheme on one problem.

interface Run {
  readonly case: string;
  readonly n: readonly number[];
  readonly scheme: string;
  readonly integrator: string;
  readonly cfl: number;
}

export interface Variant {
  /** Of its column in a table. */
  readonly heading: string;
  text(run: Run): string;
  /** In a legend. */
  label(run: Run): string;
}

const named = (setting: "integrator"): Variant => (
  { heading: setting, text: (run) => run[setting], label: (run) => run[setting] }
);

const PLUGINS = [named("integrator")];

const CFL: Variant = {
  heading: "CFL",
  text: ({ cfl }) => String(cfl),
  label: ({ cfl }) => `CFL ${cfl}`,
};

/** Runs with the same key differ only in their grid. */
export const seriesKey = (run: Run, variants: readonly Variant[]): string =>
  [run.case, run.scheme, ...variants.map(({ text }) => text(run))].join(" ");

/** The settings that these runs compare, besides the scheme. */
export function variantsOf(runs: readonly Run[]): Variant[] {
  const plugins = PLUGINS.filter(({ text }) => new Set(runs.map(text)).size > 1);
  const count = (variants: Variant[]) =>
    new Set(runs.map((run) => `${seriesKey(run, variants)} ${run.n}`)).size;
  // A CFL number that only follows the case, or the grid of a convergence study, is not compared.
  return count([...plugins, CFL]) > count(plugins) ? [...plugins, CFL] : plugins;
}
