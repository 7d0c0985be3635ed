// Figures of whole studies: cost, convergence, spectra and training.
import * as Plot from "@observablehq/plot";
import type { ConvergenceRecord } from "../../running/record.ts";
import type { Errors } from "../../measures/errors.ts";
import type { RunRecord } from "../../running/record.ts";
import type { Spectrum } from "../../measures/spectrum.ts";
import { NORM_NAMES } from "../summary.ts";
import { type Axis, padded } from "./axes.ts";
import {
  chart,
  dotMark,
  type Figure,
  figure,
  legend,
  lineMark,
  type Point,
  seriesMarks,
  title,
} from "./chart.ts";
import { REFERENCE_STYLE, type Style, type Styles } from "./styles.ts";

export interface Series {
  readonly style: Style;
  readonly points: Point[];
}

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const logAxis = (label: string, series: readonly Series[], k: 0 | 1): Axis => (
  {
    label,
    log: true,
    domain: padded(series.flatMap(({ points }) => points.map((point) => point[k])), true),
  }
);

/** Each point is a problem's (cost, error), both over the least of that problem. */
export function costFigure(series: readonly Series[]): Figure {
  const marks = series.flatMap(({ style, points }) => {
    const mean: Point = [
      geometricMean(points.map(([cost]) => cost)),
      geometricMean(points.map(([, error]) => error)),
    ];
    return [
      dotMark(points, style),
      dotMark([mean], style, { r: 6.5, fill: style.colour, stroke: "#000" }),
    ];
  });
  const panel = chart(
    logAxis("time / least time", series, 0),
    logAxis("L1 error / least L1 error", series, 1),
    marks,
  );
  const caption =
    "Error against cost; lower left is better. Open markers are single cases, filled ones their geometric mean.";
  return figure("error-cost", caption, legend(series.map(({ style }) => style)), panel);
}

const caveat = (runs: readonly RunRecord[]) =>
  runs.some(({ warnings }) => warnings?.length) ? " Some of these runs have a warning." : "";

/** The runs with an error that a logarithmic axis can show, by series. */
function seriesOf<R extends RunRecord>(
  runs: readonly R[],
  styles: Styles,
  point: (run: R, errors: Errors) => Point,
) {
  const shown = runs.filter((run) =>
    run.errors && point(run, run.errors).every((value) => value > 0)
  );
  return [...Map.groupBy(shown, (run) => styles.ofRun(run).label).values()].map((unsorted) => {
    const members = unsorted.toSorted((a, b) => a.n[0] - b.n[0]);
    return {
      style: styles.ofRun(members[0]),
      members,
      points: members.map((run) => point(run, run.errors!)),
    };
  });
}

export function workFigure(name: string, runs: readonly RunRecord[], styles: Styles): Figure {
  const series = seriesOf(runs, styles, ({ seconds }, { l1 }) => [seconds, l1]);
  const panel = chart(
    logAxis("time in seconds", series, 0),
    logAxis("L1 error", series, 1),
    series.flatMap(({ points, style }) => seriesMarks(points, style, 0, true)),
  );
  return figure(
    `${name}.work`,
    `${name}: error against cost, over the grids.${caveat(runs)}`,
    legend(series.map(({ style }) => style)),
    panel,
  );
}

export function convergenceFigure(
  name: string,
  runs: readonly ConvergenceRecord[],
  norm: keyof Errors,
  styles: Styles,
): Figure {
  const series = seriesOf(runs, styles, ({ n }, errors) => [n[0], errors[norm]]);
  const sunk = series.flatMap(({ members, points }) =>
    points.filter((_, k) => members[k].roundOff[norm])
  );
  const marks = [
    ...series.flatMap(({ points, style }) => seriesMarks(points, style, 0, true)),
    Plot.dot(sunk, { symbol: "times", r: 8, stroke: "#000" }),
  ];
  const labelled = series.map(({ style, members }) => {
    const order = members.findLast(({ orders }) => orders[norm] !== null)?.orders[norm];
    return {
      ...style,
      label: typeof order === "number" ? `${style.label}: order ${order.toFixed(2)}` : style.label,
    };
  });
  const counts = [...new Set(runs.map(({ n }) => n[0]))];
  const x = {
    ...logAxis("cells along x", series, 0),
    ticks: counts.length <= 8 ? counts : undefined,
  };
  const caption = `${name}: ${NORM_NAMES[norm]} error, with the last observed order.${
    sunk.length > 0 ? " Crossed points are at the round-off floor." : ""
  }${caveat(runs)}`;
  return figure(
    `${name}.convergence-${norm}`,
    caption,
    legend(labelled),
    chart(x, logAxis(`${NORM_NAMES[norm]} error`, series, 1), marks),
  );
}

export function spectrumFigures(spectra: readonly Spectrum[], styles: Styles): Figure[] {
  const exact = { ...REFERENCE_STYLE, label: "exact" },
    key = legend([exact, ...spectra.map(({ scheme }) => styles.ofScheme(scheme))]);
  const draw = (name: string, part: "real" | "imaginary", caption: string, ideal: Point[]) => {
    const marks = spectra.flatMap((spectrum, k) =>
      seriesMarks(
        spectrum.wavenumber.map((phi, j) => [phi, spectrum[part][j]]),
        styles.ofScheme(spectrum.scheme),
        k,
      )
    );
    const y = {
      label: `${part} part`,
      domain: padded([0, ...spectra.flatMap((spectrum) => spectrum[part])]),
    };
    return figure(
      name,
      caption,
      key,
      chart({ label: "wavenumber × Δx", domain: [0, Math.PI] }, y, [
        lineMark(ideal, exact, 0.9),
        ...marks,
      ]),
    );
  };
  return [
    draw("dispersion", "real", "Dispersion: the real part of the modified wavenumber.", [[0, 0], [
      Math.PI,
      Math.PI,
    ]]),
    draw("dissipation", "imaginary", "Dissipation: the imaginary part. Above zero, a wave grows.", [
      [0, 0],
      [Math.PI, 0],
    ]),
  ];
}

export function lossFigure(
  name: string,
  style: Style,
  history: readonly { epoch: number; trainingLoss: number; validationLoss: number }[],
): Figure {
  const series: Series[] = [
    {
      style: { label: "training", colour: "#000" },
      points: history.map(({ epoch, trainingLoss }) => [epoch, trainingLoss]),
    },
    {
      style: { ...style, label: "validation" },
      points: history.map(({ epoch, validationLoss }) => [epoch, validationLoss]),
    },
  ];
  const x = { label: "epoch", domain: [0, history.at(-1)!.epoch + 1] as const };
  const panel = chart(
    x,
    logAxis("loss", series, 1),
    series.flatMap(({ points, style }) => seriesMarks(points, style)),
  );
  return figure(
    name,
    `The training of ${style.label}.`,
    title(style.label),
    legend(series.map(({ style }) => style)),
    panel,
  );
}
