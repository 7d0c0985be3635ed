import assert from "node:assert/strict";
import neno6Tuned from "../../../schemes/neno6_tuned.ts";
import { errorNorms } from "../../measures/errors.ts";
import { HAS_COMPILER } from "../../testing/compilers.ts";
import { randomLayers } from "../shared/learner.ts";
import { solveWith } from "../shared/problem_solver.ts";
import { narrowPeak } from "../shared/problems/advection.ts";
import { reflectedShock } from "../shared/problems/shock_interactions.ts";
import { mildTube } from "../shared/problems/shock_tubes.ts";
import { Random } from "../shared/random.ts";
import { weightsText } from "../shared/weights_file.ts";
import { AdjointSolver, parametersOf } from "./adjoint_solver.ts";
import { NENO6_TUNED_DEFAULT } from "./method.ts";

const { sizes } = NENO6_TUNED_DEFAULT.recipe, random = new Random(5);
const layers = randomLayers(sizes, random).map(({ weights, biases }) => ({
  weights: weights.map((row) => row.map((w) => Math.fround(w / 2))),
  biases,
}));
const parameters = parametersOf(layers);
let made;
const adjointSolver = () => made ??= new AdjointSolver(sizes);
const PROBLEMS = [mildTube, narrowPeak, reflectedShock].map((generator) => generator(random));

Deno.test("the adjoint solver's runs are those of the solver", HAS_COMPILER, () => {
  const solver = adjointSolver(), weights = weightsText(layers, "neno6-tuned");
  for (const whole of PROBLEMS) {
    const problem = { ...whole, duration: whole.duration / 20 };
    const run = solver.solve(problem, parameters);
    const wanted = solveWith(problem, { scheme: neno6Tuned, schemeValues: { weights } });
    const { linf } = errorNorms(run.state(run.last)[0], wanted);
    // The scheme's own network has 32 bits.
    assert.ok(run.finished && linf < 1e-4, `${problem.boundaries}: ${linf}`);
  }
});

Deno.test("its gradient is that of finite differences", HAS_COMPILER, () => {
  const solver = adjointSolver();
  for (const whole of PROBLEMS) {
    // Time steps count as constants, so a gas takes just one, and is probed inside it too.
    const isGas = whole.equation.name === "euler";
    const initial = (x) => whole.initial(x).map((q) => q * (1 + 0.1 * Math.sin(x * x)));
    const problem = isGas ? { ...whole, initial, duration: 0.01 } : { ...whole, duration: 4 };
    for (const before of [0, 1]) {
      const run = solver.solve(problem, parameters), at = run.last - before;
      const probe = run.state(at).map((values) => values.map(() => random.normal()));
      const direction = parameters.map(() => random.normal()), h = 1e-7;
      const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);
      const found = dot(run.gradient(at, probe), direction);
      const [below, above] = [-h, h].map((step) =>
        solver.solve(problem, parameters.map((w, k) => w + step * direction[k])).state(at)
          .reduce((sum, values, v) => sum + dot(values, probe[v]), 0)
      );
      const wanted = (above - below) / (2 * h);
      assert.ok(Math.abs(found / wanted - 1) < 1e-4, `${problem.boundaries}: ${found}, ${wanted}`);
    }
  }
});
