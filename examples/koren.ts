// A scheme of your own. Try: bench --plugin koren.ts --case multiwave,sod
import { defineScheme } from "shockbench";

/** The third-order upwind value, limited so that the total variation cannot grow. */
export default defineScheme({
  name: "koren",
  description: "MUSCL with Koren's limiter",
  citation: "Koren (1993)",
  order: 3,
  stencil: { left: 1, right: 1 },
  create: () => (f, i) => {
    const behind = f[i] - f[i - 1], ahead = f[i + 1] - f[i];
    if (behind * ahead <= 0) return f[i];
    const smooth = Math.abs(behind + 2 * ahead) / 6;
    return f[i] + Math.sign(ahead) * Math.min(Math.abs(behind), smooth, Math.abs(ahead));
  },
});
