import type { Line } from "../../equations/equation.ts";
import { named, specialise, unrolled } from "./specialise.ts";

/**
 * Shortens, in place, each run of identical points to the `span` points that one face touches.
 * A face that loses its place sees exactly what its neighbour sees, so no flux changes.
 * The function returns how many faces are left, and `faceOf` tells where each face went.
 */
export function createRunShortener(
  points: Line,
  span: number,
  faceOf: Int32Array,
): (faces: number) => number {
  const each = (text: (v: number) => string) => unrolled(points.length, text);
  return specialise(
    { ...named("U", points), faceOf },
    `function shortenRuns(faces) {
    let kept = 1, run = 1;
    for (let p = 1; p < faces + ${span - 1}; p++) {
      run = ${each((v) => `U${v}[p] === U${v}[kept - 1]`).join(" && ")} ? run + 1 : 1;
      if (run <= ${span}) {
        if (kept < p) { ${each((v) => `U${v}[kept] = U${v}[p];`).join(" ")} }
        kept++;
      }
      if (p >= ${span - 1}) faceOf[p - ${span - 1}] = kept - ${span};
    }
    return kept - ${span - 1};
  }`,
  );
}
