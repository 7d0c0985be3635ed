import { join } from "node:path";
import { writeAtomically } from "../io/files.ts";
import type { FigureFormat } from "../planning/presentation.ts";
import { uniqueBy } from "../planning/unique.ts";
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
  warn: (message: string) => void,
): Promise<void> {
  if (formats.some((format) => format !== "svg")) {
    const { missingCharacters } = await import("./drawing/pdf.ts");
    const missing = missingCharacters(figures.flatMap(({ drawing }) => drawing.shapes));
    if (missing) {
      warn(
        `The font of PDF and PNG figures lacks ${missing}. Change those labels, or use the SVG.`,
      );
    }
  }
  // The study's own come first, and may take the name of one of the report's.
  for (const figure of uniqueBy(figures, ({ name }) => fileStem(name))) {
    const path = (ending: string) => join(folder, "figures", `${fileStem(figure.name)}.${ending}`);
    for (const format of formats) {
      await writeAtomically(path(format), await WRITERS[format](figure));
    }
    if (figure.csv) await writeAtomically(path("csv"), figure.csv);
  }
}
