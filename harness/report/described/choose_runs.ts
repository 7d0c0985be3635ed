// Finds the case and the runs that a description names. It works on plans as on records.
import { InputError, pickName } from "../../io/input_error.ts";
import { gridLabel, parseGrid } from "../../planning/grids.ts";
import type { RunChoice } from "../../planning/presentation.ts";
import type { CaseFacts } from "../../results/formats.ts";
import { cellCount } from "../../solver/grid.ts";
import type { RunKey } from "../run_labels.ts";

type GridChoice = number | readonly number[] | string;

/** With the label that the description gives it. */
export interface Chosen<Run> {
  readonly run: Run;
  readonly label?: string;
}

const exactOrNear = (what: string, typed: string, known: readonly string[]) =>
  known.includes(typed) ? typed : pickName(what, typed, known);

export function chooseCase(cases: readonly CaseFacts[], typed: string): CaseFacts {
  const name = exactOrNear("case of this study", typed, cases.map(({ name }) => name));
  return cases.find((facts) => facts.name === name)!;
}

export const chooseScheme = (typed: string, labels: readonly string[]): string =>
  exactOrNear("scheme of this study", typed, [...new Set(labels)]);

/** One count is that along x. */
function onGrid<Run extends RunKey>(runs: readonly Run[], wanted: GridChoice): Run[] {
  const n = typeof wanted === "string" ? parseGrid("n", wanted) : [wanted].flat();
  const found = runs.filter((run) => n.every((count, axis) => run.n[axis] === count));
  if (found.length > 0) return found;
  const grids = [...new Set(runs.map((run) => gridLabel(run.n)))].join(", ");
  throw new InputError(`No such run has n = ${gridLabel(n)}. Choose from: ${grids}.`);
}

function finest<Run extends RunKey>(runs: readonly Run[]): Run[] {
  const most = runs.reduce((cells, { n }) => Math.max(cells, cellCount(n)), 0);
  return runs.filter(({ n }) => cellCount(n) === most);
}

/**
 * The runs that `choices` name, in their order. A choice with no grid of its own takes `grid`:
 * by default the finest.
 */
export function chooseRuns<Run extends RunKey>(
  runs: readonly Run[],
  choices: readonly RunChoice[] = [{}],
  grid?: GridChoice | "all",
): Chosen<Run>[] {
  if (runs.length === 0) throw new InputError("The results hold none of its runs.");
  const chosen = choices.flatMap((choice) => {
    const { label, n = grid, ...settings } = typeof choice === "string"
      ? { scheme: choice, label: undefined }
      : choice;
    let found = runs;
    for (const [name, typed] of Object.entries(settings)) {
      const valueOf = (run: Run) => String(run[name as keyof RunKey]);
      const value = exactOrNear(`${name} of these runs`, String(typed), [
        ...new Set(found.map(valueOf)),
      ]);
      found = found.filter((run) => valueOf(run) === value);
    }
    return (n === "all" ? found : n === undefined ? finest(found) : onGrid(found, n))
      .map((run) => ({ run, label }));
  });
  const again = chosen.find(({ run }, k) => chosen.findIndex((one) => one.run === run) < k);
  if (!again) return chosen;
  throw new InputError(`It names a run of ${again.run.scheme} twice. Keep one.`);
}
