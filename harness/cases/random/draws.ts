// The numbers behind the random cases. A seed's problem is published by its number, so nothing here
// may change, nor depend on a library's version or on the last bit of a machine's pow.

export const MAX_SEED = 2 ** 32 - 1;

/** What makes a case one of a family of seeds. */
export const SEEDED: {
  readonly parameters: { readonly seed: number };
  readonly limits: { readonly seed: readonly [number, number] };
} = { parameters: { seed: 1 }, limits: { seed: [0, MAX_SEED] } };

/** To three digits: short enough to quote, and the same on every machine. */
export const rounded = (value: number): number => Number(value.toPrecision(3));

/** The finaliser of MurmurHash3: a bijection in which each bit moves every other. */
function mixed(word: number): number {
  word = Math.imul(word ^ word >>> 16, 0x85ebca6b);
  word = Math.imul(word ^ word >>> 13, 0xc2b2ae35);
  return (word ^ word >>> 16) >>> 0;
}

/** Hashes of a counter. `stream` keeps the cases' numbers apart for one seed. */
export class Draws {
  readonly #key: number;
  #count: number;

  constructor(seed: number, stream: number) {
    if (!Number.isInteger(seed)) throw new Error(`seed is ${seed}; it must be a whole number`);
    this.#key = mixed(seed);
    this.#count = stream << 24;
  }

  uniform(low = 0, high = 1): number {
    return low + (high - low) * (mixed(this.#key + mixed(++this.#count)) + 0.5) / 2 ** 32;
  }

  /** Rounded. */
  logUniform(low: number, high: number): number {
    return rounded(low * (high / low) ** this.uniform());
  }

  /** Both ends included. */
  whole(least: number, most: number): number {
    return Math.floor(this.uniform(least, most + 1));
  }

  sign(): number {
    return 2 * this.whole(0, 1) - 1;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.whole(0, options.length - 1)];
  }
}
