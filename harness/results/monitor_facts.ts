import type { Case } from "../cases/case.ts";
import { monitorTimes } from "../measures/monitors.ts";
import { monitorReferenceValues } from "../measures/run_measures.ts";
import type { RunPlan } from "../planning/plan.ts";
import type { MonitorFacts } from "./formats.ts";

/** What a report needs of a case's monitors, with their references at the times of the readings. */
export const monitorFacts = (testCase: Case, plan: RunPlan): MonitorFacts[] | undefined =>
  testCase.monitors && Object.entries(testCase.monitors).map(([name, { description }]) => {
    const times = monitorTimes(testCase, plan.tEnd);
    const values = monitorReferenceValues(testCase, plan, name, times);
    const isExact = !plan.monitorReference || plan.variable?.name !== name;
    return { name, description, reference: values && { isExact, times, values: [...values] } };
  });
