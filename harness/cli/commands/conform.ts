import { conform } from "../../conform/conform.ts";
import { type TypeCheck, typeCheck } from "../../conform/type_check.ts";
import { KINDS } from "../../registry/plugin.ts";
import { alignColumns } from "../../report/terminal.ts";
import { namesOf } from "../../planning/named_plugins.ts";
import { type Command, Exit, print } from "../command.ts";
import { registryFrom } from "../study_input.ts";
import { PLUGIN_FLAGS } from "../flags.ts";

function typesText({ file, status, details }: TypeCheck): string {
  if (status === "skipped") return `The types of ${file} were not checked: ${details[0]}.`;
  const rows = status === "pass" ? ["pass"] : details.map((detail) => `FAIL  ${detail}`);
  return [`types of ${file}`, ...rows].join("\n  ");
}

export default {
  flags: [...KINDS, ...PLUGIN_FLAGS, "json"],
  details:
    "It checks the plugins that are named; or else those of --plugin; or else all built-in ones.",
  async run(args) {
    const registry = await registryFrom(args), named = KINDS.some((kind) => args.has(kind));
    const plugins = [];
    for (const kind of KINDS) {
      const unnamed = args.has("plugin") ? registry.added(kind).map(({ name }) => name) : ["all"];
      for (const name of namesOf(registry, kind, named ? args.list(kind) ?? [] : unnamed)) {
        const title = registry.describe(registry.get(kind, name.split(":")[0]));
        plugins.push({
          kind,
          name,
          title,
          checks: await conform(registry, kind, name, args.folder),
        });
      }
    }
    const types: TypeCheck[] = [];
    for (const url of registry.files) types.push(await typeCheck(url));
    const mistyped = types.some(({ status }) => status === "fail");
    const failing = plugins.filter(({ checks }) => checks.some(({ status }) => status === "fail"));
    const sections = plugins.map(({ title, checks }) => {
      const rows = checks.map((
        { status, check, detail },
      ) => [status === "fail" ? "FAIL" : status, check, detail]);
      return [title, ...alignColumns(rows)].join("\n  ");
    });
    const verdict = `${plugins.length - failing.length} of ${plugins.length} conform` +
      (failing.length > 0 ? `; not ${failing.map(({ name }) => name).join(", ")}.` : ".") +
      (mistyped ? " There are type errors." : "");
    print(
      args,
      { plugins: plugins.map(({ title: _, ...plugin }) => plugin), types },
      () => [...sections, ...types.map(typesText), verdict].join("\n\n"),
    );
    return failing.length > 0 || mistyped ? Exit.checkFailed : Exit.done;
  },
} satisfies Command as Command;
