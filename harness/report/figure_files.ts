import { join } from "node:path";
import { writeAtomically } from "../io/files.ts";
import type { FigureFormat } from "../planning/presentation.ts";
import type { Figure } from "./charts/figure.ts";
import { svgOf } from "./drawing/svg.ts";

/** Their libraries are large, so they load only when asked for. */
const WRITERS: Record<FigureFormat, (figure: Figure) => Promise<string | Uint8Array>> = {
  svg: ({ drawing, caption }) => Promise.resolve(`${svgOf(drawing, caption).text}\n`),
  pdf: async ({ drawing, caption }) => (await import("./drawing/pdf.ts")).pdfOf(drawing, caption),
  png: async ({ drawing }) => (await import("./drawing/png.ts")).pngOf(drawing),
};

export const fileStem = (name: string): string => name.replace(/[:=+]/g, "_");

/** Writes each figure in each format, and the data of its curves, into figures/ in `folder`. */
export async function writeFigures(
  figures: readonly Figure[],
  formats: readonly FigureFormat[],
  folder: string,
): Promise<void> {
  for (const figure of figures) {
    const path = (ending: string) => join(folder, "figures", `${fileStem(figure.name)}.${ending}`);
    for (const format of formats) {
      await writeAtomically(path(format), await WRITERS[format](figure));
    }
    if (figure.csv) await writeAtomically(path("csv"), figure.csv);
  }
}
