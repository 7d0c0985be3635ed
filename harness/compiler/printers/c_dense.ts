// Dense networks in C. The vectors run across the samples that ask, which are gathered first.
// Each neuron adds its inputs to its bias in order, as the plain function does.
import type { Layer } from "../graph/node.ts";
import { literal } from "./c_formula.ts";
import type { Lanes } from "./c_prelude.ts";

/** Runs an activation's formula on the arithmetic that it is given: see schemes/network. */
type Activation = (arithmetic: object) => (x: string) => string;

interface ActivatedLayer extends Layer {
  /** Default: ReLU, but nothing after the last layer. */
  readonly activation?: Activation;
  /** Softmax: shifted so that the greatest is 0, activated, and scaled to sum to 1. */
  readonly normalised?: boolean;
}

/** The most neurons that are summed together: a register each, and they share each input. */
const TILE = 12;

/** The first neuron and the size of each tile of a layer. */
function tilesOf({ biases: { length } }: Layer): [number, number][] {
  const count = Math.ceil(length / TILE), size = Math.ceil(length / count);
  return Array.from({ length: Math.ceil(length / size) }, (_, k) => [
    k * size,
    Math.min(size, length - k * size),
  ]);
}

const parameterCount = (layers: readonly Layer[]) =>
  layers.reduce((sum, { weights }) => sum + (weights[0].length + 1) * weights.length, 0);

/**
 * How often each weight is stored. Below AVX-512 it takes an instruction to copy one to every lane,
 * so a network whose copies fit half of the first cache has them ready.
 */
const copiesOf = (layers: readonly Layer[], lanes: Lanes): number =>
  lanes < 8 && parameterCount(layers) <= 512 ? 2 * lanes : 1;

/** For each tile of each layer, its biases and then its weights for each input. */
export function packedWeights(layers: readonly Layer[], lanes: Lanes): Float32Array {
  const copies = copiesOf(layers, lanes),
    packed = new Float32Array(copies * parameterCount(layers));
  let at = 0;
  for (const layer of layers) {
    for (const [first, size] of tilesOf(layer)) {
      for (let input = -1; input < layer.weights[0].length; input++) {
        for (let k = first; k < first + size; k++) {
          packed.fill(input < 0 ? layer.biases[k] : layer.weights[k][input], at, at += copies);
        }
      }
    }
  }
  return packed;
}

/** For each set of four lanes: where the lanes of a packed vector come from, or of a spread one. */
function shuffles(isPacking: boolean): string[] {
  return Array.from({ length: 16 }, (_, set) => {
    const lanes = [0, 1, 2, 3], active = lanes.filter((lane) => set >> lane & 1);
    return `{${lanes.map((k) => isPacking ? active[k] ?? 0 : Math.max(0, active.indexOf(k)))}}`;
  });
}

export const DENSE_PRELUDE: string = `
#if W == 8
#define packLanes(x, lanes) (F)_mm256_maskz_compress_ps(lanes, x)
#define spreadLanes(x, lanes) (F)_mm256_maskz_expand_ps(lanes, x)
#elif W == 4
static const J PACKED[] = {${shuffles(true)}}, SPREAD[] = {${shuffles(false)}};
#define packLanes(x, lanes) (F)_mm_permutevar_ps(x, (__m128i)PACKED[lanes])
#define spreadLanes(x, lanes) (F)_mm_permutevar_ps(x, (__m128i)SPREAD[lanes])
#else
INLINE F packLanes(F x, int lanes) { return (F){lanes == 2 ? x[1] : x[0], x[1]}; }
INLINE F spreadLanes(F x, int lanes) { return (F){x[0], lanes == 2 ? x[0] : x[1]}; }
#endif
#define G (2 * W)
#define ALIGNED __attribute__((aligned(64)))
#define UNROLLED _Pragma("GCC unroll 16")
typedef float Samples __attribute__((vector_size(4 * G), may_alias));
typedef int SampleMask __attribute__((vector_size(4 * G)));
typedef float Lanes __attribute__((vector_size(4 * W), aligned(4), may_alias));
INLINE void putSamples(B m, const F *in, int inputs, float *x, int pitch, int *count) {
  float *to = x + *count;
  int lanes = bits(m);
  *count += __builtin_popcount(lanes);
  UNROLLED for (int k = 0; k < inputs; k++)
    *(Lanes *)(to + k * pitch) = packLanes(in[k], lanes);
}
INLINE void takeSamples(B m, V *out, int outputs, const float *y, int pitch, int *count) {
  const float *from = y + *count;
  int lanes = bits(m);
  *count += __builtin_popcount(lanes);
  UNROLLED for (int k = 0; k < outputs; k++)
    out[k] = widen(spreadLanes(*(const Lanes *)(from + k * pitch), lanes));
}
typedef float Copies __attribute__((vector_size(4 * G), aligned(4), may_alias));
INLINE Samples weight(const float *w, int k, int copies) {
  if (copies > 1) return ((const Copies *)w)[k];
  return w[k] - (Samples){0};
}
INLINE void tile(const float *w, int copies, const Samples *from, int step, int inputs, Samples *sum, int size) {
  UNROLLED for (int k = 0; k < size; k++) sum[k] = weight(w, k, copies);
  for (int input = 0; input < inputs; input++) {
    w += size * copies;
    UNROLLED for (int k = 0; k < size; k++) sum[k] += weight(w, k, copies) * from[input * step];
  }
}
INLINE Samples ifLess(Samples a, Samples b, Samples yes, Samples no) {
  SampleMask m = (SampleMask)(a < b);
  return (Samples)(((SampleMask)yes & m) | ((SampleMask)no & ~m));
}
INLINE Samples twoTo(Samples n) { return (Samples)(((SampleMask)(n + 0x1.8p23f + 127) & 255) << 23); }
INLINE void shiftToZero(Samples *x, int count) {
  Samples greatest = x[0];
  for (int k = 1; k < count; k++) greatest = ifLess(greatest, x[k], x[k], greatest);
  for (int k = 0; k < count; k++) x[k] -= greatest;
}
INLINE void scaleToOne(Samples *x, int count) {
  Samples sum = {0};
  for (int k = 0; k < count; k++) sum += x[k];
  for (int k = 0; k < count; k++) x[k] /= sum;
}
`;

/** Statements that replace the vector `*x` by its activation. */
function printActivation(activation: Activation): string {
  const lines: string[] = [];
  const operand = (x: string | number) =>
    typeof x === "string" ? x : `((float)${literal(x)} - (Samples){0})`;
  const step = (text: (...args: string[]) => string) => (...args: (string | number)[]) =>
    `a${lines.push(`Samples a${lines.length} = ${text(...args.map(operand))};`) - 1}`;
  const infix = (operator: string) => step((a, b) => `${a} ${operator} ${b}`);
  const result = activation({
    add: infix("+"),
    sub: infix("-"),
    mul: infix("*"),
    div: infix("/"),
    ifLess: step((...args) => `ifLess(${args})`),
    twoTo: step((n) => `twoTo(${n})`),
  })("*x");
  return [...lines, `*x = ${result};`].join("\n");
}

/** Fills the array `to` from the layer's inputs, which lie `step` apart in `from`. */
function printLayer(
  layer: ActivatedLayer,
  isLast: boolean,
  from: string,
  step: string,
  to: string,
) {
  const inputs = layer.weights[0].length, width = layer.biases.length;
  const activation = layer.activation
    ? printActivation(layer.activation)
    : isLast
    ? ""
    : "*x = ifLess(*x, (Samples){0}, (Samples){0}, *x);";
  const sums = [...Map.groupBy(tilesOf(layer), ([, size]) => size)].map(([size, tiles]) =>
    `for (int at = ${tiles[0][0]}; at <= ${tiles.at(-1)![0]}; at += ${size}) {
      Samples sum[${size}];
      tile(w, copies, ${from}, ${step}, ${inputs}, sum, ${size});
      w += ${(inputs + 1) * size} * copies;
      UNROLLED for (int k = 0; k < ${size}; k++) {
        Samples *x = sum + k;
        ${layer.normalised ? "" : activation}
        ${to}[at + k] = *x;
      }
    }`
  );
  const normalised = `shiftToZero(${to}, ${width});
    for (Samples *x = ${to}; x < ${to} + ${width}; x++) { ${activation} }
    scaleToOne(${to}, ${width});`;
  return [`Samples ${to}[${width}];`, ...sums, layer.normalised ? normalised : ""].join("\n");
}

/**
 * The parameters and the body of a network whose packed weights start at `weights + at`. Each input
 * and each output has a row of `pitch` entries.
 */
export function printDense(layers: readonly Layer[], at: number, lanes: Lanes): string {
  const steps = layers.map((layer, k) => {
    const [from, step] = k === 0 ? ["given", "pitch / G"] : [`h${k - 1}`, "1"];
    return printLayer(layer, k + 1 === layers.length, from, step, `h${k}`);
  });
  return `(const float *weights, float *inputs, float *outputs, int pitch, int count) {
  const int copies = ${copiesOf(layers, lanes)};
  for (int first = 0; first < count; first += G) {
    const float *w = weights + ${at};
    Samples *given = (Samples *)(inputs + first);
    // Whatever lies beyond the last sample could be slow to compute with.
    SampleMask isSample;
    for (int l = 0; l < G; l++) isSample[l] = -(first + l < count);
    if (first + G > count) for (int k = 0; k < ${layers[0].weights[0].length}; k++)
      given[k * pitch / G] = (Samples)((SampleMask)given[k * pitch / G] & isSample);
    ${steps.join("\n")}
    for (int k = 0; k < ${layers.at(-1)!.biases.length}; k++)
      *(Samples *)(outputs + k * pitch + first) = h${layers.length - 1}[k];
  }
}`;
}
