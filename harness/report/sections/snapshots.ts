import type { CaseFacts } from "../../results/formats.ts";
import { timeText } from "../fields/solutions.ts";
import type { Shown } from "../figures/options.ts";
import { sliderFrames, spaceTimeFigure, stripFigure } from "../figures/snapshots.ts";
import { type Markup, markup } from "../markup.ts";
import { figureOnPage, type Gallery } from "./parts.ts";

/** The runs of one grid over time: a strip, in 1D an x-t diagram, and a slider. */
export async function snapshotsPart(
  facts: CaseFacts,
  all: readonly Shown[],
  gallery: Gallery,
): Promise<Markup | false> {
  const shown = all.filter(({ run }) => run.snapshots?.length);
  if (shown.length === 0) return false;
  const stem = `${facts.name}.${shown[0].run.record.n.join("x")}`, variable = facts.view?.variable;
  const finished = shown.filter(({ run }) => !run.record.failure);
  const figures = facts.domain.length === 1
    ? [await stripFigure(facts, shown, { name: `${stem}.strip`, variable })]
    : await Array.fromAsync(
      shown,
      (one) => stripFigure(facts, [one], { name: `${one.run.id}.strip`, variable }),
    );
  if (facts.domain.length === 1 && finished.length > 0) {
    figures.push(await spaceTimeFigure(facts, finished, { name: `${stem}.x-t`, variable }));
  }
  const frames = await sliderFrames(facts, shown), last = frames.length - 1;
  // Without scripts the slider stays hidden, and the last frame shows.
  return markup`<h4>Over time</h4>${gallery.row(figures)}<div class="slider">${
    frames.map(({ figure, time }, k) =>
      markup`<div data-time="${timeText(time)}"${k < last && markup` hidden`}>${
        figureOnPage(figure)
      }</div>`
    )
  }<label hidden><input type="range" min="0" max="${last}" value="${last}" aria-label="time"> <output></output></label></div>`;
}
