import type { Kernel } from "../scheme.ts";
import { betaCentral, betaFourPoint, betaOneSided, betaSixPoint, square } from "./indicators.ts";

/** Above a quarter, a cut-off could drop every candidate. */
export const CUTOFF_LIMITS = [0, 0.2] as const;

export const sixthPower = (x: number): number => square(x * x * x);

/**
 * The TENO6 selection: with γ_k = (1 + τ6/(β_k + ε))⁶, bit k is set when γ_k/Σγ < cutoff.
 */
export function teno6Selector(cutoff: number, epsilon: number): Kernel {
  // While τ6/β_k stays below this for every k, no share can fall under the cut-off.
  const smooth = 0.999 * Math.cbrt(Math.sqrt((1 / cutoff - 1) / 3)) - 1;
  return (f, i) => {
    const c = f[i], a = f[i - 2] - c, b = f[i - 1] - c;
    const d = f[i + 1] - c, e = f[i + 2] - c, g = f[i + 3] - c;
    const beta0 = betaCentral(b, d), beta1 = betaOneSided(d, e), beta2 = betaOneSided(b, a);
    const tau = Math.abs(betaSixPoint(a, b, d, e, g) - (4 * beta0 + beta1 + beta2) * (1 / 6));
    const b0 = beta0 + epsilon, b1 = beta1 + epsilon, b2 = beta2 + epsilon;
    const b3 = betaFourPoint(d, e, g) + epsilon;
    if (tau < smooth * b0 && tau < smooth * b1 && tau < smooth * b2 && tau < smooth * b3) return 0;

    // Dividing by the sum before taking powers keeps γ finite beside any jump.
    const r0 = 1 + tau / b0, r1 = 1 + tau / b1, r2 = 1 + tau / b2, r3 = 1 + tau / b3;
    const scale = 1 / (r0 + r1 + r2 + r3);
    const g0 = sixthPower(r0 * scale), g1 = sixthPower(r1 * scale);
    const g2 = sixthPower(r2 * scale), g3 = sixthPower(r3 * scale);
    const cut = cutoff * (g0 + g1 + g2 + g3);
    return +(g0 < cut) | +(g1 < cut) << 1 | +(g2 < cut) << 2 | +(g3 < cut) << 3;
  };
}
