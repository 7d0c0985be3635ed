import type { Batch, Scheme } from "../../schemes/scheme.ts";
import { scientific } from "../io/numbers.ts";
import { selectorOf, toBatch } from "../solver/batch.ts";
import { widthOf } from "../solver/problem.ts";
import { check, type Finding, note, orderReached, scatter, worst } from "./finding.ts";

const DX = 0.01;
const SCALES = Array.from({ length: 13 }, (_, k) => Number(`1e${5 * k - 30}`));

type Stencil = number[];

/** Steps at every place, spikes, waves, slopes and noise. */
function samples(width: number): Stencil[] {
  const make = (count: number, value: (j: number, s: number) => number) =>
    Array.from({ length: count }, (_, s) => Array.from({ length: width }, (_, j) => value(j, s)));
  return [
    ...make(width, (j, s) => +(j > s)),
    ...make(width, (j, s) => -(j === s)),
    ...make(40, (j, s) => Math.sin(s + j * (s + 1) / 15)),
    ...make(40, (j, s) => s / 100 * j + +(j > s % width)),
    ...make(100, (j, s) => scatter(s * width + j)),
  ];
}

function apply(batch: Batch, stencils: readonly Stencil[]): Float64Array {
  const out = new Float64Array(stencils.length).fill(NaN);
  batch(Float64Array.from(stencils.flat()), stencils.length, out);
  return out;
}

const same = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Array.from(a).every((value, k) => Object.is(value, b[k]));

/** The indices outside the one stencil in `values` that `batch` touches. */
function strayIndices(batch: Batch, values: Stencil): number[] {
  const strays: number[] = [],
    visit = (index: number) => index >= 0 && index < values.length || strays.push(index);
  const watched = new Proxy(Float64Array.from(values), {
    get(target, key) {
      if (typeof key === "string" && /^-?\d+$/.test(key)) visit(Number(key));
      const value = Reflect.get(target, key);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
  batch(watched, 1, new Float64Array(1));
  return strays;
}

/** The error at the face of exp x, whose cell means are known and which has no critical point. */
function orderErrors(create: (dx: number) => Batch, { left, right }: Scheme["stencil"]): number[] {
  return Array.from({ length: 16 }, (_, k) => {
    const dx = 0.8 / Math.SQRT2 ** k, mean = Math.sinh(dx / 2) / (dx / 2);
    const stencil = Array.from(
      { length: left + right + 1 },
      (_, j) => mean * Math.exp((j - left - 0.5) * dx),
    );
    return Math.abs(apply(create(dx), [stencil])[0] - 1);
  });
}

export function checkScheme(
  scheme: Scheme,
  values: Readonly<Record<string, number | string>>,
): Finding[] {
  const width = widthOf(scheme.stencil), stencils = samples(width);
  const create = (dx = DX) => toBatch(scheme.create(values, { dx }), scheme.stencil);
  const mapped = (map: (value: number) => number) => stencils.map((stencil) => stencil.map(map));
  const invariance = (changes: [factor: number, offset: number][]) => {
    const plain = apply(create(), stencils);
    const gap = worst(
      changes.flatMap(([a, b]) =>
        [...apply(create(), mapped((value) => a * value + b))].map((value, s) =>
          Math.abs((value - b) / a - plain[s])
        )
      ),
    );
    return gap < 1e-9 ? "yes" : `no: values of size 1 move by up to ${scientific(gap, 1)}`;
  };

  return [
    check("preserves constants", () => {
      const constants = SCALES.flatMap((scale) => [scale, -0.3 * scale]).concat(0);
      const faces = apply(create(), constants.map((constant) => new Array(width).fill(constant)));
      const bad = constants.findIndex((constant, k) =>
        !(Math.abs(faces[k] - constant) <= 1e-13 * Math.abs(constant))
      );
      return [bad < 0, bad < 0 ? "" : `${constants[bad]} becomes ${faces[bad]}`];
    }),
    check("stays inside its stencil", () => {
      const batch = create(), [stray] = stencils.flatMap((stencil) => strayIndices(batch, stencil));
      if (stray !== undefined) {
        const offset = stray - scheme.stencil.left;
        return [
          false,
          `it reads f[i ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}]; widen the stencil`,
        ];
      }
      const input = Float64Array.from(stencils.flat());
      batch(input, stencils.length, new Float64Array(stencils.length));
      return same(input, stencils.flat()) ? [true, ""] : [false, "it writes to its input"];
    }),
    check("keeps no state", () => {
      const batch = create(),
        first = apply(batch, stencils),
        backwards = apply(batch, stencils.toReversed()).reverse();
      const singly = stencils.map((stencil) => apply(batch, [stencil])[0]);
      const steady = [backwards, singly, apply(create(), stencils)].every((again) =>
        same(first, again)
      );
      return [steady, steady ? "" : "a stencil's value depends on what else was reconstructed"];
    }),
    check(
      "reaches its order",
      () => orderReached(orderErrors(create, scheme.stencil), Math.SQRT2, scheme.order, 1e-13),
    ),
    check("is finite from 1e-30 to 1e30", () => {
      const batch = create(),
        bad = SCALES.find((scale) =>
          !apply(batch, mapped((value) => scale * value)).every(Number.isFinite)
        );
      return [bad === undefined, bad === undefined ? "" : `NaN or infinity on data of size ${bad}`];
    }),
    check("reports selections as declared", () => {
      const select = selectorOf(scheme.create(values, { dx: DX })),
        count = scheme.candidates?.length ?? 0;
      if (!select || count === 0) {
        return !select && count === 0
          ? [true, "none"]
          : [false, "give both candidates and dropped, or neither"];
      }
      const masks = new Uint8Array(stencils.length);
      select(Float64Array.from(stencils.flat()), stencils.length, masks);
      return [worst(masks) < 1 << count, `${count} candidates`];
    }),
    note("at a unit step", () => {
      const steps = stencils.slice(0, width),
        faces = apply(create(), [...steps, ...steps.map((step) => step.map((value) => 1 - value))]);
      const overshoot = worst(faces.map((value) => Math.max(value - 1, -value)));
      return overshoot < 1e-14 ? "no overshoot" : `overshoots by ${scientific(overshoot, 1)}`;
    }),
    note("invariant to shift", () => invariance([[1, 3], [1, -100]])),
    note("invariant to scale", () => invariance([[2 ** -14, 0], [2 ** 14, 0], [-1, 0]])),
  ];
}
