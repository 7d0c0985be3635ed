let compiled = 0;

/**
 * Compiles `source`, a function expression, with `constants` in scope.
 *
 * V8 optimises a loop for what it has seen, and a loop that has seen several schemes stops
 * inlining them. A fresh function for each use keeps one run's speed independent of the others.
 * Only this project's own text is compiled, never a user's.
 */
export function specialise<F>(constants: Record<string, unknown>, source: string): F {
  const names = Object.keys(constants).join(", ");
  // The serial number defeats V8's cache of compiled text.
  const body = `"use strict"; /* ${compiled++} */ const { ${names} } = scope; return ${source};`;
  return new Function("scope", body)(constants);
}

/** `text(0) … text(count - 1)`. */
export const unrolled = (count: number, text: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => text(index));

/** Names each array of a line `prefix0`, `prefix1`, … for `specialise`. */
export const named = (
  prefix: string,
  line: readonly Float64Array[],
): Record<string, Float64Array> =>
  Object.fromEntries(line.map((values, v) => [prefix + v, values]));
