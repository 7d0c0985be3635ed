import * as Plot from "@observablehq/plot";
import { encode } from "fast-png";
import type { CaseFacts, SavedRun } from "../../results/formats.ts";
import type { Selection } from "../../measures/selection.ts";
import { chart, document, type Figure, figure, type Panel, type Point, title } from "./chart.ts";
import { frameFor } from "./contours.ts";
import type { Style } from "./styles.ts";

const SIDE = 150;
const GREYS = 16;

export function candidateName([first, last]: readonly [number, number], k: number): string {
  const point = (offset: number) =>
    offset === 0 ? "i" : `i${offset < 0 ? "−" : "+"}${Math.abs(offset)}`;
  return `S${k}: ${point(first)} … ${point(last)}`;
}

/** Grey grows as the square root of the share, so that a single drop can be seen. */
function picture(layer: string, { columns, rows }: Selection["map"]): string {
  const shares = Uint8Array.fromBase64(layer);
  const data = Uint8Array.from({ length: columns * rows }, (_, pixel) => {
    const share = shares[(rows - 1 - Math.floor(pixel / columns)) * columns + pixel % columns] /
      255;
    return 255 - Math.ceil((GREYS - 1) * Math.sqrt(share)) * 255 / (GREYS - 1);
  });
  return `data:image/png;base64,${
    encode({ width: columns, height: rows, data, channels: 1 }).toBase64()
  }`;
}

/** Plot's raster mark needs a canvas, which there is not. */
const imageMark = (href: string): Plot.RenderFunction => (_index, _scales, _values, size) => {
  const image = document.createElementNS("http://www.w3.org/2000/svg", "image");
  const width = size.width - size.marginLeft - size.marginRight,
    height = size.height - size.marginTop - size.marginBottom;
  const attributes = {
    href,
    x: size.marginLeft,
    y: size.marginTop,
    width,
    height,
    preserveAspectRatio: "none",
    style: "image-rendering:pixelated",
  };
  for (const [name, value] of Object.entries(attributes)) image.setAttribute(name, String(value));
  return image;
};

/** Where each candidate was dropped. */
export function selectionFigure(
  facts: CaseFacts,
  { id, record }: SavedRun,
  { candidates, map }: Selection,
  style: Style,
): Figure {
  const [xRange, yRange] = facts.domain,
    frame: Point = yRange ? frameFor(facts.domain, SIDE) : [SIDE + 10, SIDE - 30];
  const y = yRange
    ? { label: "y", domain: yRange }
    : map.rowAxis === "t"
    ? { label: "t", domain: [0, record.time] as const }
    : { label: "final time", domain: [0, 1] as const, ticks: [] };
  const panels = map.layers.map((layer) =>
    chart({ label: "x", domain: xRange }, y, [imageMark(picture(layer, map))], frame)
  );
  const across = frame[0] > 1.5 * SIDE ? 1 : 2, rows: Panel[][] = [];
  for (let k = 0; k < panels.length; k += across) {
    const row = panels.slice(k, k + across);
    rows.push(
      row.map(({ width }, j) => title(candidateName(candidates[k + j], k + j), width)),
      row,
    );
  }
  const caption =
    `${style.label} on ${facts.name}: where each candidate is dropped${
      map.rowAxis === "t" ? "" : " at the final time"
    }. ` +
    "White: never; black: in every field, on both sides of the face.";
  return figure(`${id}.selection`, caption, title(style.label, across * panels[0].width), ...rows);
}
