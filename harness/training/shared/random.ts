import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";

/** Seeded random numbers. Each `stream` of a seed is independent, so that a run can resume. */
export class Random {
  readonly #generator;

  constructor(seed: number, ...stream: number[]) {
    this.#generator = mersenne(
      stream.reduce((mixed, k) => Math.imul(mixed, 1000003) + k + 1 | 0, seed),
    );
  }

  uniform(low = 0, high = 1): number {
    return low + (high - low) * uniformFloat64(this.#generator);
  }

  logUniform(low: number, high: number): number {
    return low * (high / low) ** this.uniform();
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** One of 0 … count - 1. */
  below(count: number): number {
    return Math.floor(this.uniform(0, count));
  }

  sign(): number {
    return this.uniform() < 0.5 ? -1 : 1;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const order = [...items];
    for (let i = order.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [order[i], order[j]] = [order[j], order[i]];
    }
    return order;
  }
}
