// Every setting of a study, declared once. From an entry come its flag and help, its field in study
// files, its option in the library and, with `run`, its place in plans, records, goldens, IDs and
// identities. Add new entries at the end: IDs depend on the order.
import * as v from "valibot";
import { InputError, unknownName } from "../io/input_error.ts";
import { checkPositive, parseNumber } from "../io/numbers.ts";
import { finite } from "../io/stored.ts";
import type { Choice } from "../registry/choice.ts";
import { positive } from "../registry/shapes.ts";
import { about, caseEntry, list, oneOrList, pluginEntry } from "./entry_schemas.ts";
import { parseGrid } from "./grids.ts";
import { parseSeedRange, type SeedRange } from "./seeds.ts";
import type { RunSetting, Setting } from "./setting.ts";
import { checkSnapshot, parseSnapshot, type SnapshotChoice } from "./snapshot_times.ts";

const DEFAULT_CFL = 0.4;
const MAX_CFL = 10;
const MAX_TIME = 1e12;
const ENGINES = ["auto", "native", "js"] as const;

/** A class, since the package's type declarations need a written type on each entry. */
export class Settings {
  /**
   * Names, each optionally with `:parameter=value`, or `all`. Default: the paper's three and any
   * added.
   */
  readonly schemes: Setting<"scheme", readonly string[]> = {
    flag: "scheme",
    value: "A,B",
    help: "schemes, or all; parameters follow colons: teno6-opt:cutoff=1e-5",
    list: true,
    plugins: "scheme",
    schema: about("Names, or names with parameters", list(pluginEntry)),
  };

  /**
   * Names, each optionally with `:parameter=value`, or `all`. Default: any added cases, or else the
   * suite `paper-1d`.
   */
  readonly cases: Setting<"case", readonly string[]> = {
    flag: "case",
    value: "A,B",
    help: "cases, or all; parameters follow colons: gresho:mach=0.01",
    list: true,
    schema: about("Names, names with parameters, or Riemann problems", list(caseEntry)),
  };

  /** Adds a named set of cases. */
  readonly suite: Setting<"suite", string> = {
    flag: "suite",
    value: "NAME",
    help: "a named set of cases: paper-1d, paper, robustness, classic-1d, classic-2d, viscous",
    schema: about("A named set of cases", v.string()),
  };

  /** Keeps only the cases of these equations; on its own, it takes all their cases. */
  readonly equations: Setting<"equation", readonly string[]> = {
    flag: "equation",
    value: "A,B",
    help: "the cases of these equations",
    list: true,
    schema: about("Keeps the cases of these equations", list(v.string())),
  };

  /** Default `ssp-rk3`. */
  readonly integrators: Setting<"integrator", readonly string[]> = {
    flag: "integrator",
    value: "A,B",
    help: "time integrators, or all (default ssp-rk3)",
    list: true,
    plugins: "integrator",
    schema: about("Names, or names with parameters", list(pluginEntry)),
  };

  /** Cell counts, [nx, ny] or [nx, ny, nz]. One count is that along x, with square or cubic cells. */
  readonly n: Setting<"n", readonly (number | readonly number[])[]> = {
    flag: "n",
    value: "N,…",
    help: "cells: 100,200, 512x128 or 64x32x32; one count is along x, with square or cubic cells",
    list: true,
    parse: parseGrid,
    schema: about(
      'Grids: 100, [512, 128] or "512x128"',
      list(v.union([v.number(), v.array(v.number()), v.string()])),
    ),
  };

  /** One CFL number, or several, each with runs of its own. */
  readonly cfl: RunSetting<"cfl", number | readonly number[], number> = {
    flag: "cfl",
    value: "NUMBER,…",
    help: `CFL numbers, up to ${MAX_CFL}`,
    list: "or one",
    parse: parseNumber,
    check: (what, cfl) => checkPositive(what, cfl, MAX_CFL),
    schema: about("A CFL number, or a list of them", oneOrList(positive)),
    run: {
      default: ({ cfl }) => cfl ?? DEFAULT_CFL,
      crossed: true,
      decidesResult: true,
      stored: finite,
    },
  };

  readonly tEnd: RunSetting<"t-end", number> = {
    flag: "t-end",
    value: "TIME",
    help: "the final time",
    parse: parseNumber,
    check: (what, time) => checkPositive(what, time, MAX_TIME),
    schema: positive,
    run: { default: ({ tEnd }) => tEnd, decidesResult: true, sameForCase: true, stored: finite },
  };

  /** Turns the positivity-preserving flux limiter on or off. Default: as the case says. */
  readonly positivity: RunSetting<"positivity", boolean> = {
    flag: "positivity",
    help: "turn on the positivity-preserving flux limiter",
    offHelp: "turn it off in the cases that have it on by default",
    schema: about("Turns the positivity limiter on or off", v.boolean()),
    run: {
      default: ({ positivity }) => positivity ?? false,
      decidesResult: true,
      sameForCase: true,
      stored: v.boolean(),
    },
  };

  /** A CSV file that replaces the reference solution of a single case. */
  readonly reference: Setting<"reference", string> = {
    flag: "reference",
    value: "FILE",
    help: "take errors against this CSV file (one case)",
    commands: ["bench", "converge", "solve"],
    path: true,
    schema: about("A CSV file to take errors against, relative to this file", v.string()),
  };

  /** What errors are taken on: a primitive variable or a monitor. Default: the first variable. */
  readonly variable: Setting<"variable", string> = {
    flag: "variable",
    value: "NAME",
    help: "take errors on this variable, such as p, or on this monitor over time",
    commands: ["bench", "converge", "solve"],
    check: (what, name) => {
      if (typeof name !== "string") throw new InputError(`${what} must be one name, such as "p".`);
    },
    schema: about("The variable or monitor that errors are taken on", v.string()),
  };

  /** Runs each case that has a parameter `seed` once for each of these: `"1..200"`, `[3, 17]`. */
  readonly seeds: Setting<"seeds", SeedRange | readonly SeedRange[]> = {
    flag: "seeds",
    value: "A..B,…",
    help: "run each case that has a seed on all of these: 1..200",
    commands: ["bench"],
    list: "or one",
    check: parseSeedRange,
    schema: about(
      'For the cases that have a seed: "1..200", or a list of seeds and ranges',
      v.union([v.number(), v.string(), list(v.union([v.number(), v.string()]))]),
    ),
  };

  /** The scheme that the others are compared with. Default, for an ensemble: the first. */
  readonly baseline: Setting<"baseline", string> = {
    flag: "baseline",
    value: "SCHEME",
    help: "compare each scheme's error with this one's (default with --seeds: the first)",
    commands: ["bench"],
    schema: about("The scheme that the others are compared with", v.string()),
  };

  /** Default `auto`: native code where there is a C compiler and the runs are long enough. */
  readonly engine: RunSetting<"engine", "auto" | "native" | "js"> = {
    flag: "engine",
    value: "NAME",
    help: "auto (the default), native (vector C, which needs a C compiler) or js",
    check(what, name) {
      if (!ENGINES.includes(name)) throw unknownName(what.replace("--", ""), name, ENGINES);
    },
    schema: about("What runs the solver's loops", v.picklist(ENGINES)),
    run: {
      default: () => "auto",
      decidesResult: false,
      stored: v.picklist(ENGINES),
      implied: "js",
    },
  };

  /** Names, each optionally with `:parameter=value`, or `all` that fit. Default `rusanov`. */
  readonly flux: RunSetting<"flux", string | readonly string[], Choice> = {
    flag: "flux",
    value: "A,B",
    help: "splittings or Riemann solvers, or all that fit (default rusanov)",
    list: "or one",
    plugins: "flux",
    schema: about("A name, a name with parameters, or a list of them", oneOrList(pluginEntry)),
    run: {
      default: () => "rusanov",
      crossed: true,
      decidesResult: true,
      stored: v.string(),
      implied: "rusanov",
    },
  };

  /** Times at which the field is kept too, or `"even:N"` for N equal parts of each run. No result changes. */
  readonly snapshots: Setting<"snapshots", readonly SnapshotChoice[]> = {
    flag: "snapshots",
    value: "T,…",
    help: "save the field at these times too: 0.1,0.2, or even:20 for 20 equal parts",
    commands: ["bench", "converge", "solve"],
    list: true,
    parse: parseSnapshot,
    check: checkSnapshot,
    schema: about(
      'Times at which to save the field too, or "even:20"',
      list(v.union([v.number(), v.string()])),
    ),
  };
}

type OptionOf<Entry> = Entry extends Setting<string, infer Option> ? Option : never;

/** What to run. Each scheme runs on each case with each integrator and flux at each resolution. */
export type StudyOptions = { readonly [Name in keyof Settings]?: OptionOf<Settings[Name]> };

export type SettingFlag = Settings[keyof Settings]["flag"];

/** The entries in order, each with its name in the library and in study files. */
export const SETTINGS: readonly (Setting<SettingFlag, unknown> & { name: keyof Settings })[] =
  Object.entries(new Settings()).map(([name, entry]) => ({ name, ...entry }));
