import { located } from "../guards/error_location.ts";

/** One line of a conformance report. A `note` describes, and cannot fail. */
export interface Finding {
  readonly check: string;
  readonly status: "pass" | "fail" | "note";
  readonly detail: string;
}

/** `attempt` says whether the check passed, and what it measured. Throwing is failing. */
export function check(name: string, attempt: () => [passed: boolean, detail: string]): Finding {
  try {
    const [passed, detail] = attempt();
    return { check: name, status: passed ? "pass" : "fail", detail };
  } catch (error) {
    return { check: name, status: "fail", detail: `threw: ${located(error)}` };
  }
}

/** `find` gives the fault, if there is one. */
export const faultless = (name: string, find: () => string | undefined): Finding =>
  check(name, () => {
    const fault = find();
    return [fault === undefined, fault ?? ""];
  });

export function note(name: string, describe: () => string): Finding {
  return { ...check(name, () => [true, describe()]), status: "note" };
}

/** The largest of the values; NaN if any is. */
export const worst = (values: Iterable<number>): number =>
  [...values].reduce((a, b) => Math.max(a, b), 0);

const ORDER_SLACK = 0.25;

/**
 * Judges errors on steps that shrink by `ratio`: the order is that of the last two steps together
 * whose errors stand clear of round-off.
 */
export function orderReached(
  errors: readonly number[],
  ratio: number,
  declared: number,
  floor: number,
): [boolean, string] {
  if (!errors.every(Number.isFinite)) return [false, "the result is not finite"];
  const sunk = errors.findIndex((error) => error < floor),
    clear = errors.slice(0, sunk < 0 ? undefined : sunk).slice(-3);
  if (clear.length < 2) return [true, "the error is round-off from the start"];
  const observed = Math.log(clear[0] / clear.at(-1)!) / Math.log(ratio) / (clear.length - 1);
  return [
    observed >= declared - ORDER_SLACK,
    `observed ${observed.toFixed(2)}, declared ${declared}`,
  ];
}
