import type { Field } from "../cases/case.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { cellCount, coordinate, position, spacing } from "../solver/grid.ts";
import { primitiveField } from "../solver/lines.ts";
import { modelOf } from "../planning/assemble.ts";
import { partsOf, type RunPlan } from "../planning/plan.ts";

const ROWS_PER_PIECE = 4096;

/** A multiple of 3, so that pieces of base64 join without padding. */
const BYTES_PER_PIECE = 3 * 2 ** 16;

export type { Field };

export function fieldOf(registry: PluginRegistry, plan: RunPlan, state: Float64Array): Field {
  const parts = partsOf(registry, plan), model = modelOf(parts.equation, parts.case);
  return {
    grid: { n: plan.n, domain: parts.case.domain },
    variables: model.variables,
    values: primitiveField(model, state),
  };
}

/** The shortest text that reads back to the same bits. */
const exactly = (value: number) => Object.is(value, -0) ? "-0" : String(value);

/** In pieces, so that a large field is never whole in memory as text. */
export function* fieldCsv({ grid, variables, values }: Field): Generator<string> {
  yield [..."xyz".slice(0, grid.n.length), ...variables].join(",") + "\n";
  for (let first = 0, cells = cellCount(grid.n); first < cells; first += ROWS_PER_PIECE) {
    let piece = "";
    for (let cell = first; cell < Math.min(cells, first + ROWS_PER_PIECE); cell++) {
      piece += [
        ...position(grid, cell),
        ...values.map((column) => column[cell]),
      ].map(exactly).join(",") + "\n";
    }
    yield piece;
  }
}

/** VTK image data, with the values as point data at the cell centres. */
export function* fieldVti({ grid, variables, values }: Field): Generator<string> {
  const axes = (value: (axis: number) => number | string, rest: number | string) =>
    [0, 1, 2].map((axis) => axis < grid.n.length ? value(axis) : rest).join(" ");
  const extent = axes((axis) => `0 ${grid.n[axis] - 1}`, "0 0");
  const origin = axes((axis) => coordinate(grid, axis, 0), 0),
    step = axes((axis) => spacing(grid, axis), 1);
  yield `<?xml version="1.0"?>
<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${step}">
<Piece Extent="${extent}">
<PointData Scalars="${variables[0]}">\n`;
  for (const [v, column] of values.entries()) {
    const bytes = new Uint8Array(column.buffer, column.byteOffset, column.byteLength);
    // The length, and one byte more to make three groups of three.
    const head = new Uint8Array(9).fill(bytes[0]);
    new DataView(head.buffer).setBigUint64(0, BigInt(bytes.length), true);
    yield `<DataArray type="Float64" Name="${variables[v]}" format="binary">${head.toBase64()}`;
    for (let first = 1; first < bytes.length; first += BYTES_PER_PIECE) {
      yield bytes.subarray(first, first + BYTES_PER_PIECE).toBase64();
    }
    yield "</DataArray>\n";
  }
  yield "</PointData>\n</Piece>\n</ImageData>\n</VTKFile>\n";
}
