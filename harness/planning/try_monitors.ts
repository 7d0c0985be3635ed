import type { Model } from "../../equations/equation.ts";
import type { Case } from "../cases/case.ts";
import { monitorValues } from "../measures/monitors.ts";
import { primitiveField, sampleState } from "../solver/lines.ts";

/** Throws unless a case's monitors can be read from its initial data on `n` cells. */
export function tryMonitors(testCase: Case, model: Model, n: readonly number[]): void {
  const { monitors, domain, tEnd } = testCase, { variables } = model, grid = { n, domain };
  if (!monitors) return;
  const names = [...variables, ...Object.keys(monitors)].map((name) => name.toLowerCase());
  const taken = Object.keys(monitors).find((name, k) =>
    names.indexOf(name.toLowerCase()) < variables.length + k
  );
  if (taken) {
    throw new Error(`its monitor ${taken} has the name of a variable or of another; rename it`);
  }

  const values = primitiveField(model, sampleState(model, grid, testCase.initial));
  for (const [name, value] of monitorValues(testCase, { grid, variables, values }, 0)) {
    // A ratio may well be 0/0 at the start.
    if (typeof value !== "number") {
      throw new Error(`its monitor ${name} gives ${value}; it must give one number`);
    }
    const exact = monitors[name].exact?.(tEnd);
    if (monitors[name].exact && !Number.isFinite(exact)) {
      throw new Error(
        `the exact of its monitor ${name} gives ${exact}; it must give a finite number`,
      );
    }
  }
}
