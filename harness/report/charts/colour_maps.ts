// @ts-types="@types/d3-scale-chromatic"
import * as chromatic from "d3-scale-chromatic";
import { encode } from "fast-png";
import type { COLOUR_MAP_NAMES } from "../../planning/presentation.ts";

export type ColourMap = typeof COLOUR_MAP_NAMES[number];

/** One more entry of the palette is for cells that have no value. */
const STEPS = 255, NO_VALUE = [255, 255, 255];

/** The sRGB grey whose lightness, L*, is a share of white's. */
function grey(share: number): string {
  const light = share > 0.08 ? ((share + 0.16) / 1.16) ** 3 : share / 9.033;
  const level = 255 * (light > 0.0031308 ? 1.055 * light ** (1 / 2.4) - 0.055 : 12.92 * light);
  return `rgb(${Array(3).fill(Math.round(level))})`;
}

const MAPS: Record<ColourMap, (share: number) => string> = {
  viridis: chromatic.interpolateViridis,
  magma: chromatic.interpolateMagma,
  inferno: chromatic.interpolateInferno,
  plasma: chromatic.interpolatePlasma,
  cividis: chromatic.interpolateCividis,
  grey,
  "blue-red": (share) => chromatic.interpolateRdBu(1 - share),
};

export const paletteOf = (map: ColourMap): number[][] =>
  Array.from({ length: STEPS }, (_, k) => {
    const colour = MAPS[map](k / (STEPS - 1));
    return colour.startsWith("#")
      ? [...Uint8Array.fromHex(colour.slice(1))]
      : colour.match(/\d+/g)!.map(Number);
  });

/** A PNG of `columns` by `rows` cells, the first row at the bottom. Shares outside 0 to 1 saturate. */
export function pictureOf(
  [columns, rows]: readonly number[],
  map: ColourMap,
  shareAt: (cell: number) => number,
): Uint8Array {
  const data = new Uint8Array(columns * rows).map((_, pixel) => {
    const share = shareAt((rows - 1 - Math.floor(pixel / columns)) * columns + pixel % columns);
    return Number.isNaN(share)
      ? STEPS
      : Math.max(0, Math.min(STEPS - 1, Math.floor(share * STEPS)));
  });
  const palette = [...paletteOf(map), NO_VALUE];
  return encode({ width: columns, height: rows, data, channels: 1, depth: 8, palette }, {
    zlib: { level: 9 },
  });
}
