/** The positive root of an increasing function that is negative at zero, to the last bit. */
export function positiveRoot(increasing: (x: number) => number, guess: number): number {
  let low = 0, high = guess;
  while (increasing(high) < 0) high *= 2;
  for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (increasing(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}
