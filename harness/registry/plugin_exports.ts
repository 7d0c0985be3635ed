// The part of the library that plugins use. It is small, so their types are checked quickly.
export { defineScheme, type Kernel, type Scheme } from "../../schemes/scheme.ts";
export { denseNetwork, type NetworkOptions } from "../../schemes/network/dense_network.ts";
export { defineEquation, type Equation, type Model } from "../../equations/equation.ts";
export { defineIntegrator, type Integrator } from "../../integrators/integrator.ts";
export { defineFlux, type Face, type Flux } from "../fluxes/flux.ts";
export { type Case, defineCase } from "../cases/case.ts";
export type { Monitor } from "../cases/monitor.ts";
