import { filesRead } from "../../io/files.ts";
import { lockFolder } from "../../io/lock.ts";
import { spectrumSummary } from "../../report/summary.ts";
import { summaryText } from "../../report/terminal.ts";
import { chooseAll, defaultSchemes } from "../../studies/subjects.ts";
import { blaming } from "../../studies/preflight.ts";
import { describeStudy } from "../../studies/saved/describe.ts";
import { ResultsFolder } from "../../studies/saved/folder.ts";
import { claimFolder } from "../../studies/saved/claim.ts";
import { collect } from "../../studies/saved/merge.ts";
import { WHOLE } from "../../studies/shard.ts";
import { spectrumOf } from "../../studies/spectrum.ts";
import { type Command, Exit, print, tell } from "../command.ts";
import { existingPolicy, publish } from "../saving.ts";
import { registryFrom } from "../study_input.ts";

export default {
  flags: ["scheme", "plugin", "out", "force", "json"],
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
      blaming(registry, registry.get("scheme", choice.name), () => spectrumOf(registry, choice))
    );
    if (out !== undefined) {
      const folder = new ResultsFolder(out, tell, filesRead()),
        results = await describeStudy(registry, "spectrum", [], WHOLE, schemes);
      await using _lock = await lockFolder(out, tell);
      await claimFolder(folder, { ...results, spectra }, existingPolicy(args));
      await publish(await collect([folder]), folder);
    }
    print(args, { spectra }, () => summaryText(spectrumSummary(spectra)));
    return Exit.done;
  },
} satisfies Command as Command;
