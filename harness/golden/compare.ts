import { scientific } from "../io/numbers.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { describeFailure, describePlace, type Failure } from "../solver/failure.ts";
import { cellCount, type Grid, position } from "../solver/grid.ts";
import { stateOf } from "../solver/lines.ts";
import { extent, NORMS } from "../measures/errors.ts";
import type { Outcome } from "../running/run_job.ts";
import { fieldOf } from "../results/field.ts";
import type { RunPlan } from "../planning/plan.ts";
import type { RunRecord } from "../running/record.ts";
import { sameIdentity, upToDate } from "../results/compare_identities.ts";
import { type Fixture, initialColumns, settingsOf } from "./fixture.ts";

export const DEFAULT_TOLERANCE = 1e-12;

const sizeOf = (values: ArrayLike<number>) => Math.max(...extent(values).map(Math.abs));

/** Where two states differ most, if by more than `tolerance` of a variable's size. NaN differs. */
function drift(
  registry: PluginRegistry,
  plan: RunPlan,
  stored: Float64Array,
  now: Float64Array,
  tolerance: number,
) {
  const { grid, variables, values: expected } = fieldOf(registry, plan, stored);
  const { values: actual } = fieldOf(registry, plan, now);
  let worst: { share: number; v: number; cell: number } | undefined, count = 0;
  expected.forEach((column, v) => {
    const size = sizeOf(column) || Math.max(...expected.map(sizeOf)) || 1;
    column.forEach((value, cell) => {
      const share = Math.abs(actual[v][cell] - value) / size;
      if (share <= tolerance) return;
      count++;
      if (!worst || !(share <= worst.share) && !Number.isNaN(worst.share)) {
        worst = { share, v, cell };
      }
    });
  });
  if (!worst) return undefined;
  const { share, v, cell } = worst;
  return `${variables[v]} at ${placeOf(grid, cell)} is ${actual[v][cell]}, was ${
    expected[v][cell]
  }: off by ` +
    `${scientific(share, 1)} of the field's size (${count} values exceed ${tolerance})`;
}

const placeOf = (grid: Grid, cell: number) =>
  `${describePlace(position(grid, cell))} (cell ${cell})`;

/** Why a fixture cannot stand for a run, whatever the run gives; undefined if it can. */
export function misfit(
  registry: PluginRegistry,
  plan: RunPlan,
  fixture: Fixture,
  tolerance: number,
): string | undefined {
  const [stored, wanted] = [fixture.settings, settingsOf(plan)].map((settings) =>
    JSON.stringify(settings)
  );
  if (stored !== wanted) return `it was recorded with ${stored}, and the run has ${wanted}`;
  const fresh = initialColumns(registry, plan), cells = cellCount(plan.n);
  for (const state of [fixture.initial, fixture.final]) {
    if (!state || state.length === fresh.length && state.every(({ length }) => length === cells)) {
      continue;
    }
    return `it holds lists of ${
      state.map(({ length }) => length).join(", ") || "no"
    } values, and the run has ${fresh.length} of ${cells}`;
  }
  if (!fixture.final === !fixture.failure) return "it must hold either a final state or a failure";
  const changed = drift(
    registry,
    plan,
    stateOf(fixture.initial),
    stateOf(fresh),
    Math.max(tolerance, DEFAULT_TOLERANCE),
  );
  return changed && `the case's initial data have changed: ${changed}`;
}

function normChanges(fixture: Fixture, { errors }: RunRecord): string[] {
  const before = fixture.errors;
  if (!before || !errors) return [];
  const change = (norm: keyof typeof errors) =>
    `${norm} ${scientific(before[norm], 6)} → ${scientific(errors[norm], 6)}` +
    (before[norm] > 0 ? ` (${(100 * (errors[norm] / before[norm] - 1)).toPrecision(2)}%)` : "");
  return [`errors: ${NORMS.map(change).join(", ")}`];
}

/** The stored error norms, if they are further from the run's than a matching field allows. */
export function errorChanges(fixture: Fixture, record: RunRecord, tolerance: number): string[] {
  const before = fixture.errors, now = record.errors;
  if (!before || !now) {
    const word = (errors: unknown) => errors ? "measured" : "none";
    return before || now ? [`errors: ${word(before)} → ${word(now)}`] : [];
  }
  // The reference may differ in its last bits from one machine to the next, as the field may.
  const allowed = (tolerance + DEFAULT_TOLERANCE) * (record.magnitude! + now.linf);
  const agree = NORMS.every((norm) => Math.abs(now[norm] - before[norm]) <= allowed);
  return agree ? [] : normChanges(fixture, record);
}

/** The first reading of each monitor that has moved by more than `tolerance` of its size. */
function monitorChanges(fixture: Fixture, record: RunRecord, tolerance: number): string[] {
  const [was, now] = [fixture.monitors, record.monitors];
  const outline = (readings: typeof was) =>
    readings
      ? `${Object.keys(readings.values).sort().join(", ")} at ${readings.times.length} times`
      : "none";
  if (outline(was) !== outline(now)) return [`monitors: ${outline(was)} → ${outline(now)}`];
  return Object.entries(was?.values ?? {}).flatMap(([name, before]) => {
    // A monitor may use sin or exp, whose last bits depend on the machine.
    const allowed = (tolerance + DEFAULT_TOLERANCE) * sizeOf(before.map((value) => value ?? 0));
    const after = now!.values[name];
    const k = before.findIndex((value, k) =>
      value !== after[k] && !(Math.abs((value ?? NaN) - (after[k] ?? NaN)) <= allowed)
    );
    return k < 0 ? [] : `${name} at t = ${was!.times[k]} is ${after[k]}, was ${before[k]}`;
  });
}

function parameterChanges({ parameters }: Fixture, { scheme }: RunPlan): string[] {
  const { name, recorded, hashes } = scheme;
  // As in an identity, so that a file is known by any of its hashes and a later setting by its default.
  const asIdentity = (key: string, value?: number | string) =>
    upToDate(value === undefined ? {} : { [`${name}:${key}`]: value });
  return Object.keys({ ...recorded, ...parameters })
    .filter((key) =>
      !sameIdentity(
        asIdentity(key, parameters[key]),
        asIdentity(key, hashes[key]?.join(" ") ?? recorded[key]),
      )
    )
    .map((key) => `${key}: ${parameters[key] ?? "none"} → ${recorded[key] ?? "none"}`);
}

function sameFailure(was: Failure, now: Failure, tolerance: number): boolean {
  // This reason quotes a value to four digits. The others are prose, which a release may reword.
  const quotesValue = now.reason.endsWith(", not positive") && tolerance <= DEFAULT_TOLERANCE;
  return was.step === now.step && was.quantity === now.quantity &&
    `${was.position}` === `${now.position}` &&
    Math.abs(was.time - now.time) <= Math.max(tolerance, DEFAULT_TOLERANCE) * now.time &&
    (!quotesValue || was.reason === now.reason);
}

/** How a run differs from its fixture, a line for each finding; none if it matches. */
export function differences(
  registry: PluginRegistry,
  plan: RunPlan,
  fixture: Fixture,
  { record, state }: Outcome,
  tolerance: number,
): string[] {
  const was = fixture.failure, now = record.failure;
  const driftBeyond = (limit: number) =>
    fixture.final && state && drift(registry, plan, stateOf(fixture.final), state, limit);
  const ending = (failure?: Failure | null) => failure ? describeFailure(failure) : "finishes";
  const finding = (was && now ? !sameFailure(was, now, tolerance) : was || now)
    ? `now: ${ending(now)}; recorded: ${ending(was)}`
    : driftBeyond(tolerance);
  const parameters = parameterChanges(fixture, plan);
  const steps = fixture.steps === record.steps ? [] : [`steps: ${fixture.steps} → ${record.steps}`];
  const norms = plan.variable ? [] : normChanges(fixture, record);
  if (finding) return [finding, ...norms, ...steps, ...parameters];
  return [
    // A table may be a --reference, which is not the one that the golden was measured against.
    ...plan.reference || plan.variable ? [] : errorChanges(fixture, record, tolerance),
    ...monitorChanges(fixture, record, tolerance),
    // A field that only a wider tolerance lets pass may well take a step more.
    ...steps.length > 0 && driftBeyond(DEFAULT_TOLERANCE) ? [] : steps,
    ...parameters,
  ];
}
