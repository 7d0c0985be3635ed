import type { PluginRegistry } from "../registry/registry.ts";
import type { Choice } from "../registry/choice.ts";
import { toBatch } from "../solver/batch.ts";
import { widthOf } from "../solver/problem.ts";
import { withTimeout } from "../registry/plugin_calls.ts";

const PHASES = 1024;

/** Only schemes with a length scale of their own notice it. */
const DX = 0.01;

/** 0.02, 0.04, … 3.14, π. */
const WAVENUMBERS = [...Array.from({ length: 157 }, (_, k) => (k + 1) / 50), Math.PI];

/** The modified wavenumber. Its imaginary part is negative where the scheme dissipates. */
export interface Spectrum {
  readonly scheme: string;
  readonly wavenumber: readonly number[];
  readonly real: readonly number[];
  readonly imaginary: readonly number[];
}

/**
 * Pirozzoli's (2006) approximate dispersion relation, in the limit of a short time and a long grid.
 * There a wave of unit amplitude meets the stencil at every phase ψ; if H is the first Fourier
 * coefficient of the face value over ψ, the modified wavenumber is -i H (1 - exp(-iφ)).
 */
export function spectrumOf(registry: PluginRegistry, choice: Choice): Spectrum {
  const scheme = registry.get("scheme", choice.name), width = widthOf(scheme.stencil);
  const reconstruct = toBatch(scheme.create(choice.values, { dx: DX }), scheme.stencil);
  const phase = (s: number) => 2 * Math.PI * (s + 0.5) / PHASES, faces = new Float64Array(PHASES);
  const points = WAVENUMBERS.map((phi) => {
    const stencils = Float64Array.from(
      { length: PHASES * width },
      (_, at) => Math.cos(phase(Math.floor(at / width)) + phi * (at % width - scheme.stencil.left)),
    );
    withTimeout(registry, scheme, () => reconstruct(stencils, PHASES, faces));
    const re = faces.reduce((sum, h, s) => sum + h * Math.cos(phase(s)), 0) * 2 / PHASES;
    const im = faces.reduce((sum, h, s) => sum - h * Math.sin(phase(s)), 0) * 2 / PHASES;
    if (!Number.isFinite(re + im)) {
      throw new Error(`it is not finite on a wave of wavenumber ${phi}`);
    }
    const versine = 1 - Math.cos(phi), sine = Math.sin(phi);
    return [re * sine + im * versine, im * sine - re * versine];
  });
  return {
    scheme: choice.label,
    wavenumber: WAVENUMBERS,
    real: points.map(([real]) => real),
    imaginary: points.map(([, imaginary]) => imaginary),
  };
}
