// A learned scheme of your own. Try: bench --plugin weno3_learned.ts --scheme weno3-js,weno3-learned
// weno3_learned.py trains the network; weights=FILE takes another.
import { defineScheme, denseNetwork } from "shockbench";

export default defineScheme({
  name: "weno3-learned",
  description: "WENO3 with a 4-16-16-2 network in place of the smoothness indicators",
  order: 3,
  stencil: { left: 1, right: 1 },
  parameters: { weights: new URL("./weno3_learned.safetensors", import.meta.url) },
  create: ({ weights }) => {
    const network = denseNetwork(weights, { activation: "tanh", output: "softmax" });
    // Third order needs weights of exactly 1/3 and 2/3 on a straight line, which training only nears.
    const [upwindOnLine, centralOnLine] = network([1, 1, 0, 2]);
    return (f, i) => {
      const behind = f[i] - f[i - 1], ahead = f[i + 1] - f[i];
      const size = Math.max(Math.abs(behind), Math.abs(ahead));
      if (size === 0) return f[i];
      const w = network(
        [behind, ahead, ahead - behind, ahead + behind].map((d) => Math.abs(d) / size),
      );
      const upwind = w[0] / upwindOnLine, central = 2 * w[1] / centralOnLine;
      return f[i] + 0.5 * (upwind * behind + central * ahead) / (upwind + central);
    };
  },
});
