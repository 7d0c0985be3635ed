// Dense networks in C. The vectors run across neurons, so only the lanes that ask are computed.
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

/** Samples that go together: their sums are independent, and they share each load of weights. */
const SAMPLES = 4;

const paddedWidth = ({ biases }: Layer, lanes: Lanes) =>
  2 * lanes * Math.ceil(biases.length / (2 * lanes));

/** For each layer, a row of biases and then a row of weights for each input. */
export function packedWeights(layers: readonly Layer[], lanes: Lanes): Float32Array {
  const sizes = layers.map((layer) => (layer.weights[0].length + 1) * paddedWidth(layer, lanes));
  const packed = new Float32Array(sizes.reduce((a, b) => a + b));
  let at = 0;
  layers.forEach((layer, k) => {
    const width = paddedWidth(layer, lanes);
    packed.set(layer.biases, at);
    layer.weights.forEach((row, neuron) =>
      row.forEach((weight, input) => packed[at + (input + 1) * width + neuron] = weight)
    );
    at += sizes[k];
  });
  return packed;
}

export const DENSE_PRELUDE: string = `
#define G (2 * W)
#define SAMPLES ${SAMPLES}
#define UNROLLED _Pragma("GCC unroll 8")
typedef float Neurons __attribute__((vector_size(4 * G), aligned(4), may_alias));
typedef int NeuronMask __attribute__((vector_size(4 * G)));
INLINE void layer(const float *w, const float *const *from, int stride, int inputs,
                  float *to, int width) {
  const int together = width % (2 * G) ? 1 : 2;
  for (int first = 0; first < width; first += together * G) {
    Neurons sum[SAMPLES][2];
    const float *row = w + first;
    UNROLLED for (int s = 0; s < SAMPLES; s++)
      UNROLLED for (int t = 0; t < together; t++) sum[s][t] = ((const Neurons *)row)[t];
    for (int input = 0; input < inputs; input++) {
      row += width;
      UNROLLED for (int s = 0; s < SAMPLES; s++)
        UNROLLED for (int t = 0; t < together; t++)
          sum[s][t] += ((const Neurons *)row)[t] * from[s][input * stride];
    }
    UNROLLED for (int s = 0; s < SAMPLES; s++)
      UNROLLED for (int t = 0; t < together; t++)
        ((Neurons *)(to + s * width + first))[t] = sum[s][t];
  }
}
INLINE Neurons ifLess(Neurons a, Neurons b, Neurons yes, Neurons no) {
  NeuronMask m = (NeuronMask)(a < b);
  return (Neurons)(((NeuronMask)yes & m) | ((NeuronMask)no & ~m));
}
INLINE Neurons twoTo(Neurons n) { return (Neurons)(((NeuronMask)(n + 0x1.8p23f + 127) & 255) << 23); }
INLINE void shiftToZero(float *x, int count) {
  float greatest = x[0];
  for (int k = 1; k < count; k++) if (x[k] > greatest) greatest = x[k];
  for (int k = 0; k < count; k++) x[k] -= greatest;
}
INLINE void scaleToOne(float *x, int count) {
  float sum = 0;
  for (int k = 0; k < count; k++) sum += x[k];
  for (int k = 0; k < count; k++) x[k] /= sum;
}
`;

/** Statements that replace the vector `*x` by its activation. */
function printActivation(activation: Activation): string {
  const lines: string[] = [];
  const operand = (x: string | number) =>
    typeof x === "string" ? x : `((float)${literal(x)} - (Neurons){0})`;
  const step = (text: (...args: string[]) => string) => (...args: (string | number)[]) =>
    `a${lines.push(`Neurons a${lines.length} = ${text(...args.map(operand))};`) - 1}`;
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

/** Activates the sums of a layer, which lie in the array `name`. */
function printActivated(layer: ActivatedLayer, isLast: boolean, name: string, width: number) {
  const body = layer.activation
    ? printActivation(layer.activation)
    : isLast
    ? ""
    : "*x = ifLess(*x, (Neurons){0}, (Neurons){0}, *x);";
  const loop =
    `for (Neurons *x = (Neurons *)${name}; (float *)x < ${name} + SAMPLES * ${width}; x++)
    { ${body} }`;
  const eachSample = (step: string) =>
    `for (int s = 0; s < SAMPLES; s++) ${step}(${name} + s * ${width}, ${layer.biases.length});`;
  return layer.normalised
    ? [eachSample("shiftToZero"), loop, eachSample("scaleToOne")].join("\n")
    : loop;
}

/** The body of a routine whose packed weights start at `weights + at`. */
export function printDense(layers: readonly Layer[], lanes: Lanes, at: number): string {
  const inputs = layers[0].weights[0].length, outputs = layers.at(-1)!.biases.length;
  const steps = layers.map((layer, k) => {
    const width = paddedWidth(layer, lanes), count = layer.weights[0].length, start = at;
    at += (count + 1) * width;
    return `float h${k}[SAMPLES * ${width}] __attribute__((aligned(64)));
    layer(weights + ${start}, from, ${k ? 1 : "W"}, ${count}, h${k}, ${width});
    ${printActivated(layer, k + 1 === layers.length, `h${k}`, width)}
    UNROLLED for (int s = 0; s < SAMPLES; s++) from[s] = h${k} + s * ${width};`;
  });
  return `
  union { F vector[${inputs}]; float entry[${inputs} * W]; } x;
  union { F vector[${outputs}]; float entry[${outputs} * W]; } y = {0};
  for (int k = 0; k < ${inputs}; k++) x.vector[k] = __builtin_convertvector(in[k], F);
  for (int left = bits(m0); left;) {
    int lane[SAMPLES];
    const float *from[SAMPLES];
    UNROLLED for (int s = 0; s < SAMPLES; s++, left &= left - 1) {
      lane[s] = left ? __builtin_ctz(left) : lane[0];
      from[s] = x.entry + lane[s];
    }
    ${steps.join("\n")}
    UNROLLED for (int s = 0; s < SAMPLES; s++)
      for (int k = 0; k < ${outputs}; k++) y.entry[k * W + lane[s]] = from[s][k];
  }
  for (int k = 0; k < ${outputs}; k++) out[k] = __builtin_convertvector(y.vector[k], V);`;
}
