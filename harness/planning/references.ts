// What a case's errors are taken on, and against.
import { resolve } from "node:path";
import type { Case } from "../cases/case.ts";
import { shown } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import {
  interpolateField,
  readReferenceField,
  type ReferenceField,
} from "../measures/reference_field.ts";
import { readCurve } from "../measures/reference_table.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { describePlace } from "../solver/failure.ts";
import { position } from "../solver/grid.ts";
import type { RunPlan } from "./plan.ts";
import type { StudyOptions } from "./settings.ts";
import { checkedModel } from "./try_plugins.ts";

function checkNoGaps(
  file: string | URL,
  table: ReferenceField,
  { domain }: Case,
  n: readonly number[],
) {
  const grid = { n, domain }, cell = interpolateField(table, grid).findIndex(Number.isNaN);
  if (cell < 0) return;
  throw new InputError(
    `Cannot use the reference ${shown(file)}: it lacks a value next to ${
      describePlace(position(grid, cell))
    }. Complete the table; only obstacles may be left out.`,
  );
}

/** Paths are relative to `folder`. */
export async function referencesOf(
  registry: PluginRegistry,
  testCase: Case,
  grids: readonly (readonly number[])[],
  options: StudyOptions,
  folder: string,
): Promise<Pick<RunPlan, "reference">> {
  const { variables } = checkedModel(registry, testCase), { domain } = testCase;
  const stored = !testCase.exact && (options.tEnd ?? testCase.tEnd) === testCase.tEnd
    ? testCase.reference
    : undefined;
  const file = options.reference === undefined ? stored : resolve(folder, options.reference);
  if (file === undefined) return {};
  if (domain.length === 1) return { reference: await readCurve(file, variables, domain[0]) };
  const reference = await readReferenceField(file, variables, domain, variables[0]);
  for (const n of grids) checkNoGaps(file, reference, testCase, n);
  return { reference };
}
