/** How well the drops of one candidate agree with the labels. Null where it would be 0/0. */
export interface Score {
  readonly precision: number | null;
  readonly recall: number | null;
  readonly f1: number | null;
}

const ratio = (part: number, whole: number) => whole > 0 ? part / whole : null;

/** Compares selections with labels, candidate by candidate. "Dropped" is the positive class. */
export class Agreement {
  /** How often each pair of a selection and a label was seen. */
  readonly #pairs = new Float64Array(256 * 256);
  #total = 0;

  constructor(private readonly candidates: number) {}

  add(dropped: number, label: number): void {
    this.#pairs[dropped << 8 | label]++;
    this.#total++;
  }

  #count(matches: (dropped: number, label: number) => unknown): number {
    return this.#pairs.reduce(
      (sum, seen, at) => seen && matches(at >> 8, at & 255) ? sum + seen : sum,
      0,
    );
  }

  /** The share of stencils on which every candidate agrees. */
  get exactMatch(): number {
    return this.#count((dropped, label) => dropped === label) / this.#total;
  }

  get scores(): Score[] {
    return Array.from({ length: this.candidates }, (_, k) => {
      const both = this.#count((dropped, label) => (dropped & label) >> k & 1);
      const chosen = this.#count((dropped) => dropped >> k & 1);
      const labelled = this.#count((_, label) => label >> k & 1);
      const f1 = ratio(2 * both, chosen + labelled);
      return { precision: ratio(both, chosen), recall: ratio(both, labelled), f1 };
    });
  }
}
