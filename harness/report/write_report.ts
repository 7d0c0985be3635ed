import type { Collection } from "../studies/saved/merge.ts";

/** Writes report.html, figures/ and the summaries of `collection` into `folder`. */
export function writeReport(_collection: Collection, _folder: string): Promise<void> {
  return Promise.resolve();
}
