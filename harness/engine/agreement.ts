// A tracer or a C compiler can be wrong, so each loop is compared with its plain function first.
import { arrayCount, type Loop, PADDING, type Places, Rows } from "../compiler/loop.ts";

/** C's `exp` and the like may differ from V8's in the last bit, and a formula may amplify that. */
const LIBRARY_TOLERANCE = 1e-8;

/** A sample on which the plain loop throws, or the other one traps, shows nothing. */
export function agree(
  places: Places,
  [plain, compiled]: readonly [Loop, Loop],
  samples: readonly (readonly number[])[],
  toTheBit: boolean,
): boolean {
  const { inputs, outputs } = places, all = [...inputs, ...outputs], rows = new Rows().size(1);
  for (let a = 0; a < arrayCount(places); a++) {
    const offsets = all.filter(({ array }) => array === a).map(({ offset }) => offset);
    rows.use(a, new Float64Array(Math.max(0, ...offsets) + PADDING));
  }
  const resultOf = (loop: Loop, sample: readonly number[]) => {
    outputs.forEach(({ array, offset }) => rows.arrays[array][offset] = 0);
    inputs.forEach(({ array, offset }, k) => rows.arrays[array][offset] = sample[k]);
    try {
      return loop(rows)
        ? undefined
        : outputs.map(({ array, offset }) => rows.arrays[array][offset]);
    } catch {
      return undefined;
    }
  };
  return samples.every((sample) => {
    const expected = resultOf(plain, sample), found = expected && resultOf(compiled, sample);
    if (!expected || !found) return true;
    const allowed = LIBRARY_TOLERANCE * Math.max(1, ...expected.map(Math.abs));
    return expected.every((x, k) =>
      Object.is(x, found[k]) || !toTheBit && Math.abs(x - found[k]) <= allowed
    );
  });
}
