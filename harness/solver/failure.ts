/** Why a run stopped early. */
export interface Failure {
  /** The step that failed, counted from 1. */
  readonly step: number;
  readonly time: number;
  /** A coordinate for each axis; empty if the failure has no place. */
  readonly position: readonly number[];
  /** A primitive variable, `flux`, `wave speed`, `diffusivity`, `dt`; or `error` if a plugin broke. */
  readonly quantity: string;
  /** What happened to it, as a phrase. */
  readonly reason: string;
}

const brief = (value: number): string => String(Number(value.toPrecision(4)));

export const badValueReason = (quantity: string, value: number): string =>
  `${quantity} is ${brief(value)}${Number.isFinite(value) ? ", not positive" : ""}`;

export const describePlace = (position: readonly number[]): string =>
  position.map((value, axis) => `${"xyz"[axis]} = ${brief(value)}`).join(", ");

export function describeFailure({ step, time, position, reason }: Failure): string {
  const place = position.length > 0 ? `, ${describePlace(position)}` : "";
  return `${reason} (step ${step}, t = ${brief(time)}${place})`;
}
