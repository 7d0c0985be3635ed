import type { Case, CasePlugin, CaseValues } from "./case.ts";

/** The plugin's name in a case's: `gresho` in `gresho:mach=0.01`. */
export const pluginNameOf = (caseName: string): string => caseName.split(":")[0];

/** Gives `exact` to a case that has only `exactState`. */
export function withExact<C extends Partial<Case>>(fields: C): C {
  if (!fields.exactState || fields.exact) return fields;
  const exact: Case["exact"] = (...placeAndTime) => fields.exactState!(...placeAndTime)[0];
  return { ...fields, exact };
}

/** What a plugin's `create` gives. */
export function createdFields(
  plugin: Pick<CasePlugin, "create">,
  values: CaseValues,
  n: readonly number[],
): Partial<Case> {
  const fields = plugin.create!(values, { n });
  if (typeof fields !== "object" || fields === null) {
    throw new Error(`its create gives ${fields}; it must give an object with fields of the case`);
  }
  const fixed = ["kind", "name", "n", "parameters", "limits", "create"].find((key) =>
    key in fields
  );
  if (fixed) throw new Error(`its create gives ${fixed}, which belongs beside create`);
  return withExact(fields);
}

/**
 * The plain case for these parameter values on this grid. Its name holds the values that differ from
 * their defaults, and its `n` is still the default grid.
 */
export function resolveCase(
  plugin: CasePlugin,
  values: CaseValues = {},
  n: readonly number[] = plugin.n,
): Case {
  if (!plugin.create) return plugin;
  const { parameters = {}, limits: _limits, create: _create, ...fixed } = plugin;
  const all = { ...parameters, ...values };
  const departures = Object.keys(parameters).filter((key) => all[key] !== parameters[key]);
  const name = plugin.name + departures.map((key) => `:${key}=${all[key]}`).join("");
  return { ...fixed, ...createdFields(plugin, all, n), name };
}
