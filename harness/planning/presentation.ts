// How a study file describes its figures and tables. None of it decides a result.
import * as v from "valibot";
import { finite } from "../io/stored.ts";
import { NORMS } from "../measures/errors.ts";
import { interval } from "../registry/shapes.ts";
import { about, list } from "./entry_schemas.ts";
import { RUN_SETTINGS } from "./run_settings.ts";

export const FIGURE_FORMATS = ["svg", "pdf", "png"] as const;

/** In millimetres: the columns of most journals, and the text of LaTeX's article class. */
export const FIGURE_WIDTHS = { "one-column": 90, article: 121, "two-column": 190 } as const;

export const DASH_NAMES = [
  "solid",
  "dashed",
  "dotted",
  "dash-dot",
  "short-dashed",
  "none",
] as const;
export const MARKER_NAMES = [
  "circle",
  "triangle",
  "square",
  "diamond",
  "triangle-down",
  "cross",
  "star",
  "none",
] as const;
export const COLOUR_MAP_NAMES = [
  "viridis",
  "magma",
  "inferno",
  "plasma",
  "cividis",
  "grey",
  "blue-red",
] as const;
export const TABLE_COLUMNS = [
  ...NORMS,
  "overshoot",
  "excessVariation",
  "limitedFaces",
  "steps",
  "seconds",
  "nsPerCellStage",
  "relativeTime",
] as const;

const optional = <S extends v.GenericSchema>(text: string, schema: S) =>
  v.optional(about(text, schema));
const whole = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const label = v.pipe(v.string(), v.maxLength(200));
const oneOrMore = <S extends v.GenericSchema>(item: S, what: string) =>
  v.union([item, list(item)], `expected ${what}, or a list of them`);

const name = about(
  "Of its files",
  v.pipe(v.string(), v.regex(/^\w[\w-]{0,79}$/, "use up to 80 letters, digits, - and _")),
);

const millimetres = v.pipe(v.number(), v.minValue(30), v.maxValue(500));
const width = v.union([v.picklist(["one-column", "article", "two-column"]), millimetres]);
const size = v.union(
  [width, v.strictTuple([width, millimetres])],
  'expected "one-column", "article", "two-column", a width of 30 to 500 mm, or [width, height]',
);

const grid = v.union([v.number(), v.array(v.number()), v.string()]);

const runFilter = v.strictObject({
  scheme: v.optional(v.string()),
  integrator: v.optional(v.string()),
  n: v.optional(grid),
  label: optional("In the place of the run's own", label),
  ...Object.fromEntries(
    RUN_SETTINGS.map((
      { name },
    ) => [name, v.optional(v.union([v.string(), v.number(), v.boolean()]))]),
  ),
});

/** Unlike a union's, its errors point inside the object. */
const runChoice = v.lazy((input) =>
  input === undefined
    ? v.union([v.string(), runFilter])
    : typeof input === "string"
    ? v.string()
    : runFilter
);

const runs = optional(
  "In order: schemes, or the settings that runs must have. Default: all",
  list(runChoice),
);

const common = {
  name,
  caption: optional("For the page", v.string()),
  runs,
  size: optional("A preset or a width in millimetres, or [width, height]", size),
  columns: optional("Panels in a row", whole(1, 12)),
  labels: v.optional(v.strictObject({
    x: v.optional(label),
    y: optional("One for all panels, or one for each", oneOrMore(label, "a text")),
    colourBar: v.optional(label),
    panels: optional("A title for each panel", v.array(label)),
    letters: optional("Whether panels are lettered; default true", v.boolean()),
  })),
};

const window = v.pipe(v.array(interval), v.minLength(1), v.maxLength(3));
const time = optional("The time of a snapshot. Default: the final time", finite);
const variable = optional("Such as rho, p, mach, vorticity, schlieren or log10(p)", v.string());

const ofCase = {
  ...common,
  case: v.string(),
  n: optional("The grid. Default: the finest", grid),
  zoom: optional(
    "An interval for each axis, or true for the case's hard part",
    v.union([v.boolean(), window], "expected true, or intervals such as [[0, 1], [0, 0.5]]"),
  ),
};

const ofCurves = {
  variable: optional(
    "A panel for each, such as rho, u, p, mach, entropy or error(rho)",
    oneOrMore(v.string(), "a name"),
  ),
  inset: optional(
    "A window to magnify in the first panel, or true for the hard part; or a list, one for each panel",
    oneOrMore(v.union([v.boolean(), window]), "true or intervals such as [[0.6, 0.8]]"),
  ),
  log: optional("A logarithmic y axis", v.boolean()),
};

const ofFields = {
  variable,
  show: optional("Default: colours", v.picklist(["colours", "contours", "both"])),
  colours: v.optional(v.picklist(COLOUR_MAP_NAMES)),
  range: optional("Of the colours. Default: that of all the panels", interval),
  levels: optional(
    "Of the contours: a count, a list, or {count, from, to}",
    v.union([
      whole(2, 200),
      v.pipe(list(finite), v.maxLength(200)),
      v.pipe(
        v.strictObject({ count: whole(2, 200), from: finite, to: finite }),
        v.check(({ from, to }) => from < to, "from must be less than to"),
      ),
    ], "expected a count from 2 to 200, a list of levels, or {count, from, to}"),
  ),
};

const norm = optional("Default: l1", oneOrMore(v.picklist(NORMS), "l1, l2 or linf"));
const point = v.pipe(v.array(finite), v.minLength(2), v.maxLength(3));

const slice = optional(
  'In 3D: the plane to show, such as {"x": 0.5}. Default: the middle along z',
  v.union(
    [v.strictObject({ x: finite }), v.strictObject({ y: finite }), v.strictObject({ z: finite })],
    'expected one coordinate, such as {"z": 0.5}',
  ),
);

const kind = <const K extends string, E extends v.ObjectEntries>(name: K, entries: E) =>
  v.strictObject({ kind: v.literal(name), ...entries });

const figure = v.variant("kind", [
  kind("profile", { ...ofCase, ...ofCurves, time }),
  kind("cut", {
    ...ofCase,
    ...ofCurves,
    time,
    line: about("Its two ends: [[x, y], [x, y]], in 3D with z", v.strictTuple([point, point])),
  }),
  kind("field", { ...ofCase, ...ofFields, slice, time }),
  kind("difference", { ...ofCase, ...ofFields, slice, time }),
  kind("strip", {
    ...ofCase,
    ...ofFields,
    slice,
    times: optional("Default: up to six of the snapshots", list(finite)),
  }),
  kind("x-t", { ...ofCase, ...ofFields }),
  kind("convergence", {
    ...common,
    case: v.string(),
    norm,
    slopes: optional("Orders to draw for reference. Default: those observed", v.array(finite)),
  }),
  kind("cost", { ...common, case: optional("Default: all, as ratios", v.string()), norm }),
  kind("spectrum", common),
  kind("dissipation", { ...common, case: ofCase.case, n: ofCase.n }),
  kind("energy-spectrum", { ...common, case: ofCase.case, n: ofCase.n, time }),
]);

const table = v.variant("kind", [
  kind("errors", {
    name,
    cases: optional("In order. Default: all", list(v.string())),
    runs,
    columns: optional("In order. Default: l1, l2, linf", list(v.picklist(TABLE_COLUMNS))),
  }),
  kind("convergence", { name, case: v.string(), runs, norm }),
]);

const style = v.strictObject({
  label: v.optional(label),
  colour: v.optional(v.pipe(v.string(), v.regex(/^#[\da-fA-F]{6}$/, "write it as #rrggbb"))),
  dash: v.optional(v.picklist(DASH_NAMES)),
  marker: v.optional(v.picklist(MARKER_NAMES)),
});

/** These are fields of a study file, and a results folder keeps them. */
export const PRESENTATION = v.object({
  figures: optional("Figures to draw, beside the report's own", v.array(figure)),
  tables: optional("LaTeX tables to write", v.array(table)),
  styles: optional("How a scheme looks in every figure", v.record(v.string(), style)),
  figureFormats: optional("As --figures", list(v.picklist(FIGURE_FORMATS))),
  csvFields: optional("As --csv-fields", v.boolean()),
});

export type Presentation = v.InferOutput<typeof PRESENTATION>;
export type FigureFormat = typeof FIGURE_FORMATS[number];
export type FigureSize = v.InferOutput<typeof size>;
export type RunChoice = v.InferOutput<typeof runChoice>;
export type TableEntry = v.InferOutput<typeof table>;

type AnyFigure = v.InferOutput<typeof figure>;
export type FigureEntry<Kind extends AnyFigure["kind"] = AnyFigure["kind"]> = Extract<
  AnyFigure,
  { kind: Kind }
>;
