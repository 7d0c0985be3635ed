import type { Place } from "../../compiler/loop.ts";

export const range = (length: number): number[] => Array.from({ length }, (_, k) => k);

export const uniform = (array: number, first: number, count = 1): Place[] =>
  range(count).map((k) => ({ array, offset: first + k, stride: 0 }));

export const reduced = (
  array: number,
  reduce: Place["reduce"],
  first: number,
  count = 1,
): Place[] => uniform(array, first, count).map((place) => ({ ...place, reduce }));

export const interleaved = (array: number, stride: number): Place[] =>
  range(stride).map((offset) => ({ array, offset, stride }));
