// Whether a run fits the machine, found out before it starts.
import process from "node:process";
import { InputError } from "../io/input_error.ts";
import { cellCount } from "../solver/grid.ts";
import { gridLabel } from "./grids.ts";

/** The runtime, the compiler and the workers. */
const OVERHEAD = 300e6;

/**
 * In states: the run's own, three of the integrator, one for a step aside or again, the primitive
 * field, and a checkpoint on its way from a worker to the disk.
 */
const STATES = 8;

export const memoryNeeded = (n: readonly number[], variables: number): number =>
  OVERHEAD + STATES * Float64Array.BYTES_PER_ELEMENT * variables * cellCount(n);

/** In bytes, within any limit of a container or a batch job. Unknown without the permission. */
export function machineMemory(): number | undefined {
  const permission = Deno.permissions.querySync({ name: "sys", kind: "systemMemoryInfo" });
  if (permission.state !== "granted") return undefined;
  return Math.min(Deno.systemMemoryInfo().total, process.constrainedMemory() || Infinity);
}

const gigabytes = (bytes: number) => `${Number((bytes / 1e9).toPrecision(3))} GB`;

export function checkMemory(
  name: string,
  n: readonly number[],
  variables: number,
  memory = machineMemory(),
): void {
  const needed = memoryNeeded(n, variables);
  if (!memory || needed <= Math.max(memory, 1.1 * OVERHEAD)) return;
  const factor = (Math.max(0, memory - OVERHEAD) / (needed - OVERHEAD)) ** (1 / n.length);
  const fitting = n.map((count) => Math.floor(factor * count));
  throw new InputError(
    `${name} on ${gridLabel(n)} cells needs about ${gigabytes(needed)} of memory, and this ` +
      `machine allows ${gigabytes(memory)}. ${
        fitting.includes(0) ? "Lower n." : `Lower n to ${gridLabel(fitting)} or less.`
      }`,
  );
}
