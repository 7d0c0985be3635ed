// Tries plugins on a little data, so that their mistakes are found before any run starts.
import type { Model } from "../../equations/equation.ts";
import { boundariesOf, type Case } from "../cases/case.ts";
import { InputError, messageOf, pickName } from "../io/input_error.ts";
import { checkParameter, type Choice } from "../registry/choice.ts";
import type { Plugin } from "../registry/plugin.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { productFault } from "../registry/shapes.ts";
import { toBatch } from "../solver/batch.ts";
import { columnsOf, positiveVariables, sampleState } from "../solver/lines.ts";
import { widthOf } from "../solver/problem.ts";
import { modelOf } from "./assemble.ts";
import { extent } from "./errors.ts";

const PROBE_CELLS = 64;

/** Turns whatever `attempt` throws into an error that names the plugin. */
export function blaming<T>(
  registry: PluginRegistry,
  plugin: Plugin,
  attempt: () => T,
  files: readonly string[] = [],
): T {
  try {
    return attempt();
  } catch (error) {
    const read = files.length > 0 ? ` with ${files.join(", ")}` : "";
    throw new InputError(
      `Cannot use the ${registry.describe(plugin)}${read}: ${messageOf(error).replace(/\.$/, "")}.`,
    );
  }
}

function checked<T>(kind: "scheme" | "equation" | "integrator", product: T): T {
  const fault = productFault(kind, product);
  if (fault) throw new Error(`the result of its create is wrong: ${fault}`);
  return product;
}

export function checkScheme(registry: PluginRegistry, { name, values, files }: Choice): void {
  const scheme = registry.get("scheme", name);
  blaming(registry, scheme, () => {
    const batch = toBatch(checked("scheme", scheme.create(values, { dx: 0.01 })), scheme.stencil);
    const out = Float64Array.of(NaN);
    batch(
      Float64Array.from({ length: widthOf(scheme.stencil) }, (_, k) => Math.sin(1 + k / 10)),
      1,
      out,
    );
    if (!Number.isFinite(out[0])) {
      throw new Error(
        `it returns ${
          out[0]
        } on smooth data; does it return a value, and read only inside its stencil?`,
      );
    }
  }, files);
}

export function checkIntegrator(registry: PluginRegistry, { name, values }: Choice): void {
  const integrator = registry.get("integrator", name);
  blaming(registry, integrator, () => {
    const step = checked(
      "integrator",
      integrator.create(values as Record<string, number>, { size: 1 }),
    );
    const u = Float64Array.of(1);
    step(u, 0, 0.1, (v, _t, out) => out[0] = -v[0]);
    if (!Number.isFinite(u[0])) throw new Error(`it returns ${u[0]} for du/dt = -u`);
  });
}

/** The model that a case asks for. */
export function checkedModel(registry: PluginRegistry, subject: Case): Model {
  const equation = blaming(registry, subject, () => {
    const equation = registry.get("equation", subject.equation),
      known = Object.keys(equation.parameters ?? {});
    if (!equation.dimensions.includes(subject.domain.length)) {
      throw new Error(`the equation ${equation.name} has no ${subject.domain.length}D form`);
    }
    for (const [typed, value] of Object.entries(subject.equationParameters ?? {})) {
      const parameter = pickName(`parameter of ${equation.name}`, typed, known);
      if (parameter !== typed) throw new Error(`write the parameter ${typed} as ${parameter}`);
      checkParameter(equation, parameter, value);
    }
    return equation;
  });
  return blaming(registry, equation, () => checked("equation", modelOf(equation, subject)));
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

function checkBoundaries(subject: Case, model: Model): void {
  const [x, y = 0] = subject.domain.map(([low]) => low);
  for (const sides of boundariesOf(subject)) {
    if ((sides[0] === "periodic") !== (sides[1] === "periodic")) {
      throw new Error("periodic boundaries come in pairs");
    }
    for (const side of sides) {
      const rule = typeof side === "function" ? side(x, y, 0) : side;
      if (rule === "wall" && !model.wallSigns) {
        throw new Error("it has a wall, and its equation has no wallSigns");
      }
      if (typeof rule !== "string") checkState(model, rule, "a boundary's state");
    }
  }
}

/** Checks a case and its equation, and returns the greatest initial wave speed along each axis. */
export function checkCase(registry: PluginRegistry, subject: Case): number[] {
  const model = checkedModel(registry, subject), { domain } = subject;
  const grid = { domain, n: domain.map(() => PROBE_CELLS) };
  blaming(registry, subject, () => {
    checkBoundaries(subject, model);
    sampleState(
      { ...model, toConserved: undefined },
      grid,
      (x, y) => checkState(model, subject.initial(x, y), `the initial state at x = ${x}`),
    );
    const exact = subject.exact?.(domain[0][0], domain[1]?.[0] ?? 0, subject.tEnd);
    if (subject.exact && !Number.isFinite(exact)) {
      throw new Error(`exact gives ${exact}; it must give one finite number`);
    }
    if (subject.reference && domain.length > 1) {
      throw new Error("a stored reference needs a 1D case");
    }
  });
  return blaming(registry, registry.get("equation", subject.equation), () => {
    const points = columnsOf(sampleState(model, grid, subject.initial), model.variables.length);
    const count = points[0].length, speed = new Float64Array(count);
    return domain.map((_, axis) => {
      const flux = points.map(() => new Float64Array(count).fill(NaN));
      model.flux(points, count, axis, flux);
      model.waveSpeed(points, count, axis, speed.fill(NaN));
      const [slowest, fastest] = extent(speed), on = `on the initial data of ${subject.name}`;
      if (!flux.every((values) => values.every(Number.isFinite))) {
        throw new Error(`its flux is NaN or infinite ${on}`);
      }
      if (!(slowest >= 0 && fastest < Infinity)) {
        throw new Error(`its wave speed runs from ${slowest} to ${fastest} ${on}`);
      }
      return fastest;
    });
  });
}
