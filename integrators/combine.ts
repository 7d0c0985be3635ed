/** out = u + h k. */
export function addScaled(out: Float64Array, u: Float64Array, h: number, k: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = u[i] + h * k[i];
}

/**
 * out = (1 - share) u + share (v + h k), the stage of a Shu-Osher form. Written as a correction
 * to u, so that a steady state keeps its bits.
 */
export function mixStep(
  out: Float64Array,
  u: Float64Array,
  share: number,
  v: Float64Array,
  h: number,
  k: Float64Array,
): void {
  for (let i = 0; i < out.length; i++) out[i] = u[i] + share * (v[i] - u[i] + h * k[i]);
}
