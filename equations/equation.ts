import { lineFormOf } from "./forms.ts";

/** A value for each variable at one point. */
export type State = readonly number[];

/** Points along a grid line: one array for each variable. */
export type Line = readonly Float64Array[];

/** The solution of a Riemann problem: the primitive state on the ray x/t. */
export type RiemannFan = (ray: number) => readonly number[];

/** The right-hand side Σ G_axis(U, ∇U)_axis of a conservation law, written for one point. */
export interface ViscousTerms {
  /** What `flux` takes, with one entry for each variable. Default: the primitive state. */
  state?(conserved: State): State;
  /** G. `gradients[d][v]` is the derivative of `state[v]` along axis d. */
  flux(state: State, gradients: readonly State[], axis: number): State;
  /** A bound on the diffusion coefficients, in length² per time. It limits the time step. */
  diffusivity(conserved: State): number;
}

/** What both forms of a model share. Axis 0 is x, 1 is y and 2 is z. */
interface Law {
  /** Names of the primitive variables, in which cases give states. Errors use the first. */
  readonly variables: readonly string[];
  /** The primitive variables that must stay above zero. */
  readonly positive?: readonly string[];
  /** The flux Jacobian's eigenvalues, in the order of the eigenvectors. */
  eigenvalues?(conserved: State, axis: number): State;
  /** The sign that each conserved variable takes in a wall normal to `axis`. */
  wallSigns?(axis: number): readonly number[];
  /** The exact solution of the 1D Riemann problem between two primitive states. */
  riemann?(left: readonly number[], right: readonly number[]): RiemannFan;
  readonly viscous?: ViscousTerms;
}

/** The k-th left and the k-th right vector belong to the k-th eigenvalue. */
export interface Eigenvectors {
  readonly left: readonly State[];
  readonly right: readonly State[];
}

/** A conservation law U_t + Σ F_axis(U)_axis = 0, written for one point. */
export interface PointModel extends Law {
  /** Leave both conversions out if the primitive variables are the conserved ones. */
  toConserved?(primitive: State): State;
  toPrimitive?(conserved: State): State;
  flux(conserved: State, axis: number): State;
  /** A bound on the magnitude of the eigenvalues. Default: the greatest of `eigenvalues`. */
  waveSpeed?(conserved: State, axis: number): number;
  /**
   * At the face between two conserved states. Without this method a system is reconstructed
   * component by component.
   */
  eigenvectors?(left: State, right: State, axis: number): Eigenvectors;
}

/** The same for a line of points. Each method reads the first `count` points of its line. */
export interface Model extends Law {
  /** Leave both conversions out if the primitive variables are the conserved ones. */
  toConserved?(primitive: Line, count: number, out: Line): void;
  toPrimitive?(conserved: Line, count: number, out: Line): void;
  flux(conserved: Line, count: number, axis: number, out: Line): void;
  /** A bound on the magnitude of the flux Jacobian's eigenvalues. */
  waveSpeed(conserved: Line, count: number, axis: number, out: Float64Array): void;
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
}

/** Default values of an equation's parameters. */
export type EquationParameters = Readonly<Record<string, number>>;

/** A family of conservation laws. */
export interface Equation<P extends EquationParameters = EquationParameters> {
  readonly kind: "equation";
  readonly name: string;
  readonly description?: string;
  readonly citation?: string;
  /** The numbers of dimensions that `create` supports, of 1, 2 and 3. */
  readonly dimensions: readonly number[];
  readonly parameters?: P;
  /** The least and greatest value allowed for each parameter. */
  readonly limits?: Readonly<Record<string, readonly [number, number]>>;
  create(parameters: P, grid: { readonly dimensions: number }): Model;
}

/**
 * TypeScript types a method's parameters once, by the first overload of `defineEquation`, so that
 * one has to know both forms. The added generic signature makes TypeScript pass over the line's
 * where a method has only a point's few parameters.
 */
type EitherMethod<Name extends Exclude<keyof Model, keyof Law>> =
  | PointModel[Name]
  | Model[Name] & (<_>(...given: Parameters<NonNullable<PointModel[Name]>>) => never);

interface EitherModel extends Law {
  toConserved?: EitherMethod<"toConserved">;
  toPrimitive?: EitherMethod<"toPrimitive">;
  flux: EitherMethod<"flux">;
  waveSpeed?: EitherMethod<"waveSpeed">;
  eigenvectors?: EitherMethod<"eigenvectors">;
}

/** An equation whose model is written for one point. */
export interface PointEquation<P extends EquationParameters>
  extends Omit<Equation<P>, "kind" | "create"> {
  create(parameters: P, grid: { readonly dimensions: number }): EitherModel;
}

/** Makes an equation plugin. Its `create` gives a model for lines, whichever form was written. */
export function defineEquation<P extends EquationParameters>(equation: PointEquation<P>): Equation;
export function defineEquation<P extends EquationParameters>(
  equation: Omit<Equation<P>, "kind">,
): Equation;
export function defineEquation(
  equation: PointEquation<EquationParameters> | Omit<Equation, "kind">,
): Equation {
  const create: Equation["create"] = (values, grid) =>
    lineFormOf(equation.create(values, grid) as Model | PointModel);
  const isWhole = typeof equation?.create === "function";
  return { ...equation, ...isWhole && { create }, kind: "equation" } as Equation;
}
