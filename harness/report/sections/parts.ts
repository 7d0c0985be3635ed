// The pieces that sections are built from.
import type { Results } from "../../results/formats.ts";
import type { RunRecord } from "../../running/record.ts";
import type { Figure } from "../charts/figure.ts";
import { svgOf } from "../drawing/svg.ts";
import type { Styled } from "../figures/series.ts";
import { Styles } from "../figures/styles.ts";
import { type Markup, markup } from "../markup.ts";
import { markedCells, type Summary, warningNotes } from "../summary.ts";
import { Times } from "../times.ts";

export interface Section {
  readonly title: string;
  readonly body: Markup;
}

/** Pixels of the page to a point of a figure: as a rule, and the least that can still be read. */
const SCALE = 1.6, LEAST_SCALE = 1.15;

/** A figure that is too wide for a phone scrolls. */
export const figureOnPage = ({ drawing, caption }: Figure, captioned = true): Markup =>
  markup`<figure style="width:${Math.round(SCALE * drawing.width)}px;--least:${
    Math.round(LEAST_SCALE * drawing.width)
  }px"><div>${svgOf(drawing, caption)}</div>${
    captioned && markup`<figcaption>${caption}</figcaption>`
  }</figure>`;

/** Puts figures on the page, and remembers them for figures/. */
export class Gallery {
  readonly figures: Figure[] = [];
  /** LaTeX files for tables/, by name. */
  readonly tables = new Map<string, string>();
  readonly styles: Styles;
  readonly times: Times;

  constructor(results: Pick<Results, "schemes" | "runs" | "presentation" | "timings">) {
    this.styles = new Styles(results);
    this.times = new Times(results);
  }

  styled(records: readonly RunRecord[]): Styled[] {
    return records.map((record) => ({ record, style: this.styles.ofRun(record) }));
  }

  /** Figures with one caption between them show it once. */
  row(figures: readonly Figure[]): Markup {
    this.figures.push(...figures);
    const shared = figures.length > 1 &&
      figures.every(({ caption }) => caption === figures[0].caption);
    const items = figures.map((figure) => figureOnPage(figure, !shared));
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
