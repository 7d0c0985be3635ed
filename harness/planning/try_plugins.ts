// Tries plugins on a little data, so that their mistakes are found before any run starts.
import type { Line, Model } from "../../equations/equation.ts";
import { boundariesOf, type Case, SIDES } from "../cases/case.ts";
import { InputError, pickName } from "../io/input_error.ts";
import { checkParameter, type Choice } from "../registry/choice.ts";
import { isBuiltIn, namingPlugin, withTimeout } from "../registry/plugin_calls.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { productFault } from "../registry/shapes.ts";
import { BadValue, spellChecking } from "../guards/parameters.ts";
import { kernelFault, modelFault, stepperFault, strayFault } from "../guards/purity.ts";
import { apply } from "../guards/stencils.ts";
import { toBatch } from "../solver/batch.ts";
import { argumentsAt, coordinate, position, spreadOver } from "../solver/grid.ts";
import { columnsOf, positiveVariables, sampleState } from "../solver/lines.ts";
import { isWall, widthOf } from "../solver/problem.ts";
import { modelOf } from "./assemble.ts";
import { tryMonitors } from "./try_monitors.ts";
import { tryViscousTerms } from "./try_viscous_terms.ts";
import { extent } from "../measures/errors.ts";

/** Along each axis. */
const probeCells = ({ n }: Case) => n.length < 3 ? 64 : 16;

export const trying: typeof namingPlugin = (registry, plugin, attempt, files) =>
  namingPlugin(registry, plugin, () => withTimeout(registry, plugin, attempt), files);

export function refuse(fault: string | undefined): void {
  if (fault) throw new Error(fault);
}

export function checked<T>(kind: Parameters<typeof productFault>[0], product: T): T {
  const fault = productFault(kind, product);
  refuse(fault && `the result of its create is wrong: ${fault}`);
  return product;
}

export function tryScheme(registry: PluginRegistry, { name, values, files }: Choice): void {
  const scheme = registry.get("scheme", name), { stencil } = scheme;
  const smooth = Array.from({ length: widthOf(stencil) }, (_, k) => Math.sin(1 + k / 10));
  trying(registry, scheme, () =>
    spellChecking(values, (values) => {
      const create = () => toBatch(checked("scheme", scheme.create(values, { dx: 0.01 })), stencil);
      const batch = create(), [face] = apply(batch, [smooth]);
      if (!Number.isFinite(face)) {
        const cause = strayFault(batch, [smooth], stencil.left) ?? "does it return a value?";
        throw new BadValue(`it returns ${face} on smooth data; ${cause}`);
      }
      if (!isBuiltIn(registry, scheme)) refuse(kernelFault(create, stencil, smooth));
    }), files);
}

export function tryIntegrator(registry: PluginRegistry, { name, values }: Choice): void {
  const integrator = registry.get("integrator", name);
  trying(registry, integrator, () =>
    spellChecking(values as Record<string, number>, (values) => {
      const step = checked("integrator", integrator.create(values, { size: 1 }));
      const u = Float64Array.of(1);
      step(u, 0, 0.1, (v, _t, out) => out[0] = -v[0]);
      if (!Number.isFinite(u[0])) throw new BadValue(`it returns ${u[0]} for du/dt = -u`);
    }));
}

/** A multistep integrator may run, but a checkpoint does not hold what it remembers. */
export function integratorWarning(
  registry: PluginRegistry,
  { name, values }: Choice,
): string | undefined {
  const integrator = registry.get("integrator", name);
  if (isBuiltIn(registry, integrator)) return undefined;
  const create = () => integrator.create(values as Record<string, number>, { size: 1 });
  return trying(registry, integrator, () => stepperFault(create)) &&
    `Warning: the ${registry.describe(integrator)} keeps state between steps. A checkpoint does ` +
      "not hold that state, so resuming a run would change its result.";
}

/** The model that a case asks for. */
export function checkedModel(registry: PluginRegistry, testCase: Case): Model {
  const equation = namingPlugin(registry, testCase, () => {
    const equation = registry.get("equation", testCase.equation),
      known = Object.keys(equation.parameters ?? {});
    if (!equation.dimensions.includes(testCase.domain.length)) {
      throw new Error(`the equation ${equation.name} has no ${testCase.domain.length}D form`);
    }
    for (const [typed, value] of Object.entries(testCase.equationParameters ?? {})) {
      const parameter = pickName(`parameter of ${equation.name}`, typed, known);
      if (parameter !== typed) throw new Error(`write the parameter ${typed} as ${parameter}`);
      checkParameter(equation, parameter, value);
    }
    return equation;
  });
  return trying(registry, equation, () => checked("equation", modelOf(equation, testCase)));
}

/** Throws unless `state` is an admissible primitive state. */
export function checkState(
  model: Model,
  state: readonly number[],
  where: string,
): readonly number[] {
  const { variables } = model;
  if (!Array.isArray(state) || state.length !== variables.length || !state.every(Number.isFinite)) {
    const found = Array.isArray(state) ? `[${state.join(", ")}]` : state;
    throw new InputError(
      `${where} is ${found}; expected finite numbers [${variables.join(", ")}].`,
    );
  }
  const bad = positiveVariables(model).find((v) => state[v] <= 0);
  if (bad !== undefined) {
    throw new InputError(`${where} has ${variables[bad]} = ${state[bad]}; it must be positive.`);
  }
  return state;
}

/** Tries each side where the solver first does: at its nearest ghost points, at time 0. */
function checkBoundaries(testCase: Case, model: Model): void {
  const { n } = testCase;
  boundariesOf(testCase).forEach((sides, axis) => {
    if ((sides[0] === "periodic") !== (sides[1] === "periodic")) {
      throw new Error("periodic boundaries come in pairs");
    }
    sides.forEach((side, end) => {
      const along = coordinate(testCase, axis, end === 0 ? -1 : n[axis]);
      for (const beside of spreadOver(testCase, axis, probeCells(testCase))) {
        const place = beside.with(axis, along);
        const rule = typeof side === "function" ? side(...argumentsAt(place), 0) : side;
        if (isWall(rule) && !model.wallSigns) {
          throw new Error("it has a wall, and its equation has no wallSigns");
        }
        if (rule === "no-slip" && !model.viscous) {
          throw new Error('it has a no-slip wall, and its equation is not viscous; use "wall"');
        }
        const where = n.length === 1 ? `x = ${along}` : `(${place.join(", ")})`;
        if (typeof rule !== "string") checkState(model, rule, `at ${where}, a boundary's state`);
      }
    });
  });
  const stray = SIDES[2].find((side) => Object.hasOwn(Object(testCase.boundaries), side));
  if (stray && n.length < 3) throw new Error(`it has a boundary "${stray}", which only 3D has`);
  if (model.viscous && testCase.obstacles?.length) {
    throw new Error(
      "it has obstacles and a viscous equation, which cannot be used together; " +
        "take an inviscid equation, or make the walls sides of the domain",
    );
  }
}

function checkExactState(state: readonly number[], { variables }: Model): void {
  if (Array.isArray(state) && state.length === variables.length && state.every(Number.isFinite)) {
    return;
  }
  throw new Error(
    `exactState gives [${state}]; it must give finite numbers [${variables.join(", ")}]`,
  );
}

function checkView({ view }: Case, { variables }: Model): void {
  const shown = view?.variable;
  if (shown === undefined || variables.includes(shown.replace(/^log10\((.*)\)$/, "$1"))) return;
  throw new Error(
    `view.variable is "${shown}"; give one of ${variables.join(", ")}, or log10 of one`,
  );
}

function checkSource(testCase: Case, { variables }: Model): void {
  if (!testCase.source) return;
  const at = argumentsAt(position(testCase, 0));
  const rates = testCase.source(testCase.initial(...at), ...at, 0);
  if (Array.isArray(rates) && rates.length === variables.length && rates.every(Number.isFinite)) {
    return;
  }
  throw new Error(
    `its source gives [${rates}] at the start; it must give ${variables.length} finite numbers, ` +
      "the rates of the conserved variables",
  );
}

/** The greatest wave speed along each axis of some initial data, and the greatest diffusivity. */
export interface InitialRates {
  readonly speeds: readonly number[];
  readonly diffusivity: number;
}

/** Checks a case and its equation. */
export function tryCase(registry: PluginRegistry, testCase: Case, n = testCase.n): InitialRates {
  const model = checkedModel(registry, testCase), { domain } = testCase;
  const grid = { domain, n: domain.map(() => probeCells(testCase)) };
  trying(registry, testCase, () => {
    checkBoundaries(testCase, model);
    sampleState(
      { ...model, toConserved: undefined },
      grid,
      (x, y, ...z) =>
        checkState(model, testCase.initial(x, y, ...z), `the initial state at x = ${x}`),
    );
    const at = argumentsAt(position(testCase, 0));
    if (testCase.exactState) checkExactState(testCase.exactState(...at, testCase.tEnd), model);
    const exact = testCase.exact?.(...at, testCase.tEnd);
    if (testCase.exact && !Number.isFinite(exact)) {
      throw new Error(`exact gives ${exact}; it must give one finite number`);
    }
    checkView(testCase, model);
    checkSource(testCase, model);
    if (!isBuiltIn(registry, testCase)) tryMonitors(testCase, model, n);
  });
  const equation = registry.get("equation", testCase.equation);
  const parameters = { ...equation.parameters, ...testCase.equationParameters };
  return trying(registry, equation, () =>
    spellChecking(parameters, (values) => {
      const model = equation.create(values, { dimensions: domain.length });
      const points = columnsOf(sampleState(model, grid, testCase.initial), model.variables.length);
      if (!isBuiltIn(registry, equation)) refuse(modelFault(model, points, domain.length));
      if (domain.length === 3 && model.variables.includes("z")) {
        throw new Error("in 3D, its variables must differ from z");
      }
      const on = `on the initial data of ${testCase.name}`;
      return {
        speeds: domain.map((_, axis) => fastestWave(model, points, axis, on)),
        diffusivity: tryViscousTerms(model, points, domain.length, on),
      };
    }));
}

function fastestWave(model: Model, points: Line, axis: number, on: string): number {
  const count = points[0].length, unset = () => new Float64Array(count).fill(NaN);
  const flux = points.map(unset), speed = unset();
  model.flux(points, count, axis, flux);
  model.waveSpeed(points, count, axis, speed);
  const [slowest, fastest] = extent(speed);
  if (!flux.every((values) => values.every(Number.isFinite))) {
    throw new BadValue(`its flux is NaN or infinite ${on}`);
  }
  if (!(slowest >= 0 && fastest < Infinity)) {
    throw new BadValue(`its wave speed runs from ${slowest} to ${fastest} ${on}`);
  }
  return fastest;
}
