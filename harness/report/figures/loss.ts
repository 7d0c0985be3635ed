import { curveFigure } from "../charts/curve_figure.ts";
import type { Figure } from "../charts/figure.ts";
import type { Style } from "../charts/marks.ts";
import { BLACK } from "../drawing/shapes.ts";

export const lossFigure = (
  name: string,
  style: Style,
  history: readonly { epoch: number; trainingLoss: number; validationLoss: number }[],
): Figure =>
  curveFigure({ name, caption: `The training of ${style.label}.` }, [{
    title: style.label,
    x: { label: "epoch", domain: [0, history.at(-1)!.epoch + 1] },
    y: { label: "loss", log: true },
    curves: [
      {
        style: { label: "training", colour: BLACK },
        points: history.map(({ epoch, trainingLoss }) => [epoch, trainingLoss]),
      },
      {
        style: { ...style, label: "validation" },
        points: history.map(({ epoch, validationLoss }) => [epoch, validationLoss]),
      },
    ],
  }]);
