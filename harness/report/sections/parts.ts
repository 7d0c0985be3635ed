// The pieces that sections are built from.
import type { Figure } from "../figures/chart.ts";
import type { Styles } from "../figures/styles.ts";
import { type Markup, markup } from "../markup.ts";
import { markedCells, type Summary, warningNotes } from "../summary.ts";

export interface Section {
  readonly title: string;
  readonly body: Markup;
}

/** Wider than this, a figure would be too small to read on a phone, and scrolls instead. */
const WIDE = 600;

/** Puts figures on the page, and remembers them for figures/. */
export class Gallery {
  readonly figures: Figure[] = [];

  constructor(readonly styles: Styles) {}

  /** Figures with one caption between them show it once. */
  row(figures: readonly Figure[]): Markup {
    this.figures.push(...figures);
    const shared = figures.length > 1 &&
      figures.every(({ caption }) => caption === figures[0].caption);
    const items = figures.map(({ svg, caption, width }) =>
      markup`<figure class="${width > WIDE ? "wide" : ""}"><div>${svg}</div>${
        !shared && markup`<figcaption>${caption}</figcaption>`
      }</figure>`
    );
    return markup`<div class="figures">${items}</div>${
      shared && markup`<p class="caption">${figures[0].caption}</p>`
    }\n`;
  }
}

export const scrolling = (head: Markup, body: readonly Markup[]): Markup =>
  markup`<div class="scroll" tabindex="0"><table><thead>${head}</thead><tbody>${body}</tbody></table></div>\n`;

/** A summary less the columns that the heading above it already gives. */
export function summaryTable(summary: Summary, omitted: readonly string[] = []): Markup {
  const { columns, rows } = summary;
  const shown = (k: number) => !omitted.includes(columns[k].heading),
    kind = (k: number) => columns[k].numeric ? "number" : "";
  const head = markup`<tr>${
    columns.map(({ heading }, k) => shown(k) && markup`<th class="${kind(k)}">${heading}</th>`)
  }</tr>`;
  const body = rows.map((row) =>
    markup`<tr class="${row.best ? "best" : row.warnings?.length ? "warned" : ""}">${
      markedCells(columns, row).map((cell, k) =>
        shown(k) && markup`<td class="${kind(k)}">${cell}</td>`
      )
    }${
      row.failure &&
      markup`<td class="failed" colspan="${columns.length - row.cells.length}">${row.failure}</td>`
    }</tr>`
  );
  return markup`${scrolling(head, body)}${
    warningNotes(summary).map((note) => markup`<p class="warned">${note}</p>`)
  }`;
}

export const plainTable = (
  headings: readonly string[],
  rows: readonly (readonly string[])[],
  textColumns = headings.length,
): Markup =>
  summaryTable({
    columns: headings.map((heading, k) => ({ heading, numeric: k >= textColumns })),
    rows: rows.map((cells) => ({ cells, group: "", best: false })),
    groupedBy: [],
  });
