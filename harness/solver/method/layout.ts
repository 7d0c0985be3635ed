// Where the passes find their inputs and leave their outputs.
import { PADDING } from "../../compiler/loop.ts";

/** The most variables that an equation has. */
const MAX_VARIABLES = 16;

/** The numbers of a task that are the same for every cell. An entry for each axis takes three. */
export const Given = {
  time: 0,
  floor: 1,
  /** For the limiter: 2 dt/dx over the axis's share of the update. */
  ratio: 2,
  perLength: 5,
  /** The two of a sum of vectors. */
  factors: 8,
  /** Axis by axis, then field by field. */
  largestSpeeds: 10,
  length: 10 + 3 * MAX_VARIABLES,
} as const;

/** What a task finds in one tile. */
export const Found = {
  /** Anything but 0 if a value is not allowed. */
  fault: 0,
  /** The largest Σ speed/dx. */
  frequency: 1,
  /** The largest wave speed along each axis. */
  speed: 2,
  limitedFaces: 5,
  largestSpeeds: 8,
  /** Whole cache lines, so that threads do not contend. */
  length: 8 + 3 * MAX_VARIABLES,
} as const;

/** The most cells of a tile along x, and along the other axes. */
export const TILE = [256, 32, 32] as const;

/** A panel holds some parallel lines of a tile, one plane for each variable, with x fastest. */
export const PANEL_WIDTH = 32;

/** The distance in a panel between neighbours along an axis. */
export const panelStep = (axis: number): number => axis === 0 ? 1 : PANEL_WIDTH;

export const planeSize = (reach: number): number => PANEL_WIDTH * (TILE[1] + 2 * reach) + PADDING;

/** How far the viscous terms of a cell reach along an axis. */
export const HALO = 3;

/** A layer holds the cells of a tile at one z with their halo, one plane for each variable. */
const LAYER_PITCH = TILE[0] + 3 * PADDING;
export const LAYER = {
  pitch: LAYER_PITCH,
  size: LAYER_PITCH * (TILE[1] + 2 * HALO) + PADDING,
} as const;
