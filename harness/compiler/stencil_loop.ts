// A loop over stencils as two: one for what depends on a single point, and one for the rest.
import { splitPointTerms } from "./graph/point_terms.ts";
import { arrayCount, type Loop, type LoopDefinition, Rows } from "./loop.ts";

export interface LoopParts {
  readonly definitions: readonly LoopDefinition[];
  /** Takes a loop for each definition. */
  join(loops: readonly Loop[]): Loop;
}

export const inOnePart = (definition: LoopDefinition): LoopParts => (
  { definitions: [definition], join: ([loop]) => loop }
);

/**
 * The deciding inputs must come first, and from the padded array 0.
 * `plane` is more than the rows of one variable ever span.
 */
export function withPointTerms(
  whole: LoopDefinition,
  plane: number,
): LoopParts {
  const { inputs, points = 1 } = whole, array = arrayCount(whole);
  const variables = whole.deciding!.length / points;
  const { terms, rest } = splitPointTerms(whole.formula, points, variables, inputs.length);
  if (terms.outputs.length === 0) return inOnePart(whole);
  const step = inputs[variables].offset - inputs[0].offset;
  const outputs = terms.outputs.map((_, k) => ({ array: 1, offset: k * plane, stride: 1 }));
  const stored = outputs.flatMap(({ offset }) =>
    Array.from({ length: points }, (_, k) => ({ array, offset: offset + k * step, stride: 1 }))
  );
  const padded = [...whole.padded ?? [], array];
  return {
    definitions: [
      { formula: terms, inputs: inputs.slice(0, variables), outputs, padded: [0, 1] },
      { ...whole, formula: rest, inputs: [...inputs, ...stored], padded },
    ],
    join([atPoints, atStencils]) {
      const values = new Float64Array(outputs.length * plane), all = new Rows();
      return (rows) => {
        const count = rows.layout[0], rowCount = rows.layout[1];
        const pitch = step === 1 ? rows.layout[3] : step;
        if (step === 1) all.size(count + points - 1, rowCount);
        else all.size(count, rowCount + points - 1);
        atPoints(all.use(0, rows.arrays[0], rows.start(0, 0), pitch).use(1, values, 0, pitch));
        return atStencils(rows.use(array, values, 0, pitch));
      };
    },
  };
}
