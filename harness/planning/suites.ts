export const PAPER_SCHEMES: readonly string[] = ["weno-cu6", "teno6-opt", "neno6"];

const PAPER_1D = [
  "sine",
  "multiwave",
  "shock-collision",
  "compound-wave",
  "sod",
  "lax",
  "shu-osher",
];

const CLASSIC_SCHEMES = ["weno5-js", "weno5-z", "teno6-opt"];

export interface Suite {
  readonly cases: readonly string[];
  /** Grids for the cases that run on more than their default one. */
  readonly grids?: Readonly<Record<string, readonly (readonly number[])[]>>;
  /** What is compared when no scheme is named. */
  readonly schemes: readonly string[];
}

export const SUITES: Readonly<Record<string, Suite>> = {
  "paper-1d": { cases: PAPER_1D, schemes: PAPER_SCHEMES },
  paper: {
    cases: [...PAPER_1D, "riemann-4", "riemann-6", "double-mach"],
    grids: { "double-mach": [[512, 128], [1024, 256]] },
    schemes: PAPER_SCHEMES,
  },
  robustness: {
    cases: [
      "sod-small",
      "double-rarefaction",
      "strong-shock",
      "blast-waves",
      "le-blanc",
      "multiwave-small",
      "multiwave-shifted",
    ],
    schemes: [...PAPER_SCHEMES, "neno6-inv", "weno5-js"],
  },
  "classic-1d": {
    cases: [
      "density-wave",
      "critical-sine",
      "multiwave",
      "sod",
      "lax",
      "shu-osher",
      "titarev-toro",
      "blast-waves",
      "sedov",
      "noh",
    ],
    schemes: CLASSIC_SCHEMES,
  },
  "classic-2d": {
    cases: [
      "isentropic-vortex",
      "gresho",
      "riemann-3",
      "riemann-12",
      "rayleigh-taylor",
      "kelvin-helmholtz",
      "shock-vortex",
      "double-mach",
      "forward-step",
      "implosion",
      "sedov-2d",
      "noh-2d",
      "jet-80",
      "jet-2000",
    ],
    schemes: CLASSIC_SCHEMES,
  },
  viscous: {
    cases: ["viscous-shock", "viscous-tube", "taylor-green-1600"],
    schemes: ["weno5-js", "teno6-opt", "neno6-inv"],
  },
};
