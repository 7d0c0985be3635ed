import { vectorsOf } from "./combine.ts";
import { defineIntegrator, type Integrator } from "./integrator.ts";

/** Stage j + 1 is (1 - share) u + share × stage j + step × dt × rhs(stage j). */
const STAGES = [
  { share: 1, step: 0.391752226571890 },
  { share: 0.555629506348765, step: 0.368410593050371 },
  { share: 0.379898148511597, step: 0.251891774271694 },
  { share: 0.821920045606868, step: 0.544974750228521 },
];

/** What the result takes of each stage (less u), and of dt × rhs at it. */
const RESULT = [
  { share: 0, step: 0 },
  { share: 0.517231671970585, step: 0 },
  { share: 0.096059710526147, step: 0.063692468666290 },
  { share: 0.386708617503269, step: 0.226007483236906 },
];

export default defineIntegrator({
  name: "ssp-rk54",
  description: "Five stages, strong-stability preserving with coefficient 1.508",
  citation: "Spiteri and Ruuth (2002)",
  order: 4,
  create: (_parameters, system) => {
    const { create, sum } = vectorsOf(system), k = create(), v = create(), change = create();
    return (u, t, dt, rhs) => {
      sum("copy", v, [u]);
      sum("zero", change, []);
      rhs(v, t, k);
      for (let j = 0, elapsed = 0; j < STAGES.length; j++) {
        const { share, step } = STAGES[j], taken = RESULT[j];
        sum("addChange", v, [u, u, v, k], share, step * dt);
        elapsed = share * elapsed + step;
        rhs(v, t + elapsed * dt, k);
        sum("addChange", change, [change, u, v, k], taken.share, taken.step * dt);
      }
      sum("addScaled", u, [u, change], 1);
    };
  },
}) as Integrator;
