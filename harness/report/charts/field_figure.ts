// Any figure of 2D fields: colours, contours or both, on one scale for all its panels.
import { BLACK, boxBetween, type Point, rectangle, type Shape } from "../drawing/shapes.ts";
import { traceContours } from "../fields/contours.ts";
import { extended, type Patch } from "../fields/patch.ts";
import { type Range, shareAlong } from "./axes.ts";
import { type ColourMap, pictureOf } from "./colour_maps.ts";
import { type ColourBar, type Figure, figureOf, type Outline, type Panel } from "./figure.ts";
import type { Frame } from "./frame.ts";

const CONTOUR_WIDTH = 0.25;
const OBSTACLE = { fill: "#bbbbbb", stroke: BLACK, width: 0.5 };

export interface Colours {
  readonly map: ColourMap;
  readonly label: string;
  readonly range: Range;
  /** Bends the scale: from a share of the range to a share of the map. */
  shade?(share: number): number;
}

export interface FieldView {
  /** The part to show, and the names of its two axes. */
  readonly window: readonly Range[];
  readonly axes: readonly string[];
  /** The frame's height over its width, for axes of different kinds. Default: true to scale. */
  readonly shape?: number;
  readonly obstacles?: readonly (readonly Range[])[];
  readonly colours?: Colours;
  readonly levels?: readonly number[];
}

/** True to scale, within reason. */
export const shapeOf = ([[x0, x1], [y0, y1]]: readonly Range[]): number =>
  Math.min(6, Math.max(1 / 8, (y1 - y0) / (x1 - x0)));

export const boxOf = (frame: Frame, [[x0, x1], [y0, y1]]: readonly Range[]) =>
  boxBetween(frame.at([x0, y0]), frame.at([x1, y1]));

export const obstacleShapes = (frame: Frame, boxes: readonly (readonly Range[])[] = []): Shape[] =>
  boxes.map((box) => rectangle(boxOf(frame, box), OBSTACLE));

function colourBar({ map, label, range, shade = (share) => share }: Colours): ColourBar {
  const steps = 512, png = pictureOf([1, steps], map, (k) => shade((k + 0.5) / steps));
  return { axis: { label, domain: range }, draw: (box) => [{ kind: "image", png, box }] };
}

function picture(
  values: ArrayLike<number>,
  n: readonly number[],
  { map, range, shade = (share) => share }: Colours,
) {
  const share = shareAlong({ label: "", domain: range });
  return pictureOf(n, map, (cell) => shade(share(values[cell])));
}

export function fieldFigure(
  outline: Outline,
  view: FieldView,
  fields: readonly { readonly title?: string; readonly patch: Patch }[],
): Figure {
  const { window, axes, colours, levels, obstacles } = view, blocks = new Set<string>();
  const panels = fields.map(({ title, patch }): Panel => ({
    title,
    shape: view.shape ?? shapeOf(window),
    rigid: !view.shape,
    x: { label: axes[0], domain: window[0] },
    y: { label: axes[1], domain: window[1] },
    draw(frame) {
      const shapes: Shape[] = [];
      const traced = levels && traceContours(patch, levels, (at: Point) => frame.at(at));
      blocks.add((traced?.patch ?? patch).block.join("×"));
      if (colours) {
        shapes.push({
          kind: "image",
          png: picture(obstacles?.length ? extended(patch) : patch.values, patch.n, colours),
          box: boxOf(frame, patch.domain),
        });
      }
      if (traced?.lines.length) {
        shapes.push({ kind: "lines", lines: traced.lines, stroke: BLACK, width: CONTOUR_WIDTH });
      }
      return [...shapes, ...obstacleShapes(frame, obstacles)];
    },
  }));
  const figure = figureOf(outline, panels, { bar: colours && colourBar(colours) });
  blocks.delete("1×1");
  const note = blocks.size > 0 ? ` Drawn from means over ${[...blocks].join(" or ")} cells.` : "";
  return { ...figure, caption: figure.caption + note };
}
