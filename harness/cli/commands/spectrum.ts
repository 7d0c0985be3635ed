import { filesRead } from "../../io/files.ts";
import { InputError } from "../../io/input_error.ts";
import { lockFolder } from "../../io/lock.ts";
import { spectrumSummary } from "../../report/summary.ts";
import { summaryText } from "../../report/terminal.ts";
import { chooseAll, defaultSchemes } from "../../planning/named_plugins.ts";
import { describeStudy } from "../../results/describe_study.ts";
import { ResultsFolder } from "../../results/results_folder.ts";
import { claimFolder } from "../../results/claim_folder.ts";
import { collect } from "../../results/merge.ts";
import { WHOLE } from "../../planning/shard.ts";
import { type Command, Exit, print, tell } from "../command.ts";
import { spectraOf } from "../plan_parts.ts";
import { presentationFrom } from "../presenting.ts";
import { existingPolicy, saveReport } from "../saving.ts";
import { registryFrom } from "../study_input.ts";
import { PLUGIN_FLAGS } from "../flags.ts";

export default {
  flags: ["scheme", ...PLUGIN_FLAGS, "out", "force", "figures", "json"],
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
    const spectra = spectraOf(registry, schemes), presentation = presentationFrom(args);
    if (out === undefined && args.has("figures")) {
      throw new InputError("--figures needs a folder to work on. Add --out DIR.");
    }
    if (out !== undefined) {
      const folder = new ResultsFolder(out, tell, filesRead()),
        results = await describeStudy(registry, "spectrum", [], WHOLE, schemes);
      await using _lock = await lockFolder(out, tell);
      const formats = presentation.figureFormats && { presentation };
      await claimFolder(folder, { ...results, spectra, ...formats }, existingPolicy(args));
      await saveReport(await collect([folder]), folder);
    }
    print(args, { spectra }, () => summaryText(spectrumSummary(spectra)));
    return Exit.done;
  },
} satisfies Command as Command;
