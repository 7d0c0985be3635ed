import type { Integrator, RightHandSide, Stepper } from "../../integrators/integrator.ts";
import { stepperFault } from "../guards/purity.ts";
import { check, faultless, type Finding, orderReached, worst } from "./finding.ts";

/** Nonlinear, coupled and non-autonomous, with a known solution: wrong stage times show. */
const exact = (t: number) => [2 + Math.sin(2 * t), Math.exp(-t)];
const rhs: RightHandSide = ([u, v], t, out) => {
  const [p, q] = exact(t);
  out[0] = 2 * Math.cos(2 * t) + u * v - p * q;
  out[1] = -v + Math.sin(p) - Math.sin(u) + t * (v - q);
};

function solve(step: Stepper, steps: number): Float64Array {
  const u = Float64Array.from(exact(0));
  for (let k = 0; k < steps; k++) step(u, k / steps, 1 / steps, rhs);
  return u;
}

export function checkIntegrator(
  integrator: Integrator,
  values: Readonly<Record<string, number>>,
): Finding[] {
  const create = () => integrator.create(values, { size: 2 });
  return [
    faultless("keeps no state", () => stepperFault(() => integrator.create(values, { size: 1 }))),
    check("reaches its order", () => {
      const errors = Array.from(
        { length: 9 },
        (_, k) => worst(solve(create(), 2 << k).map((value, v) => Math.abs(value - exact(1)[v]))),
      );
      return orderReached(errors, 2, integrator.order, 1e-12);
    }),
  ];
}
