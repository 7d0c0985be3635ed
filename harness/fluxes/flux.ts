import type { EquationParameters, State } from "../../equations/equation.ts";
import type { WholePointModel } from "../../equations/forms.ts";

/** What a flux is told of one face. */
export interface Face {
  /** 0 is x, 1 is y and 2 is z. */
  readonly axis: number;
  /** The conserved states of all points that the two stencils touch. The face is in the middle. */
  readonly states: readonly State[];
  /** Those of the two cells beside the face. */
  readonly left: State;
  readonly right: State;
  /** The scheme's value at the face, biased to one side, from a value for each of `states`. */
  fromLeft(values: readonly number[]): number;
  fromRight(values: readonly number[]): number;
  /** `scale` times a vector's characteristic fields. Without eigenvectors, its components. */
  toFields(vector: State, scale?: number): State;
  fromFields(fields: State): State;
  /** If the flux `needs` them: the greatest magnitude of each eigenvalue in the grid at this stage. */
  readonly largestSpeeds: State;
}

/** The flux of each conserved variable through a face. */
export type FaceFlux = (face: Face) => State;

/** Default values of a flux's parameters. */
export type FluxParameters = Readonly<Record<string, number>>;

/** The equation that a flux is made for. */
export interface FluxSystem {
  readonly model: WholePointModel;
  readonly equationParameters: EquationParameters;
}

/** A way from the scheme's reconstructions to the flux: a splitting or a Riemann solver. */
export interface Flux<P extends FluxParameters = FluxParameters> {
  readonly kind: "flux";
  readonly name: string;
  readonly description?: string;
  readonly citation?: string;
  /** `largestSpeeds` includes `eigenvalues`. */
  readonly needs?: readonly ("eigenvalues" | "largestSpeeds")[];
  readonly parameters?: P;
  /** The least and greatest value allowed for each parameter. */
  readonly limits?: Readonly<Record<string, readonly [number, number]>>;
  create(parameters: P, system: FluxSystem): FaceFlux;
}

/** Makes a flux plugin. */
export function defineFlux<P extends FluxParameters>(flux: Omit<Flux<P>, "kind">): Flux {
  return { ...flux, kind: "flux" } as Flux;
}
