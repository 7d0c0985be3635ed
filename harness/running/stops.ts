// What a run takes from its field on the way.
import type { Line } from "../../equations/equation.ts";
import type { Case } from "../cases/case.ts";
import {
  type MonitorReadings,
  monitorTimes,
  monitorValues,
  withReading,
} from "../measures/monitors.ts";
import { primitiveField } from "../solver/lines.ts";
import type { Problem } from "../solver/problem.ts";
import type { Snapshot, Stops } from "../solver/simulation.ts";

/** What a checkpoint holds: the solver's state, and the monitors so far. */
export type RunState = Snapshot & { monitors?: MonitorReadings };

/** Reads a case's monitors into `run`. */
export function monitorStops(
  testCase: Case,
  { model, grid, tEnd }: Problem,
  run: RunState,
): Stops {
  let values: Line | undefined;
  return {
    times: monitorTimes(testCase, tEnd),
    reach(time, state) {
      values = primitiveField(model, state, values);
      const field = { grid, variables: model.variables, values };
      run.monitors = withReading(run.monitors, time, monitorValues(testCase, field, time));
    },
  };
}

/** The conserved state at a time on the way. */
export interface StateAt {
  readonly time: number;
  readonly state: Float64Array;
}

/** `stops`, and a copy of the state at each of `times` for `save`. */
export const withSnapshots = (
  stops: Stops,
  times: readonly number[],
  save: (snapshot: StateAt) => void,
): Stops => ({
  times: [...new Set([...stops.times, ...times])].sort((a, b) => a - b),
  reach(time, state) {
    if (stops.times.includes(time)) stops.reach(time, state);
    if (times.includes(time)) save({ time, state: state.slice() });
  },
});
