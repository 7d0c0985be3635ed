const { log } = console;

/** Writes a result, even after `reserveStandardOutput`. */
export const writeResult = (text: string): void => log("%s", text);

/** Sends what plugins log to standard error, so that it cannot break a `--json` document. */
export function reserveStandardOutput(): void {
  console.log = console.info = console.debug = console.error;
}
