/** What to run. Each scheme runs on each case with each integrator at each resolution. */
export interface StudyOptions {
  /**
   * Names, each optionally with `:parameter=value`, or `all`. Default: the paper's three and any
   * added.
   */
  readonly schemes?: readonly string[];
  /** Names or `all`. Default: any added cases, or else the suite `paper-1d`. */
  readonly cases?: readonly string[];
  /** Adds a named set of cases. */
  readonly suite?: string;
  /** Keeps only the cases of these equations; on its own, it takes all their cases. */
  readonly equations?: readonly string[];
  /** Default `ssp-rk3`. */
  readonly integrators?: readonly string[];
  /** Cell counts, or [nx, ny]. On a 2D case one count is that along x, with square cells. */
  readonly n?: readonly (number | readonly number[])[];
  readonly cfl?: number;
  readonly tEnd?: number;
  /** Turns the positivity-preserving flux limiter on. */
  readonly positivity?: boolean;
  /** A CSV file that replaces the reference solution of a single 1D case. */
  readonly reference?: string;
}
