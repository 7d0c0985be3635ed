import { defineFlux, type Flux } from "./flux.ts";
import rusanov from "./rusanov.ts";

export default defineFlux({
  name: "componentwise",
  description: "rusanov on the conserved variables, with no projection",
  citation: "Shu (1998)",
  create(parameters, system) {
    const split = rusanov.create(parameters, system);
    return (face) =>
      split({
        ...face,
        toFields: (vector, scale = 1) => vector.map((component) => scale * component),
        fromFields: (fields) => fields,
      });
  },
}) as Flux;
