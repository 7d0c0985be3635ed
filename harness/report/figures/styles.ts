import { DASH_NAMES, MARKER_NAMES, type Presentation } from "../../planning/presentation.ts";
import type { Dash, Marker, Style } from "../charts/marks.ts";
import { BLACK } from "../drawing/shapes.ts";
import { type RunKey, type VariedSetting, variedSettings } from "../run_labels.ts";

export type { Style };

/** Okabe and Ito's colours less yellow and black, and two of Tol's, for the colour-blind. */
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
const MARKERS: Marker[] = MARKER_NAMES.filter((name) => name !== "none");
const DASHES: Dash[] = DASH_NAMES.filter((name) => name !== "none");

/** These look the same in every report. */
const FIXED = ["weno-cu6", "teno6-opt", "neno6", "neno6-inv", "weno5-js"];

export const REFERENCE_STYLE: Style = { label: "reference", colour: BLACK, width: 0.5 };

export const gridText = (n: readonly number[]): string => n.join("×");

const lookOf = (slot: number) => ({
  colour: COLOURS[slot % COLOURS.length],
  marker: MARKERS[slot % MARKERS.length],
  dash: DASHES[slot % DASHES.length],
});

const later = <T>(list: readonly T[], item: T | undefined, steps: number) =>
  steps === 0 ? item : list[(list.indexOf(item!) + steps) % list.length];

/** A scheme's further runs keep its colour, and change the dashes, the filling, and at last the marker. */
const variantOf = (style: Style, k: number): Style => ({
  ...style,
  dash: later(DASHES, style.dash, k),
  filled: (k + Number(style.filled ?? false)) % 2 === 1,
  marker: later(MARKERS, style.marker, Math.floor(k / (2 * DASHES.length))),
});

interface Study {
  readonly schemes: readonly { readonly label: string }[];
  readonly runs: readonly RunKey[];
  readonly presentation?: Presentation;
}

/** One colour, dash and marker for each scheme of a study, in all its figures. */
export class Styles {
  readonly varied: readonly VariedSetting[];
  readonly #slots = new Map<string, number>();
  readonly #variants: string[];
  readonly #chosen: Map<string, Partial<Style>>;
  readonly #isAlone: boolean;

  constructor({ schemes, runs, presentation }: Study) {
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
    this.varied = variedSettings(runs);
    this.#variants = [...new Set(runs.map((run) => this.#variantName(run)))];
    this.#chosen = new Map(Object.entries(presentation?.styles ?? {}));
    this.#isAlone = labels.length === 1;
  }

  ofScheme(label: string): Style {
    const slot = this.#slots.get(label) ??
      this.#slots.set(label, this.#slots.size + FIXED.length).get(label)!;
    return { label, ...lookOf(slot), ...this.#chosen.get(label) };
  }

  /** It tells apart runs that differ in a setting, but not those that differ in their grids. */
  ofRun(run: RunKey): Style {
    const style = this.ofScheme(run.scheme), name = this.#variantName(run);
    if (!name) return style;
    const k = Math.max(0, this.#variants.indexOf(name));
    return { ...this.#variant(style, run, k), label: `${style.label}, ${name}` };
  }

  /** For runs that share a panel: grids are told apart too. */
  among(runs: readonly RunKey[]): Style[] {
    const grids = [...new Set(runs.map(({ n }) => gridText(n)))];
    return runs.map((run) => {
      const style = this.ofRun(run);
      if (grids.length === 1) return style;
      const twins = runs.filter((other) => this.ofRun(other).label === style.label);
      const k = this.#variants.indexOf(this.#variantName(run)) +
        twins.indexOf(run) * this.#variants.length;
      return {
        ...this.#variant(this.ofScheme(run.scheme), run, k),
        label: `${style.label}, ${gridText(run.n)} cells`,
      };
    });
  }

  /** With one scheme, the colours are free to show its variants. */
  #variant(style: Style, { scheme }: RunKey, k: number): Style {
    return this.#isAlone && k > 0
      ? { ...style, ...lookOf(this.#slots.get(scheme)! + k) }
      : variantOf(style, k);
  }

  #variantName(run: RunKey): string {
    return this.varied.map(({ label }) => label(run)).join(", ");
  }
}
