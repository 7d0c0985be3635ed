import { filesRead } from "../../io/files.ts";
import { lockFolder } from "../../io/lock.ts";
import { spectrumSummary } from "../../report/summary.ts";
import { summaryText } from "../../report/terminal.ts";
import { chooseAll, defaultSchemes } from "../../planning/named_plugins.ts";
import { namingPlugin } from "../../registry/plugin_calls.ts";
import { describeStudy } from "../../results/describe_study.ts";
import { ResultsFolder } from "../../results/results_folder.ts";
import { claimFolder } from "../../results/claim_folder.ts";
import { collect } from "../../results/merge.ts";
import { WHOLE } from "../../planning/shard.ts";
import { spectrumOf } from "../../measures/spectrum.ts";
import { type Command, Exit, print, tell } from "../command.ts";
import { existingPolicy, saveReport } from "../saving.ts";
import { registryFrom } from "../study_input.ts";
import { PLUGIN_FLAGS } from "../flags.ts";

export default {
  flags: ["scheme", ...PLUGIN_FLAGS, "out", "force", "json"],
  details:
    "An exact scheme has the wavenumber as its real part, and no imaginary part. A negative one dissipates.",
  async run(args) {
    const registry = await registryFrom(args), out = args.path("out");
    const schemes = await chooseAll(
      registry,
      "scheme",
      args.list("scheme") ?? defaultSchemes(registry),
      args.folder,
    );
    const spectra = schemes.map((choice) =>
      namingPlugin(
        registry,
        registry.get("scheme", choice.name),
        () => spectrumOf(registry, choice),
      )
    );
    if (out !== undefined) {
      const folder = new ResultsFolder(out, tell, filesRead()),
        results = await describeStudy(registry, "spectrum", [], WHOLE, schemes);
      await using _lock = await lockFolder(out, tell);
      await claimFolder(folder, { ...results, spectra }, existingPolicy(args));
      await saveReport(await collect([folder]), folder);
    }
    print(args, { spectra }, () => summaryText(spectrumSummary(spectra)));
    return Exit.done;
  },
} satisfies Command as Command;
