// The safetensors format: the length of a JSON header in 8 bytes, the header, and then the numbers.
import { isObject, type Json } from "./saved_layers.ts";

type Reader = (data: DataView, at: number) => number;

const WORD = new DataView(new ArrayBuffer(4));

const TYPES = new Map<unknown, [bytes: number, read: Reader]>([
  ["F64", [8, (data, at) => data.getFloat64(at, true)]],
  ["F32", [4, (data, at) => data.getFloat32(at, true)]],
  ["F16", [2, (data, at) => data.getFloat16(at, true)]],
  ["BF16", [2, (data, at) => (WORD.setUint16(0, data.getUint16(at, true)), WORD.getFloat32(0))]],
  // Batch norm counts in these, and is refused later with better advice.
  ["I64", [8, (data, at) => Number(data.getBigInt64(at, true))]],
]);

/** No text starts so: four zero bytes, and then a brace. */
export const isSafetensors = (bytes: Uint8Array): boolean =>
  bytes[8] === 0x7b && bytes.subarray(4, 8).every((byte) => byte === 0);

const areCounts = (list: unknown): list is number[] =>
  Array.isArray(list) && list.every((count) => Number.isInteger(count) && count >= 0);

function nested(values: number[], [length, ...rest]: number[]): unknown {
  if (length === undefined) return values[0];
  if (rest.length === 0 || values.length === 0) return values;
  const size = values.length / length;
  return Array.from({ length }, (_, k) => nested(values.slice(k * size, (k + 1) * size), rest));
}

function tensorOf(name: string, entry: unknown, data: DataView): unknown {
  const { dtype, shape, data_offsets: offsets } = isObject(entry) ? entry : {} as Json;
  if (!TYPES.has(dtype)) throw new Error(`${name} has the type ${dtype}; save it as float32`);
  const [size, read] = TYPES.get(dtype)!;
  const length = areCounts(shape) ? shape.reduce((a, b) => a * b, 1) : NaN;
  if (!areCounts(offsets) || offsets[1] - offsets[0] !== length * size) {
    throw new Error(`the shape of ${name} does not fit its bytes; save the network again`);
  }
  if (offsets[1] > data.byteLength) throw new Error(`it is cut off in ${name}; copy it again`);
  const values = Array.from({ length }, (_, k) => read(data, offsets[0] + k * size));
  const bad = values.find((value) => !Number.isFinite(value));
  if (bad === undefined) return nested(values, shape as number[]);
  throw new Error(`${name} holds ${bad}; train again, or take an earlier checkpoint`);
}

/** The file as a `state_dict`: each tensor as nested lists, beside the texts of its metadata. */
export function readSafetensors(bytes: Uint8Array): Json {
  const { buffer, byteOffset, length } = bytes;
  const start = 8 + new DataView(buffer, byteOffset).getUint32(0, true);
  let header: Json;
  try {
    header = JSON.parse(new TextDecoder().decode(bytes.subarray(8, start)));
  } catch {
    throw new Error("its safetensors header is damaged or cut off; copy it again");
  }
  if (start > length) throw new Error("it is cut off after its header; copy it again");
  const { __metadata__: metadata, ...tensors } = header;
  const data = new DataView(buffer, byteOffset + start, length - start);
  return {
    ...isObject(metadata) && metadata,
    ...Object.fromEntries(
      Object.entries(tensors).map(([name, entry]) => [name, tensorOf(name, entry, data)]),
    ),
  };
}
