import assert from "node:assert/strict";
import { assemble } from "../planning/assemble.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { sampleState } from "./lines.ts";
import { Simulation, startOf } from "./simulation.ts";

const registry = new PluginRegistry();

function solve(integrator, tEnd, stops) {
  const testCase = registry.get("case", "double-rarefaction");
  const problem = assemble({
    case: testCase,
    equation: registry.get("equation", "euler"),
    scheme: registry.get("scheme", "weno5-js"),
    integrator: registry.get("integrator", integrator),
    positivity: true,
    tEnd,
  });
  const run = startOf(sampleState(problem.model, problem.grid, testCase.initial));
  assert.equal(new Simulation(problem).advance(run, undefined, stops), undefined);
  return { ...run, seconds: 0 };
}

Deno.test("a stop gives the state of a run that ends there, and leaves the run's own bits alone", () => {
  for (const { name } of registry.list("integrator")) {
    const reached = new Map(), times = [0, 0.01, 0.0101, 0.03];
    const reach = (time, state) => reached.set(time, state.slice());
    assert.deepEqual(solve(name, 0.03, { times, reach }), solve(name, 0.03), name);
    assert.deepEqual([...reached.keys()], times);
    for (const time of times) assert.deepEqual(reached.get(time), solve(name, time).state, name);
  }
});
