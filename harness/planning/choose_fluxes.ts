// Which of the fluxes that a study names go with a case.
import { pointFormOf } from "../../equations/forms.ts";
import type { State } from "../../equations/equation.ts";
import type { Case } from "../cases/case.ts";
import { misfitOf } from "../fluxes/fit.ts";
import type { Flux, FluxParameters, FluxSystem } from "../fluxes/flux.ts";
import { fluxFault, statesTowards, trialFace } from "../guards/faces.ts";
import { spellChecking } from "../guards/parameters.ts";
import { InputError } from "../io/input_error.ts";
import type { Choice } from "../registry/choice.ts";
import { isBuiltIn } from "../registry/plugin_calls.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { position } from "../solver/grid.ts";
import { equationParametersOf, modelOf } from "./assemble.ts";
import { chooseAll } from "./named_plugins.ts";
import { checked, refuse, trying } from "./try_plugins.ts";

const SAMPLES = 12;

function systemOf(registry: PluginRegistry, testCase: Case): FluxSystem {
  const equation = registry.get("equation", testCase.equation);
  return {
    model: pointFormOf(modelOf(equation, testCase)),
    equationParameters: equationParametersOf(equation, testCase),
  };
}

/** Conserved states from all over the initial data. */
function initialStates({ model }: FluxSystem, { domain, initial }: Case): State[] {
  const grid = { domain, n: domain.map(() => 61) }, cells = 61 ** domain.length;
  return Array.from({ length: SAMPLES }, (_, s) => {
    const [x, y = 0, ...z] = position(grid, Math.floor((0.5 + 0.618034 * s) % 1 * cells));
    return model.toConserved(initial(x, y, ...z));
  });
}

function tryFlux(registry: PluginRegistry, { name, values }: Choice, testCase: Case): void {
  const flux = registry.get("flux", name);
  if (isBuiltIn(registry, flux)) return;
  const system = systemOf(registry, testCase), { model } = system;
  const states = trying(registry, testCase, () => initialStates(system, testCase));
  const faces = () =>
    testCase.domain.flatMap((_, axis) =>
      states.map((state, s) =>
        trialFace(model, axis, statesTowards(state, states.at(s - 1)!), states)
      )
    );
  trying(registry, flux, () =>
    spellChecking(values as FluxParameters, (values) => {
      refuse(fluxFault(() => checked("flux", flux.create(values, system)), model, faces));
    }));
}

/** Why a flux does not fit a case's equation, if it does not. */
export function misfitWith(
  registry: PluginRegistry,
  flux: Flux,
  testCase: Case,
): string | undefined {
  if (!flux.needs && !flux.equations) return undefined;
  const equation = registry.get("equation", testCase.equation);
  return trying(
    registry,
    equation,
    () => misfitOf(flux, equation.name, systemOf(registry, testCase), testCase.domain.length),
  );
}

/** Those that fit the case's equation. One that does not is refused, unless `all` named it. */
export async function chooseFluxes(
  registry: PluginRegistry,
  labels: readonly string[],
  testCase: Case,
  folder: string,
): Promise<Choice[]> {
  const misfit = (flux: Flux) => misfitWith(registry, flux, testCase);
  const fitting = () => registry.list("flux").filter((one) => !misfit(one)).map(({ name }) => name);
  const named = labels.flatMap((label) => label.toLowerCase() === "all" ? fitting() : [label]);
  const choices = await chooseAll(registry, "flux", named, folder);
  for (const choice of choices) {
    const flux = registry.get("flux", choice.name), reason = misfit(flux);
    if (reason) {
      throw new InputError(
        `The ${registry.describe(flux)} does not fit the equation ${testCase.equation} of ` +
          `${testCase.name}: ${reason}. These fit: ${fitting().join(", ")}.`,
      );
    }
    tryFlux(registry, choice, testCase);
  }
  return choices;
}

/** Whether the equation's flux is nonlinear between a case's initial states. */
export function isNonlinear(registry: PluginRegistry, testCase: Case): boolean {
  const system = systemOf(registry, testCase), states = initialStates(system, testCase);
  return testCase.domain.some((_, axis) =>
    states.some((a, s) => {
      const b = states.at(s - 1)!, middle = a.map((u, v) => (u + b[v]) / 2);
      const [fa, fb, between] = [a, b, middle].map((state) => system.model.flux(state, axis));
      return between.some((f, v) =>
        Math.abs(fa[v] + fb[v] - 2 * f) > 1e-12 * (Math.abs(fa[v]) + Math.abs(fb[v]))
      );
    })
  );
}
