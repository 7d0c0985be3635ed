import type { EquationParameters, State } from "../../equations/equation.ts";
import type { WholePointModel } from "../../equations/forms.ts";

/** What a flux is told of one face. All states are conserved ones. */
export interface Face {
  /** 0 is x, 1 is y and 2 is z. */
  readonly axis: number;
  /** At all points that the two stencils touch. The face is in the middle. */
  readonly states: readonly State[];
  /** The middle two of `states`. A flux of these alone is of first order. */
  readonly cells: readonly [left: State, right: State];
  /** The states on either side of the face, reconstructed by fields: a Riemann solver's input. */
  reconstructStates(): readonly [left: State, right: State];
  /** The scheme's value at the face, biased to one side, from a value for each of `states`. */
  fromLeft(values: readonly number[]): number;
  fromRight(values: readonly number[]): number;
  /** `scale` times a vector's characteristic fields. Without eigenvectors, its components. */
  toFields(vector: State, scale?: number): State;
  fromFields(fields: State): State;
  /** If the flux `needs` them: each eigenvalue's greatest magnitude in the grid at this stage. */
  readonly largestSpeeds: State;
}

/** The flux of each conserved variable through a face. */
export type FaceFlux = (face: Face) => State;

/** Default values of a flux's parameters. */
export type FluxParameters = Readonly<Record<string, number>>;

/** The equation that a flux is made for. */
export interface FluxSystem {
  /** Written for one point, whichever form its author chose. */
  readonly model: WholePointModel;
  readonly equationParameters: EquationParameters;
}

/**
 * What a flux may ask of an equation. A scalar law needs no `eigenvectors`. An `idealGas` has the
 * parameter `gamma`, the primitive variables (ρ, u, …, p) and the conserved ones (ρ, ρu, …, E).
 * It includes `eigenvalues`, and so does `largestSpeeds`.
 */
export type Need = "eigenvalues" | "eigenvectors" | "largestSpeeds" | "idealGas";

/** A way from the scheme's reconstructions to the flux: a splitting or a Riemann solver. */
export interface Flux<P extends FluxParameters = FluxParameters> {
  readonly kind: "flux";
  readonly name: string;
  readonly description?: string;
  readonly citation?: string;
  readonly needs?: readonly Need[];
  /** The names of the only equations that it is written for. */
  readonly equations?: readonly string[];
  /**
   * Its order where the equation's flux is nonlinear, if that is not the scheme's. It is 2 for a
   * Riemann solver, which takes point values for cell averages.
   */
  readonly nonlinearOrder?: number;
  readonly parameters?: P;
  /** The least and greatest value allowed for each parameter. */
  readonly limits?: Readonly<Record<string, readonly [number, number]>>;
  create(parameters: P, system: FluxSystem): FaceFlux;
}

/** Makes a flux plugin. */
export function defineFlux<P extends FluxParameters>(flux: Omit<Flux<P>, "kind">): Flux {
  return { ...flux, kind: "flux" } as Flux;
}
