import type { SymbolName } from "@observablehq/plot";
import { type Variant, variantsOf } from "../../measures/variants.ts";
import type { RunRecord } from "../../running/record.ts";
import type { Results } from "../../results/formats.ts";

/**
 * Okabe and Ito's colours less yellow and black, and two of Tol's: all safe for the colour-blind.
 */
const COLOURS = [
  "#0072b2",
  "#e69f00",
  "#b0306a",
  "#009e73",
  "#56b4e9",
  "#d55e00",
  "#332288",
  "#999933",
];

// In grey, the marker and the dashes tell schemes apart. The three lengths share no factor.
const SYMBOLS: SymbolName[] = ["circle", "triangle", "square", "diamond", "cross", "wye", "star"];
const DASHES = ["none", "6 3", "2 2", "8 2 2 2", "4 4"];

/** These look the same in every report. */
const FIXED = ["weno-cu6", "teno6-opt", "neno6", "neno6-inv", "weno5-js"];

export interface Style {
  readonly label: string;
  readonly colour: string;
  readonly symbol?: SymbolName;
  readonly dashes?: string;
}

export const REFERENCE_STYLE: Style = { label: "reference", colour: "#000" };

/**
 * One colour and marker for each scheme of a study. With several integrators or CFL
 * numbers, dashes show which.
 */
export class Styles {
  readonly #slots = new Map<string, number>();
  readonly #variants: Variant[];
  readonly #variantLabels: string[];

  constructor({ schemes, runs }: Results) {
    const labels = schemes.map(({ label }) => label);
    for (const label of labels.filter((label) => FIXED.includes(label))) {
      this.#slots.set(label, FIXED.indexOf(label));
    }
    const taken = new Set(this.#slots.values());
    let next = 0;
    for (const label of labels.filter((label) => !FIXED.includes(label))) {
      while (taken.has(next)) next++;
      this.#slots.set(label, next++);
    }
    this.#variants = variantsOf(runs);
    this.#variantLabels = [...new Set(runs.map((run) => this.#variantOf(run)))];
  }

  #variantOf(run: RunRecord): string {
    return this.#variants.map(({ label }) => label(run)).join(", ");
  }

  ofScheme(label: string): Style {
    const slot = this.#slots.get(label) ??
      this.#slots.set(label, this.#slots.size + FIXED.length).get(label)!;
    return {
      label,
      colour: COLOURS[slot % COLOURS.length],
      symbol: SYMBOLS[slot % SYMBOLS.length],
      dashes: DASHES[slot % DASHES.length],
    };
  }

  ofRun(run: RunRecord): Style {
    const { scheme } = run, variant = this.#variantOf(run);
    if (!variant) return this.ofScheme(scheme);
    const dashes = DASHES[this.#variantLabels.indexOf(variant) % DASHES.length];
    return { ...this.ofScheme(scheme), label: `${scheme}, ${variant}`, dashes };
  }
}
