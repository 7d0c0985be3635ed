import type { Spectrum } from "../../measures/spectrum.ts";
import { curveFigure, type CurvePanel } from "../charts/curve_figure.ts";
import type { Figure } from "../charts/figure.ts";
import type { Style } from "../charts/marks.ts";
import { curveLayout, type Options, outlineOf, relabelled } from "./options.ts";
import { REFERENCE_STYLE } from "./styles.ts";

const PARTS = {
  real: "Dispersion: the real part of the modified wavenumber.",
  imaginary: "Dissipation: the imaginary part. Above zero, a wave grows.",
};

export function spectrumFigure(
  spectra: readonly { readonly spectrum: Spectrum; readonly style: Style }[],
  options: Options<"spectrum">,
  parts: readonly (keyof typeof PARTS)[] = ["real", "imaginary"],
): Figure {
  const panels = parts.map((part): CurvePanel => ({
    x: { label: "wavenumber × Δx", domain: [0, Math.PI] },
    y: { label: `${part} part` },
    shape: 0.8,
    curves: [
      {
        style: { ...REFERENCE_STYLE, label: "exact" },
        points: [[0, 0], [Math.PI, part === "real" ? Math.PI : 0]],
      },
      ...spectra.map(({ spectrum, style }) => ({
        style,
        points: spectrum.wavenumber.map((phi, k) => [phi, spectrum[part][k]] as const),
      })),
    ],
  }));
  const caption = parts.map((part) => PARTS[part]).join(" ");
  return curveFigure(
    outlineOf(options, parts.length, { caption, ...curveLayout(options, parts.length) }),
    relabelled(options, panels),
  );
}
