// A line with the format, its version and a checksum of the rest; a line of JSON; then the state.
import { sha256 } from "../io/files.ts";
import type { Snapshot } from "../solver/simulation.ts";
import { type Identity, sameIdentity, upToDate } from "./compare_identities.ts";
import type { SavedRun } from "./formats.ts";

/** A run's state, with the snapshots that it has saved so far. */
export type Checkpoint = Snapshot & Pick<SavedRun, "snapshots">;

const FORMAT = "shockbench-checkpoint";
const VERSION = "1";
const NEWLINE = 10;

export function encodeCheckpoint(
  identity: Identity,
  { state, ...reached }: Checkpoint,
): Uint8Array[] {
  const encode = (line: string) => new TextEncoder().encode(`${line}\n`);
  const pieces = [
    encode(JSON.stringify({ identity, reached })),
    new Uint8Array(state.buffer, state.byteOffset, state.byteLength),
  ];
  return [encode(`${FORMAT} ${VERSION} ${sha256(...pieces)}`), ...pieces];
}

/** The snapshot, or why it cannot be used. */
export function decodeCheckpoint(identity: Identity, bytes: Uint8Array): Checkpoint | string {
  const headerAt = bytes.indexOf(NEWLINE) + 1, stateAt = bytes.indexOf(NEWLINE, headerAt) + 1;
  const text = (from: number, to: number) =>
    new TextDecoder().decode(bytes.subarray(from, to)).trim();
  const [format, version, checksum] = text(0, headerAt).split(" ");
  if (format === FORMAT && version !== VERSION) {
    return `has format version ${version}, not ${VERSION}`;
  }
  if (format !== FORMAT || checksum !== sha256(bytes.subarray(headerAt))) {
    return "is damaged or cut off";
  }
  const header = JSON.parse(text(headerAt, stateAt));
  if (!sameIdentity(upToDate(header.identity), identity)) return "belongs to another run";
  return { ...header.reached, state: new Float64Array(bytes.slice(stateAt).buffer) };
}
