// Takes a case's monitors from its field.
import type { Case, Field } from "../cases/case.ts";
import type { MonitoredField } from "../cases/monitor.ts";
import { cellCount, coordinate, spacing } from "../solver/grid.ts";
import { solidCells } from "../solver/obstacles.ts";

const DEFAULT_INTERVALS = 100;

/** The monitors of a run, as far as it came. */
export interface MonitorReadings {
  readonly times: readonly number[];
  /** By name, one for each time; null where it was not finite. */
  readonly values: Readonly<Record<string, readonly (number | null)[]>>;
}

/** Evenly spaced from 0 to `tEnd`; none for a case without monitors. */
export function monitorTimes(testCase: Case, tEnd: number): number[] {
  const { monitors = {}, monitorIntervals: count = DEFAULT_INTERVALS } = testCase;
  if (Object.keys(monitors).length === 0) return [];
  return Array.from({ length: count + 1 }, (_, k) => k === count ? tEnd : tEnd * k / count);
}

function integralOver({ grid, values }: Field, solid?: Uint8Array): MonitoredField["integral"] {
  const { n } = grid, cells = cellCount(n);
  const volume = n.reduce((volume, _, axis) => volume * spacing(grid, axis), 1);
  const centres = n.map((length, axis) =>
    Array.from({ length }, (_, i) => coordinate(grid, axis, i))
  );
  return (integrand) => {
    const state = values.map(() => 0), position = n.map(() => 0);
    // Kahan's sum, so that what a scheme conserves shows as constant on any grid.
    let sum = 0, carry = 0;
    for (let cell = 0; cell < cells; cell++) {
      if (solid?.[cell]) continue;
      for (let v = 0; v < state.length; v++) state[v] = values[v][cell];
      for (let axis = 0, rest = cell; axis < n.length; rest = Math.floor(rest / n[axis++])) {
        position[axis] = centres[axis][rest % n[axis]];
      }
      const term = integrand(state, position, cell) - carry, next = sum + term;
      carry = next - sum - term;
      sum = next;
    }
    return sum * volume;
  };
}

/** What each monitor gives, by name. */
export function monitorValues(testCase: Case, field: Field, time: number): [string, number][] {
  const solid = solidCells(field.grid, testCase.obstacles);
  const seen = { ...field, time, solid, integral: integralOver(field, solid) };
  return Object.entries(testCase.monitors ?? {}).map((
    [name, monitor],
  ) => [name, monitor.value(seen)]);
}

/** Adds a reading. It replaces those from its time on, which a step that was taken again left. */
export function withReading(
  before: MonitorReadings | undefined,
  time: number,
  reading: readonly [string, number][],
): MonitorReadings {
  const times = before?.times.filter((earlier) => earlier < time) ?? [];
  const values = reading.map(([name, value]) => [name, [
    ...before?.values[name].slice(0, times.length) ?? [],
    Number.isFinite(value) ? value : null,
  ]]);
  return { times: [...times, time], values: Object.fromEntries(values) };
}
