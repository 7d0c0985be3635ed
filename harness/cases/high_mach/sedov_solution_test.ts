import { assertRelative } from "../../testing/runs.ts";
import { sedovBlast } from "./sedov_solution.ts";

Deno.test("Sedov's shocks have the known radii", () => {
  assertRelative(sedovBlast(1.4, 1, 3.2e6).shockRadius(1e-3), 1.437406, 1e-6);
  assertRelative(sedovBlast(1.4, 2, 4 * 0.244816).shockRadius(1), 0.998776, 1e-6);
  assertRelative(sedovBlast(1.4, 3, 0.851072).shockRadius(1), 1, 1e-6);
});

Deno.test("Sedov's solution holds the mass that it swept up, and obeys Newton's law", () => {
  for (const [gamma, j] of [[1.4, 1], [1.4, 2], [5 / 3, 3]]) {
    const { inside, shockRadius } = sedovBlast(gamma, j, 2), t = 0.7, radius = shockRadius(t);
    let mass = 0;
    for (let k = 0.5; k < 4000; k++) {
      mass += inside(radius * k / 4000, t)[0] * j * (k / 4000) ** (j - 1) / 4000;
    }
    assertRelative(mass, 1, 1e-5);
    const r = 0.9 * radius, h = 1e-5, [rho, u] = inside(r, t);
    const slope = (k, dr, dt) => (inside(r + dr, t + dt)[k] - inside(r - dr, t - dt)[k]) / (2 * h);
    assertRelative(slope(1, 0, h) + u * slope(1, h, 0), -slope(2, h, 0) / rho, 1e-6);
  }
});
