import type { Batch, Kernel, Reconstruction } from "../../schemes/scheme.ts";
import { type Stencil, widthOf } from "./problem.ts";

/** Whatever form a scheme's `create` returned, as a function over a batch of stencils. */
export function toBatch(reconstruction: Kernel | Reconstruction, stencil: Stencil): Batch {
  const { value, batch }: Reconstruction = typeof reconstruction === "function"
    ? { value: reconstruction }
    : reconstruction;
  const width = widthOf(stencil);
  return batch ?? ((stencils, count, out) => {
    for (let s = 0, i = stencil.left; s < count; s++, i += width) out[s] = value!(stencils, i);
  });
}

/** A scheme's selection report, if it has one. */
export const selectorOf = (
  reconstruction: Kernel | Reconstruction,
): Batch<Uint8Array> | undefined =>
  typeof reconstruction === "function" ? undefined : reconstruction.dropped;
