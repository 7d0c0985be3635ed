import { cellCount } from "./grid.ts";
import { STRIP_CELLS } from "./lines.ts";

/** What the threads of a run share. Work comes in chunks; each leaves its findings in `notes`. */
export interface Workspace {
  state: Float64Array;
  rate: Float64Array;
  readonly clock: Float64Array;
  readonly notes: Float64Array;
}

/** Entries of `clock`. */
export const Clock = {
  time: 0,
  /** For the limiter, one for each axis: 2 dt/dx over the axis's share of the update. */
  ratio: 1,
  floor: 3,
  length: 4,
} as const;

/** Entries of one chunk's notes. */
export const Note = {
  /** The first cell with a value that is not allowed, or -1. */
  badCell: 0,
  badVariable: 1,
  badValue: 2,
  /** The largest Σ speed/dx, and its cell. */
  frequency: 3,
  fastestCell: 4,
  /** The largest speed/dx of each axis. */
  axisFrequency: 5,
  limitedFaces: 7,
  /** A cache line apart, so that threads do not contend. */
  length: 8,
} as const;

/** A sweep's phase is its axis. */
export const INSPECTION = 2;

/** `badVariable` when the primitive variables are sound and the wave speed is not. */
export const WAVE_SPEED = -1;

export const STRIPS_PER_CHUNK = 8;

/** Room for the notes of the phase with the most chunks. */
export function notesLength(n: readonly number[]): number {
  const strips = n.map((along) => cellCount(n) / along * Math.ceil(along / STRIP_CELLS));
  return Note.length * Math.ceil(Math.max(...strips) / STRIPS_PER_CHUNK);
}
