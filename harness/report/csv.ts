// @ts-types="@types/papaparse"
import Papa from "papaparse";

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export const csvOf = (rows: object[]): string =>
  Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: "\n" }) + "\n";
