/** Points along a grid line: one array for each variable. */
export type Line = readonly Float64Array[];

/** The solution of a Riemann problem: the primitive state on the ray x/t. */
export type RiemannFan = (ray: number) => readonly number[];

/**
 * A conservation law U_t + Σ F_axis(U)_axis = 0 in a given number of dimensions.
 * Each method reads the first `count` points of its line. Axis 0 is x, axis 1 is y.
 */
export interface Model {
  /** Names of the primitive variables, in which cases give states. Errors use the first. */
  readonly variables: readonly string[];
  /** The primitive variables that must stay above zero. */
  readonly positive?: readonly string[];
  /** Leave both conversions out if the primitive variables are the conserved ones. */
  toConserved?(primitive: Line, count: number, out: Line): void;
  toPrimitive?(conserved: Line, count: number, out: Line): void;
  flux(conserved: Line, count: number, axis: number, out: Line): void;
  /** A bound on the magnitude of the flux Jacobian's eigenvalues. */
  waveSpeed(conserved: Line, count: number, axis: number, out: Float64Array): void;
  /** The sign that each conserved variable takes in a wall normal to `axis`. */
  wallSigns?(axis: number): readonly number[];
  /**
   * Eigenvectors at `faces` faces; face j lies between points j and j + 1. With m variables, entry
   * `(j * m + k) * m + v` of each array is component v of the k-th vector. Without this method a
   * system is reconstructed component by component.
   */
  eigenvectors?(
    conserved: Line,
    faces: number,
    axis: number,
    left: Float64Array,
    right: Float64Array,
  ): void;
  /** The exact solution of the 1D Riemann problem between two primitive states. */
  riemann?(left: readonly number[], right: readonly number[]): RiemannFan;
}

/** Default values of an equation's parameters. */
export type EquationParameters = Readonly<Record<string, number>>;

/** A family of conservation laws. */
export interface Equation<P extends EquationParameters = EquationParameters> {
  readonly kind: "equation";
  readonly name: string;
  readonly description?: string;
  readonly citation?: string;
  /** The numbers of dimensions that `create` supports: 1, 2 or both. */
  readonly dimensions: readonly number[];
  readonly parameters?: P;
  /** The least and greatest value allowed for each parameter. */
  readonly limits?: Readonly<Record<string, readonly [number, number]>>;
  create(parameters: P, grid: { readonly dimensions: number }): Model;
}

/** Makes an equation plugin. */
export function defineEquation<P extends EquationParameters>(
  equation: Omit<Equation<P>, "kind">,
): Equation {
  return { ...equation, kind: "equation" } as Equation;
}
