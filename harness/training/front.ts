/**
 * THINC's reconstruction: the face value less f[i], if cell i holds a tanh front that runs from
 * f[i-1] to f[i+1]. `behind` and `ahead` are the differences on its two sides, of one sign.
 */
export function frontValue(behind: number, ahead: number, steepness: number): number {
  const rise = behind + ahead, t = Math.tanh(steepness);
  const atInflow = (Math.exp(steepness * (behind - ahead) / rise) / Math.cosh(steepness) - 1) / t;
  return rise / 2 * (1 + (t + atInflow) / (1 + atInflow * t)) - behind;
}
