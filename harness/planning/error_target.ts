// What a case's errors are taken on, and against.
import { resolve } from "node:path";
import type { Case } from "../cases/case.ts";
import { shown } from "../io/files.ts";
import { InputError, pickName } from "../io/input_error.ts";
import {
  interpolateField,
  readReferenceField,
  type ReferenceField,
} from "../measures/reference_field.ts";
import { readCurve } from "../measures/reference_table.ts";
import type { ErrorTarget } from "../measures/run_measures.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { describePlace } from "../solver/failure.ts";
import { position } from "../solver/grid.ts";
import { solidCells } from "../solver/obstacles.ts";
import type { StudyOptions } from "./settings.ts";
import { checkedModel } from "./try_plugins.ts";

type Table = string | URL;

function checkNoGaps(file: Table, table: ReferenceField, testCase: Case, n: readonly number[]) {
  const grid = { n, domain: testCase.domain }, solid = solidCells(grid, testCase.obstacles);
  const cell = interpolateField(table, grid).findIndex((value, k) => isNaN(value) && !solid?.[k]);
  if (cell < 0) return;
  throw new InputError(
    `Cannot use the reference ${shown(file)}: it lacks a value next to ${
      describePlace(position(grid, cell))
    }. Complete the table; only obstacles may be left out.`,
  );
}

/** Paths are relative to `folder`. */
export async function errorTargetOf(
  registry: PluginRegistry,
  testCase: Case,
  grids: readonly (readonly number[])[],
  options: StudyOptions,
  folder: string,
): Promise<ErrorTarget> {
  const { variables } = checkedModel(registry, testCase), { domain } = testCase;
  const monitors = Object.keys(testCase.monitors ?? {}), tEnd = options.tEnd ?? testCase.tEnd;
  const known = [...variables, ...monitors], wanted = options.variable ?? variables[0];
  // Two variables may differ only in letter case.
  const name = known.includes(wanted)
    ? wanted
    : pickName(`variable or monitor of ${testCase.name}`, wanted, known);
  const given = options.reference === undefined ? undefined : resolve(folder, options.reference);

  const fieldTable = async (file: Table | undefined, variable: string) => {
    if (file === undefined) return undefined;
    if (domain.length === 1) return await readCurve(file, variables, domain[0], variable);
    const table = await readReferenceField(file, variables, domain, variable);
    for (const n of grids) checkNoGaps(file, table, testCase, n);
    return table;
  };
  const index = variables.indexOf(name),
    hasExact = index > 0 ? testCase.exactState : testCase.exact;
  const stored = !hasExact && tEnd === testCase.tEnd ? testCase.reference : undefined;

  if (index < 0) {
    return {
      variable: { name },
      reference: await fieldTable(stored, variables[0]),
      monitorReference: given ? await readCurve(given, [name], [0, tEnd], name, "t") : undefined,
    };
  }
  const reference = await fieldTable(given ?? stored, name);
  if (!reference && !hasExact && testCase.exact) {
    throw new InputError(
      `The exact solution of ${testCase.name} gives only ${variables[0]}. For errors on ${name}, ` +
        "give the case an exactState, or give a --reference.",
    );
  }
  return {
    ...index > 0 && { variable: { name, index } },
    reference,
    referenceFile: reference && shown((given ?? stored)!),
  };
}
