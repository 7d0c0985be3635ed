// Which engine each run gets. The choice never depends on timing, on the cache or on the scheme.
import { findToolchain, NoNativeCode } from "../compiler/native/toolchain.ts";
import { nativeCodeFault } from "../compiler/native/compile.ts";
import { InputError } from "../io/input_error.ts";
import type { RunPlan } from "./plan.ts";

/** In reconstructed faces: cells × axes × variables × stages. JavaScript takes a few seconds. */
const WORTH_COMPILING = 6e7;

/** Runs that one compiled library serves. */
const libraryOf = ({ scheme, flux, equation, n, positivity }: RunPlan) =>
  [scheme.canonical, flux.canonical, equation, n.length, positivity].join();

/** Replaces `auto`. `faces` has an entry for each plan. */
export function chooseEngines(plans: readonly RunPlan[], faces: readonly number[]): RunPlan[] {
  const fault = plans.some(({ engine }) => engine === "native") && nativeCodeFault();
  if (fault) throw new InputError(`Cannot use the native engine: ${fault}. Or use the engine js.`);
  const totals = new Map<string, number>();
  plans.forEach((plan, k) =>
    totals.set(libraryOf(plan), (totals.get(libraryOf(plan)) ?? 0) + faces[k])
  );
  return plans.map((plan, k) => {
    if (plan.engine !== "auto") return plan;
    if (totals.get(libraryOf(plan))! < WORTH_COMPILING) return { ...plan, engine: "js" };
    const toolchain = findToolchain();
    return toolchain instanceof NoNativeCode
      ? { ...plan, engine: "js", noNativeCode: toolchain.message }
      // A short run's bits must not depend on what else is in the study.
      : { ...plan, engine: "native", exactMath: faces[k] < WORTH_COMPILING };
  });
}
