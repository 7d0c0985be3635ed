/** The point of [low, high) that is a whole number of periods from x. */
export const wrap = (x: number, low: number, high: number): number =>
  x - (high - low) * Math.floor((x - low) / (high - low));
