// What every format can draw. Lengths are in points, from the top left corner.

export type Point = readonly [number, number];

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Paint {
  /** Colours are `#rrggbb`. */
  readonly stroke?: string;
  readonly fill?: string;
  readonly width?: number;
  readonly dashes?: readonly number[];
}

export interface Lines extends Paint {
  readonly kind: "lines";
  /** Each is x, y, x, y, … */
  readonly lines: readonly (readonly number[])[];
  readonly closed?: boolean;
}

export interface Circles extends Paint {
  readonly kind: "circles";
  readonly centres: readonly Point[];
  readonly radius: number;
}

export interface Text {
  readonly kind: "text";
  readonly text: string;
  /** On the baseline. */
  readonly at: Point;
  readonly size: number;
  readonly anchor: "start" | "middle" | "end";
  /** It reads from the bottom up. */
  readonly upright?: boolean;
}

export interface Image {
  readonly kind: "image";
  readonly png: Uint8Array;
  readonly box: Box;
}

export interface Clipped {
  readonly kind: "clipped";
  readonly box: Box;
  readonly shapes: readonly Shape[];
}

export type Shape = Lines | Circles | Text | Image | Clipped;

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export const POINTS_PER_MM = 72 / 25.4;
export const BLACK = "#000000", WHITE = "#ffffff";

export const rectangle = ({ x, y, width, height }: Box, paint: Paint): Lines => ({
  kind: "lines",
  lines: [[x, y, x + width, y, x + width, y + height, x, y + height]],
  closed: true,
  ...paint,
});

export const boxBetween = ([x0, y0]: Point, [x1, y1]: Point): Box => ({
  x: Math.min(x0, x1),
  y: Math.min(y0, y1),
  width: Math.abs(x1 - x0),
  height: Math.abs(y1 - y0),
});
