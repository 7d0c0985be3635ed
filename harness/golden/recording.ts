import { exists } from "../io/files.ts";
import type { RunPlan } from "../planning/plan.ts";
import { type GoldenSettings, settingsOf } from "./fixture.ts";
import type { GoldenFolder } from "./golden_folder.ts";

/**
 * Lists the runs in the index before any is recorded. After a kill the index then holds every
 * fixture, a check says which are missing, and the next update records those. On disposal the
 * index takes the settings in `recorded`, and drops the new runs that left no file.
 */
export async function beginRecording(
  goldens: GoldenFolder,
  plans: readonly RunPlan[],
): Promise<AsyncDisposable & { readonly recorded: Record<string, GoldenSettings> }> {
  const before = await goldens.index(), recorded: Record<string, GoldenSettings> = {};
  const index = {
    ...Object.fromEntries(plans.map((plan) => [plan.id, settingsOf(plan)])),
    ...before,
  };
  await goldens.writeIndex(index);
  return {
    recorded,
    async [Symbol.asyncDispose]() {
      for (const { id } of plans) {
        if (!(id in before) && !await exists(goldens.pathOf(id))) delete index[id];
      }
      await goldens.writeIndex({ ...index, ...recorded });
    },
  };
}
