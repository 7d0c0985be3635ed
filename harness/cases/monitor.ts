import type { Field } from "./case.ts";

/** A function of one cell. The two arrays are used again for the next cell. */
type Integrand = (state: readonly number[], position: readonly number[], cell: number) => number;

/** What a monitor sees, in any number of dimensions. Its arrays are used again for the next time. */
export interface MonitoredField extends Field {
  readonly time: number;
  /** 1 for each cell inside an obstacle, if the case has any. */
  readonly solid?: Uint8Array;
  /** The sum over all cells but solid ones, times a cell's volume. States are primitive. */
  readonly integral: (integrand: Integrand) => number;
}

/** A number that is taken from the field as time goes. */
export interface Monitor {
  readonly description?: string;
  value(field: MonitoredField): number;
  /** Its value for the exact solution. */
  exact?(t: number): number;
}
