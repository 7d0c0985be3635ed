import { pickName } from "../../io/input_error.ts";
import { KINDS, type Plugin } from "../../registry/plugin.ts";
import { alignColumns } from "../../report/terminal.ts";
import { gridLabel } from "../../planning/grids.ts";
import { SUITES } from "../../planning/suites.ts";
import { type Command, Exit, print } from "../command.ts";
import { registryFrom } from "../study_input.ts";
import { PLUGIN_FLAGS } from "../flags.ts";

const plural = (word: string) => word.replace(/s?$/i, /x$/i.test(word) ? "es" : "s");

/** What is listed of a plugin. A file parameter shows its file's name. */
function entryOf(plugin: Plugin): Record<string, unknown> {
  const { name, description = "", citation = "" } = plugin;
  if (plugin.kind === "case") {
    const { equation, n, tEnd, parameters = {} } = plugin,
      reference = plugin.exact ? "exact" : plugin.reference ? "stored" : "none";
    return { name, equation, n, tEnd, reference, parameters, description, citation };
  }
  const parameters = Object.fromEntries(
    Object.entries(plugin.parameters ?? {}).map((
      [key, value],
    ) => [key, value instanceof URL ? value.pathname.split("/").at(-1) : value]),
  );
  const facts = plugin.kind === "equation"
    ? { dimensions: plugin.dimensions }
    : plugin.kind === "flux"
    ? { needs: [...plugin.equations ?? [], ...plugin.needs ?? []] }
    : { order: plugin.order };
  return { name, ...facts, parameters, description, citation };
}

function cell(key: string, value: unknown): string {
  if (key === "n") return gridLabel(value as number[]);
  if (key === "parameters") {
    return Object.entries(value as object).map((pair) => pair.join("=")).join(" ");
  }
  return typeof value === "number" ? String(Number(value.toPrecision(4))) : String(value);
}

function section(title: string, entries: Record<string, unknown>[]): string {
  const keys = Object.keys(entries[0]).filter((key) => key !== "citation");
  const rows = entries.map((entry) =>
    keys.map((key) =>
      cell(key, entry[key]) +
      (key === "description" && entry.citation ? ` [${entry.citation}]` : "")
    )
  );
  return alignColumns([keys.with(0, title.toUpperCase()), ...rows]).join("\n");
}

export default {
  positionals: { usage: "[schemes|equations|integrators|fluxes|cases|suites]", most: 1 },
  flags: [...PLUGIN_FLAGS, "json"],
  async run(args) {
    const registry = await registryFrom(args), [typed] = args.positionals;
    const all: Record<string, Record<string, unknown>[]> = {
      ...Object.fromEntries(KINDS.map((kind) => [plural(kind), registry.list(kind).map(entryOf)])),
      suites: Object.entries(SUITES).map(([name, { cases }]) => ({ name, cases })),
    };
    const titles = typed ? [pickName("list", plural(typed), Object.keys(all))] : Object.keys(all);
    const document = Object.fromEntries(titles.map((title) => [title, all[title]]));
    print(args, document, () => titles.map((title) => section(title, all[title])).join("\n\n"));
    return Exit.done;
  },
} satisfies Command as Command;
