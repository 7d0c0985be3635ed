import { InputError } from "../../io/input_error.ts";
import type { Collection } from "../../results/merge.ts";
import { checkFigure, checkTable } from "../described/check.ts";
import { contentsOf } from "../described/contents.ts";
import { describedFigure } from "../described/figure.ts";
import { describedTable } from "../described/table.ts";
import { type Markup, markup } from "../markup.ts";
import { type Gallery, type Section, summaryTable } from "./parts.ts";

/** The figures and tables that the study asks for. One that cannot be made is left out, with word to `warn`. */
export async function describedSections(
  collection: Collection,
  gallery: Gallery,
  warn: (message: string) => void,
): Promise<Section[]> {
  const { presentation: { figures = [], tables = [] } = {}, shard } = collection.results;
  // A part of a study has only some of the runs.
  if (figures.length + tables.length === 0 || shard.count > 1) return [];
  const source = { ...collection, styles: gallery.styles, times: gallery.times };
  const contents = contentsOf(collection), parts: Markup[] = [];
  const add = async (what: string, name: string, make: () => Markup | Promise<Markup>) => {
    try {
      parts.push(markup`<h4>${what}s/${name}</h4>${await make()}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(`The ${what} ${name} is left out. ${error.message}`);
    }
  };
  for (const entry of figures) {
    await add("figure", entry.name, async () => {
      checkFigure(entry, contents);
      return gallery.row([await describedFigure(entry, source, warn)]);
    });
  }
  for (const entry of tables) {
    await add("table", entry.name, () => {
      checkTable(entry, contents);
      const { latex, summary } = describedTable(entry, source);
      gallery.tables.set(entry.name, latex);
      return summaryTable(summary);
    });
  }
  return parts.length > 0
    ? [{ title: "The study's figures and tables", body: markup`${parts}` }]
    : [];
}
