import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const RESAMPLES = 2000;
const SEED = 20_221;

/** The 97.5% points of the normal distribution, and of Student's with 1 to 4 degrees of freedom. */
const Z = 1.959964, FIRST_T = [12.7062, 4.3027, 3.1824, 2.7764];

/** From 5 degrees of freedom on, the Cornish-Fisher series is good to 0.1%. */
const studentT = (freedom: number) =>
  FIRST_T[freedom - 1] ?? Z + (2.3723 + (2.8225 + 2.5558 / freedom) / freedom) / freedom;

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * A 95% interval for the mean of two values or more, the same on every call. The percentiles of the
 * resampled means lie too close together for a small sample, so they are moved apart as Student's t
 * says: by a fifth for 10 values, and by 1% for 200.
 */
export function meanInterval(values: readonly number[]): [number, number] {
  const { length } = values, generator = xoroshiro128plus(SEED), centre = mean(values);
  const means = Float64Array.from({ length: RESAMPLES }, () => {
    let sum = 0;
    for (let k = 0; k < length; k++) sum += values[uniformInt(generator, 0, length - 1)];
    return sum / length;
  }).sort();
  // Resampling so few reaches too short a way to be widened by a rule for bell curves.
  const reach = length === 2 ? Math.SQRT2 : Z;
  const widening = Math.sqrt(length / (length - 1)) * studentT(length - 1) / reach;
  const end = (share: number) =>
    centre + widening * (means[Math.round(share * (RESAMPLES - 1))] - centre);
  return [end(0.025), end(0.975)];
}
