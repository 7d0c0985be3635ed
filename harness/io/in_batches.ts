const BATCH = 16;

/** `work` on each item, a few at a time: one after another, thousands of small files take minutes. */
export async function inBatches<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let first = 0; first < items.length; first += BATCH) {
    const batch = items.slice(first, first + BATCH).map(work);
    // After a failure, nothing is still under way.
    await Promise.allSettled(batch);
    results.push(...await Promise.all(batch));
  }
  return results;
}
