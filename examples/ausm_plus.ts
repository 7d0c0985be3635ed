// A flux of your own. Try: bench --plugin examples/ausm_plus.ts --flux ausm-plus,hllc --case sod
// In gas at rest AUSM+ does not damp a jump in pressure, so some schemes need --positivity.
import { defineFlux } from "shockbench";

const square = (x: number) => x * x;

export default defineFlux({
  name: "ausm-plus",
  description: "Upwinds convection and pressure separately, by the Mach number at the face",
  citation: "Liou (1996)",
  needs: ["idealGas"],
  nonlinearOrder: 2,
  parameters: { alpha: 3 / 16, beta: 1 / 8 },
  create({ alpha, beta }, { model, equationParameters: { gamma } }) {
    // M⁺ and P⁺. The other halves are M⁻(M) = -M⁺(-M) and P⁻(M) = P⁺(-M).
    const splitMach = (m: number) =>
      Math.abs(m) >= 1 ? Math.max(m, 0) : square(m + 1) / 4 + beta * square(m * m - 1);
    const splitPressure = (m: number) =>
      Math.abs(m) >= 1
        ? (m > 0 ? 1 : 0)
        : square(m + 1) * (2 - m) / 4 + alpha * m * square(m * m - 1);

    return ({ axis, reconstructStates }) => {
      const [left, right] = reconstructStates().map((state) => {
        const primitive = model.toPrimitive(state), last = state.length - 1, p = primitive[last];
        // (ρ, ρu, …, ρH) is what the flow carries.
        const carried = state.map((q, v) => v === last ? q + p : q);
        return { carried, p, u: primitive[1 + axis], c: Math.sqrt(gamma * p / state[0]) };
      });
      // The mean speed of sound is the simpler of the choices for the face's.
      const c = (left.c + right.c) / 2, towards = left.u / c, against = -right.u / c;
      const u = c * (splitMach(towards) - splitMach(against));
      const p = splitPressure(towards) * left.p + splitPressure(against) * right.p;
      return left.carried.map((q, v) =>
        u * (u > 0 ? q : right.carried[v]) + (v === 1 + axis ? p : 0)
      );
    };
  },
});
