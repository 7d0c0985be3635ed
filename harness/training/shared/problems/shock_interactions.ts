import euler from "../../../../equations/euler.ts";
import { behindShock, GAMMA, soundSpeed } from "./gas.ts";
import type { ProblemGenerator } from "./training_problem.ts";

/** A shock runs into ripples of density. */
export const rippledShock: ProblemGenerator = (random) => {
  const cells = 160, mach = random.uniform(2, 4.5), behind = behindShock(mach);
  const k = 2 * Math.PI / random.logUniform(18, 60), height = random.uniform(0.1, 0.3);
  return {
    equation: euler,
    boundaries: "outflow",
    cells,
    duration: 125 / (mach * Math.sqrt(GAMMA)),
    initial: (x) => x < 16 ? behind : [1 + height * Math.sin(k * x), 0, 1],
  };
};

/** A strong shock comes back from a wall. */
export const reflectedShock: ProblemGenerator = (random) => {
  const cells = 96, mach = random.logUniform(4, 20), behind = behindShock(mach);
  return {
    equation: euler,
    boundaries: "wall",
    cells,
    duration: 50 / (mach * Math.sqrt(GAMMA)),
    initial: (x) => x < 76 ? [behind[0], behind[1] * Math.min(1, x / 30), behind[2]] : [1, 0, 1],
  };
};

/** Two blasts meet in cold gas between walls. */
export const collidingBlasts: ProblemGenerator = (random) => {
  const cells = 96, edges = [random.uniform(8, 30), cells - random.uniform(8, 30)];
  const hot = () => [random.logUniform(0.7, 1.5), 0, random.logUniform(50, 2000)];
  const left = hot(), right = hot(), cold = [1, 0, random.logUniform(0.005, 0.5)];
  return {
    equation: euler,
    boundaries: "wall",
    cells,
    duration: 1.8 * (edges[1] - edges[0]) / (soundSpeed(left) + soundSpeed(right)),
    initial: (x) => x < edges[0] ? left : x < edges[1] ? cold : right,
  };
};

/** A slanted or round shock, with ripples behind it, runs into the walls of a small box. */
export const boxedShock: ProblemGenerator = (random) => {
  const cells = 16, mach = random.logUniform(8, 300), [rho, speed, p] = behindShock(mach);
  const angle = random.uniform(0, Math.PI / 2), radius = random.logUniform(5, 200);
  const [x0, y0] = [Math.cos(angle), Math.sin(angle)].map((along) => 8 - (radius + 1) * along);
  const ripple = random.uniform(0, 0.3), kx = random.uniform(-1, 1), ky = random.uniform(-1, 1);
  return {
    equation: euler,
    boundaries: "wall",
    cells,
    isSquare: true,
    duration: 7 / (mach * Math.sqrt(GAMMA)),
    initial(x, y) {
      const r = Math.hypot(x - x0, y - y0);
      if (r > radius) return [1, 0, 0, 1];
      // The gas comes to rest towards the walls that it leaves, or it would tear a vacuum.
      const u = speed * (x - x0) / radius * Math.min(1, x / 5);
      const v = speed * (y - y0) / radius * Math.min(1, y / 5);
      return [rho * (1 + ripple * Math.sin(kx * x + ky * y)), u, v, p];
    },
  };
};
