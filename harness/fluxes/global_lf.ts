import { defineFlux, type Flux } from "./flux.ts";
import { splitByField, stencilSpeeds } from "./shared/field_splitting.ts";

/** Splits field k with the greatest |λ_k| in the grid, and in the stencil's ghost points. */
export default defineFlux({
  name: "global-lf",
  description: "Lax-Friedrichs splitting with each field's greatest speed over the grid",
  citation: "Jiang and Shu (1996)",
  needs: ["largestSpeeds", "eigenvectors"],
  create: (_parameters, { model }) => (face) =>
    splitByField(
      model,
      face,
      stencilSpeeds(model, face).map((speed, k) => Math.max(speed, face.largestSpeeds[k])),
    ),
}) as Flux;
