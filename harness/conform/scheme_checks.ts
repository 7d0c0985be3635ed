import type { Batch, Scheme } from "../../schemes/scheme.ts";
import { scientific } from "../io/numbers.ts";
import { selectorOf, toBatch } from "../solver/batch.ts";
import { widthOf } from "../solver/problem.ts";
import { stateFault, strayFault, writingFault } from "../guards/purity.ts";
import { apply, samples } from "../guards/stencils.ts";
import { check, faultless, type Finding, note, orderReached, worst } from "./finding.ts";

const DX = 0.01;
const SCALES = Array.from({ length: 13 }, (_, k) => Number(`1e${5 * k - 30}`));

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

  // Causes come before their symptoms.
  return [
    faultless(
      "stays inside its stencil",
      () => strayFault(create(), stencils, scheme.stencil.left) ?? writingFault(create(), stencils),
    ),
    faultless("keeps no state", () => stateFault(create, stencils)),
    check("preserves constants", () => {
      const constants = SCALES.flatMap((scale) => [scale, -0.3 * scale]).concat(0);
      const faces = apply(create(), constants.map((constant) => new Array(width).fill(constant)));
      const bad = constants.findIndex((constant, k) =>
        !(Math.abs(faces[k] - constant) <= 1e-13 * Math.abs(constant))
      );
      return [bad < 0, bad < 0 ? "" : `${constants[bad]} becomes ${faces[bad]}`];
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
