// The colours and contour levels that a set of fields share.
import type { CaseFacts } from "../../results/formats.ts";
import { padded, type Range } from "../charts/axes.ts";
import type { FieldView } from "../charts/field_figure.ts";
import { type Patch, rangeWithin } from "../fields/patch.ts";
import { type Quantity, quantityOf } from "../fields/quantities.ts";
import type { Options } from "./options.ts";

const DEFAULT_LEVELS = 20;

/** A schlieren picture's brightness is exp(−k |grad| / greatest |grad|), with this k. */
const SCHLIEREN_CONTRAST = 15;

/** Enough digits to tell the first level from the last. */
function levelsText(levels: readonly number[], label: string, given: boolean): string {
  const from = Math.min(...levels), to = Math.max(...levels);
  const shared = Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to)) / (to - from)));
  const digits = Math.min(17, (given ? 7 : 3) + Math.max(0, shared || 0));
  const brief = (value: number) => Number(value.toPrecision(digits));
  return levels.length === 1
    ? `the contour of ${label} at ${from}`
    : `${levels.length} contours of ${label} from ${brief(from)} to ${brief(to)}`;
}

/** A case's own levels are those of the variable that it shows. */
export const caseLevels = (facts: CaseFacts, quantity: Quantity) =>
  quantity.label === quantityOf(facts, facts.view?.variable).label
    ? facts.view?.contours
    : undefined;

export interface Scale extends Pick<FieldView, "colours" | "levels"> {
  /** For the caption. */
  readonly text: string;
}

export function scaleOf(
  patches: readonly Patch[],
  window: readonly Range[],
  { label, look }: Pick<Quantity, "label" | "look">,
  options: Omit<Options<"field">, "name">,
  defaultLevels?: Options<"field">["levels"],
): Scale {
  const [least, greatest] = rangeWithin(patches, window), size = Math.max(-least, greatest);
  const range = options.range ?? padded(
    look === "signed" ? [-size, size] : look === "schlieren" ? [0, greatest] : [least, greatest],
    false,
    least === greatest ? 0.05 : 0,
  );
  const { show = options.levels ? "contours" : "colours" } = options;

  const wanted = options.levels ?? defaultLevels ?? DEFAULT_LEVELS;
  const margin = (count: number) => (range[1] - range[0]) / count / 2;
  const even = typeof wanted === "number"
    ? { count: wanted, from: range[0] + margin(wanted), to: range[1] - margin(wanted) }
    : wanted;
  const levels = Array.isArray(even) ? even : Array.from(
    { length: even.count },
    (_, k) => even.from + (even.to - even.from) * k / (even.count - 1),
  );
  const contours = levelsText(levels, label, typeof wanted !== "number");
  if (show === "contours") return { levels, text: contours };

  const colours = {
    label: options.labels?.colourBar ?? label,
    range,
    map: options.colours ?? (look === "signed" ? "blue-red" : look ? "grey" : "viridis"),
    shade: look === "schlieren" ? (s: number) => Math.exp(-SCHLIEREN_CONTRAST * s) : undefined,
  };
  const text = look === "schlieren" ? `numerical schlieren, from ${label}` : label;
  return show === "both"
    ? { colours, levels, text: `${text}, with ${contours}` }
    : { colours, text };
}
