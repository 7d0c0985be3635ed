import { defineFlux, type Flux } from "./flux.ts";
import { splitByField, stencilSpeeds } from "./shared/field_splitting.ts";

/** Splits field k with the greatest |λ_k| over the stencil. */
export default defineFlux({
  name: "local-lf",
  description: "Lax-Friedrichs splitting with each field's greatest speed over the stencil",
  citation: "Shu and Osher (1989)",
  needs: ["eigenvalues", "eigenvectors"],
  create: (_parameters, { model }) => (face) =>
    splitByField(model, face, stencilSpeeds(model, face)),
}) as Flux;
