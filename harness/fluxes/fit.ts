// Whether a flux can be used with an equation.
import type { Flux, FluxSystem, Need } from "./flux.ts";

/** Judged by what the model gives at one state, and not by its names. */
function isIdealGas({ model, equationParameters: { gamma } }: FluxSystem, dimensions: number) {
  if (model.variables.length !== dimensions + 2) return false;
  const rho = 1.25, p = 0.75, velocity = [0.5, -0.375, 0.25].slice(0, dimensions), [u] = velocity;
  const energy = p / (gamma - 1) + 0.5 * rho * velocity.reduce((sum, v) => sum + v * v, 0);
  const state = [rho, ...velocity.map((v) => rho * v), energy];
  const flux = state.map((q, v) => q * u + (v === 1 ? p : v === dimensions + 1 ? p * u : 0));
  const found = [...model.toConserved([rho, ...velocity, p]), ...model.flux(state, 0)];
  return [...state, ...flux].every((value, k) => Math.abs(found[k] - value) <= 1e-9 * energy);
}

/** What the equation lacks of a need, if anything. */
function lackOf(need: Need, system: FluxSystem, dimensions: number): string | undefined {
  const { eigenvalues, eigenvectors, variables } = system.model;
  if (need === "eigenvectors") return eigenvectors || variables.length === 1 ? undefined : need;
  if (need === "idealGas" && !isIdealGas(system, dimensions)) {
    return "an ideal gas, in (rho, u, …, p) and with the parameter gamma";
  }
  return eigenvalues ? undefined : "eigenvalues";
}

/** Why the flux does not fit the equation of this name, or undefined if it does. */
export function misfitOf(
  { needs = [], equations }: Flux,
  equation: string,
  system: FluxSystem,
  dimensions: number,
): string | undefined {
  if (equations?.every((name) => name.toLowerCase() !== equation.toLowerCase())) {
    return `it is written for ${equations.join(" and ")}`;
  }
  const lacks = new Set(needs.flatMap((need) => lackOf(need, system, dimensions) ?? []));
  return lacks.size > 0 ? `it needs ${[...lacks].join(" and ")}` : undefined;
}
