import { defineFlux, type Flux } from "./flux.ts";
import { splitByField, stencilSpeeds } from "./shared/field_splitting.ts";

/** Upwinds a field whose eigenvalue has one sign in both cells, and else splits as `local-lf`. */
export default defineFlux({
  name: "roe",
  description: "Upwinding field by field, with local-lf as the entropy fix",
  citation: "Roe (1981); Shu and Osher (1989)",
  needs: ["eigenvalues", "eigenvectors"],
  create: (_parameters, { model }) => (face) => {
    const [left, right] = face.cells.map((state) => model.eigenvalues!(state, face.axis));
    const directions = left.map((speed, k) =>
      speed > 0 && right[k] > 0 ? 1 : speed < 0 && right[k] < 0 ? -1 : 0
    );
    return splitByField(model, face, stencilSpeeds(model, face), directions);
  },
}) as Flux;
