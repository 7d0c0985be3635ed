// The plane that a figure shows: all of a 2D field, or a slice through a 3D one.
import type { CaseFacts } from "../../results/formats.ts";
import { type Grid, spacing, stridesOf } from "../../solver/grid.ts";
import type { Range } from "../charts/axes.ts";

const AXES = ["x", "y", "z"] as const;

/** One coordinate, such as `{ z: 0.5 }`. */
export type Slice = Partial<Record<typeof AXES[number], number>>;

type Values = Grid & { readonly values: Float64Array };

export interface Slicing {
  /** The window, the names of its axes and the obstacles in it. */
  readonly view: Pick<CaseFacts, "obstacles"> & { window: Range[]; axes: string[] };
  /** To go on a caption. */
  readonly text: string;
  of(field: Values): Values;
}

/** Through the middle of a box. */
export const middleSlice = (box: readonly Range[], axis: number): Slice => (
  { [AXES[axis]]: (box[axis][0] + box[axis][1]) / 2 }
);

export const axisOf = (slice: Slice): number => AXES.findIndex((name) => slice[name] !== undefined);

/** Linear between the two nearest layers of cells. Beside a solid cell, the nearer one. */
function cut(field: Values, axis: number, at: number): Values {
  const { n, domain, values } = field, strides = stridesOf(n);
  const place = (at - domain[axis][0]) / spacing(field, axis) - 0.5;
  const held = Math.max(0, Math.min(n[axis] - 1, place)), share = held % 1;
  const [below, above] = [Math.floor(held), Math.ceil(held)].map((k) => k * strides[axis]);
  const [a, b] = [0, 1, 2].toSpliced(axis, 1);
  return {
    n: [n[a], n[b]],
    domain: [domain[a], domain[b]],
    values: new Float64Array(n[a] * n[b]).map((_, k) => {
      const line = k % n[a] * strides[a] + Math.floor(k / n[a]) * strides[b];
      const low = values[line + below], high = values[line + above];
      return Number.isNaN(low + high) ? (share < 0.5 ? low : high) : low + share * (high - low);
    }),
  };
}

/** `window` has an interval for each axis of the case. The default slice halves it along z. */
export function slicingOf(
  { obstacles }: Pick<CaseFacts, "obstacles">,
  window: Range[],
  slice?: Slice,
): Slicing {
  if (window.length < 3) {
    return { view: { window, obstacles, axes: ["x", "y"] }, text: "", of: (field) => field };
  }
  const chosen = slice ?? middleSlice(window, 2), axis = axisOf(chosen), at = chosen[AXES[axis]]!;
  return {
    view: {
      window: window.toSpliced(axis, 1),
      axes: [...AXES].toSpliced(axis, 1),
      obstacles: obstacles?.filter((box) => box[axis][0] <= at && at <= box[axis][1])
        .map((box) => box.toSpliced(axis, 1)),
    },
    text: `, ${AXES[axis]} = ${Number(at.toPrecision(4))}`,
    of: (field) => cut(field, axis, at),
  };
}
