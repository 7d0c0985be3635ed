/** Writes du/dt at (u, t) into `out`. */
export type RightHandSide = (u: Float64Array, t: number, out: Float64Array) => void;

/**
 * Advances `u` in place from `t` to `t + dt`. If it remembers earlier steps, a run that resumes from
 * a checkpoint has another result.
 */
export type Stepper = (u: Float64Array, t: number, dt: number, rhs: RightHandSide) => void;

/** Default values of an integrator's parameters. */
export type IntegratorParameters = Readonly<Record<string, number>>;

/** An explicit one-step method for du/dt = rhs(u, t). */
export interface Integrator<P extends IntegratorParameters = IntegratorParameters> {
  readonly kind: "integrator";
  readonly name: string;
  readonly description?: string;
  readonly citation?: string;
  readonly order: number;
  readonly parameters?: P;
  /** The least and greatest value allowed for each parameter. */
  readonly limits?: Readonly<Record<string, readonly [number, number]>>;
  /** Allocates the work arrays for `size` unknowns. */
  create(parameters: P, system: { readonly size: number }): Stepper;
}

/** Makes an integrator plugin. */
export function defineIntegrator<P extends IntegratorParameters>(
  integrator: Omit<Integrator<P>, "kind">,
): Integrator {
  return { ...integrator, kind: "integrator" } as Integrator;
}
