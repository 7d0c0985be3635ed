/** Reads `f[i - left] … f[i + right]` and returns the upwind-biased value at `i + 1/2`. */
export type Kernel = (f: Float64Array, i: number) => number;

/**
 * Works on `count` stencils at once. They lie end to end in `stencils`, each
 * `left + right + 1` values long; the answer for stencil `s` goes to `out[s]`.
 */
export type Batch<Out = Float64Array> = (stencils: Float64Array, count: number, out: Out) => void;

/**
 * The long form of a kernel: `value` or `batch`, and optionally a selection report. Given both, they
 * must agree: `value` is compiled to native code, and `batch` runs in JavaScript.
 */
export interface Reconstruction {
  readonly value?: Kernel;
  readonly batch?: Batch;
  /** For selection maps: sets bit `k` of `out[s]` when stencil `s` drops candidate `k`. */
  readonly dropped?: Batch<Uint8Array>;
}

/** Default values. A URL names a file: the harness reads it and hands `create` its text. */
export type SchemeParameters = Readonly<Record<string, number | URL>>;

/** Parameters as `create` receives them. */
export type ParameterValues<P extends SchemeParameters> = {
  readonly [Name in keyof P]: P[Name] extends number ? number
    : P[Name] extends URL ? string
    : number | string;
};

/** A reconstruction of the face value from the upwind side. The harness mirrors it. */
export interface Scheme<P extends SchemeParameters = SchemeParameters> {
  readonly kind: "scheme";
  readonly name: string;
  readonly description?: string;
  readonly citation?: string;
  /** Order of accuracy on smooth data without critical points. */
  readonly order: number;
  /** How many points the kernel reads on each side of `f[i]`. */
  readonly stencil: { readonly left: number; readonly right: number };
  /** First and last point of each candidate relative to `i`, in the bit order of `dropped`. */
  readonly candidates?: readonly (readonly [number, number])[];
  readonly parameters?: P;
  /** The least and greatest value allowed for numeric parameters. */
  readonly limits?: Readonly<Record<string, readonly [number, number]>>;
  /** Called once for each axis of each run. */
  create(parameters: ParameterValues<P>, grid: { readonly dx: number }): Kernel | Reconstruction;
}

/** Makes a scheme plugin. */
export function defineScheme<P extends SchemeParameters>(
  scheme: Omit<Scheme<P>, "kind">,
): Scheme {
  return { ...scheme, kind: "scheme" } as Scheme;
}
