/** The first item with each key, in order. */
export const uniqueBy = <T>(items: readonly T[], key: (item: T) => string): T[] =>
  [...Map.groupBy(items, key).values()].map(([first]) => first);
