// What figures make of the options that all their descriptions share.
import { FIGURE_WIDTHS, type FigureEntry } from "../../planning/presentation.ts";
import type { FoundRun } from "../../results/merge.ts";
import type { Range } from "../charts/axes.ts";
import type { CurvePanel } from "../charts/curve_figure.ts";
import type { Outline } from "../charts/figure.ts";
import type { Style } from "../charts/marks.ts";

/** A description, less what chooses the runs. */
export type Options<Kind extends FigureEntry["kind"] = FigureEntry["kind"]> = Omit<
  FigureEntry<Kind>,
  "kind" | "case" | "runs" | "n"
>;

/** A run in a figure. */
export interface Shown {
  readonly run: FoundRun;
  readonly style: Style;
}

/** `defaults` hold where the description is silent. */
export function outlineOf(
  { name, caption, size, columns, labels }: Options,
  panels: number,
  defaults: Omit<Outline, "name">,
): Outline {
  return {
    name,
    caption: caption ?? defaults.caption,
    size: size ?? defaults.size,
    columns: columns ?? defaults.columns,
    lettered: labels?.letters ?? panels > 1,
  };
}

export const yLabel = ({ labels }: Options, k: number): string | undefined =>
  typeof labels?.y === "string" ? labels.y : labels?.y?.[k];

/** With the user's labels in the place of the panels' own. */
export const relabelled = (options: Options, panels: readonly CurvePanel[]): CurvePanel[] =>
  panels.map((panel, k) => ({
    ...panel,
    title: options.labels?.panels?.[k] ?? panel.title,
    x: { ...panel.x, label: options.labels?.x ?? panel.x.label },
    y: { ...panel.y, label: yLabel(options, k) ?? panel.y.label },
  }));

/** For panels of curves: up to three in a row of two columns, and in one column one under another. */
export function curveLayout({ size }: Options, panels: number): Pick<Outline, "size" | "columns"> {
  const width = [size].flat()[0] ?? (panels > 1 ? "two-column" : "one-column");
  const mm = typeof width === "number" ? width : FIGURE_WIDTHS[width];
  const most = Math.max(1, Math.floor(mm / 55));
  return {
    size: width,
    columns: panels > most && most === 2 && panels % 2 ? 1 : evenly(panels, most),
  };
}

/** The fewest panels in a row that need no more rows than `most` in a row would. */
export const evenly = (panels: number, most: number): number =>
  Math.ceil(panels / Math.ceil(panels / most));

/** True stands for the hard part. */
export type Window = boolean | readonly Range[] | undefined;

/** One for each panel. A lone window is the first panel's. */
export function insetsOf({ inset }: Pick<Options<"profile">, "inset">): Window[] {
  const isLone = !Array.isArray(inset) || typeof (inset[0] as Range)[0] === "number";
  return (isLone ? [inset] : inset) as Window[];
}
