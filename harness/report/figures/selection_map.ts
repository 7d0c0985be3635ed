import type { Selection } from "../../measures/selection.ts";
import type { CaseFacts, SavedRun } from "../../results/formats.ts";
import { pictureOf } from "../charts/colour_maps.ts";
import { obstacleShapes, shapeOf } from "../charts/field_figure.ts";
import { type Figure, figureOf, type Panel } from "../charts/figure.ts";
import type { Style } from "../charts/marks.ts";

const GREYS = 15;

export function candidateName([first, last]: readonly [number, number], k: number): string {
  const point = (offset: number) =>
    offset === 0 ? "i" : `i${offset < 0 ? "−" : "+"}${Math.abs(offset)}`;
  return `S${k}: ${point(first)} … ${point(last)}`;
}

/** Grey grows as the square root of the share, so that a single drop can be seen. */
function picture(layer: string, { columns, rows }: Selection["map"]): Uint8Array {
  const shares = Uint8Array.fromBase64(layer);
  return pictureOf(
    [columns, rows],
    "grey",
    (cell) => 1 - Math.ceil(GREYS * Math.sqrt(shares[cell] / 255)) / GREYS,
  );
}

/** Where each candidate was dropped. */
export function selectionFigure(
  facts: CaseFacts,
  { id, record }: SavedRun,
  { candidates, map }: Selection,
  style: Style,
): Figure {
  const [xRange, yRange] = facts.domain, shape = yRange ? shapeOf(facts.domain) : 0.75;
  const y = yRange
    ? { label: "y", domain: yRange }
    : map.rowAxis === "t"
    ? { label: "t", domain: [0, record.time] as const }
    : { label: "final time", domain: [0, 1] as const, ticks: [] };
  const panels = map.layers.map((layer, k): Panel => ({
    title: candidateName(candidates[k], k),
    shape,
    x: { label: "x", domain: xRange },
    y,
    draw: (frame) => [
      { kind: "image", png: picture(layer, map), box: frame.box },
      ...obstacleShapes(frame, facts.domain.length === 2 ? facts.obstacles : []),
    ],
  }));
  const caption =
    `${style.label} on ${facts.name}: where each candidate is dropped${
      map.rowAxis === "t" ? "" : " at the final time"
    }${facts.domain.length === 3 ? ", over all z" : ""}. ` +
    "White: never; black: in every field, on both sides of the face.";
  return figureOf({ name: `${id}.selection`, caption, columns: shape < 0.45 ? 1 : 2 }, panels, {
    styles: [{ ...style, marker: "none", dash: "none" }],
  });
}
