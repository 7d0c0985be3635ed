/** Every flag of every command. One without a `value` is a switch; a `list` takes commas. */
export const FLAGS = {
  scheme: {
    value: "A,B",
    list: true,
    help: "schemes, or all; parameters follow colons: teno6-opt:cutoff=1e-5",
  },
  case: { value: "A,B", list: true, help: "cases, or all" },
  suite: { value: "NAME", help: "a named set of cases: paper-1d, paper, robustness" },
  equation: { value: "A,B", list: true, help: "the cases of these equations" },
  integrator: { value: "A,B", list: true, help: "time integrators, or all (default ssp-rk3)" },
  n: {
    value: "N,…",
    list: true,
    help: "cells: 100,200 or 512x128; in 2D one count is along x, with square cells",
  },
  cfl: { value: "NUMBER", help: "the CFL number, up to 10" },
  "t-end": { value: "TIME", help: "the final time" },
  positivity: { help: "turn on the positivity-preserving flux limiter" },
  reference: { value: "FILE", help: "take errors against this CSV file (one 1D case)" },
  plugin: { value: "FILE", list: true, help: "load plugins from a file of your own" },
  workers: { value: "N", help: "threads (default: all cores)" },
  fixtures: { value: "DIR", help: "a folder of your own goldens" },
  tolerance: {
    value: "NUMBER",
    help: "allowed drift, as a share of the field's size (default 1e-12)",
  },
  update: { help: "record the goldens that are missing or differ" },
  out: { value: "PATH", help: "where to save" },
  force: { help: "replace what --out already holds" },
  resume: { help: "keep what is done, and go on from the checkpoints" },
  "checkpoint-every": { value: "SECONDS", help: "how often a long run is saved (default 60)" },
  shard: { value: "K/N", help: "run the K-th of N parts of the study" },
  model: { value: "NAME", help: "neno6 (default) or neno6-inv" },
  recipe: { value: "NAME", help: "default, or paper for the paper's 1000 epochs" },
  seed: { value: "N", help: "the seed of the data and of the first weights" },
  epochs: { value: "N", help: "override the recipe's number of epochs" },
  samples: { value: "N", help: "override the recipe's number of samples" },
  json: { help: "print one JSON document in place of the table" },
  help: { help: "show this text" },
} as const satisfies Record<string, { value?: string; list?: boolean; help: string }>;

export type Flag = keyof typeof FLAGS;

/** The flags that say what to run. */
export const STUDY_FLAGS: readonly Flag[] = [
  "scheme",
  "case",
  "suite",
  "equation",
  "integrator",
  "n",
  "cfl",
  "t-end",
  "positivity",
  "plugin",
  "workers",
  "fixtures",
];

/** The flags that save, resume and divide a study. */
export const SAVING_FLAGS: readonly Flag[] = [
  "out",
  "force",
  "resume",
  "checkpoint-every",
  "shard",
];
