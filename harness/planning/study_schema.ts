import * as v from "valibot";
import { finite } from "../io/stored.ts";
import { interval, name, positive } from "../registry/shapes.ts";

const about = <S extends v.GenericSchema>(text: string, schema: S) =>
  v.optional(v.pipe(schema, v.description(text)));
const list = <S extends v.GenericSchema>(item: S) =>
  v.pipe(v.array(item), v.minLength(1, "give at least one entry, or leave the list out"));

/** Either a name or an object. Unlike a union's, its errors point inside the object. */
const nameOr = <S extends v.GenericSchema>(object: S) =>
  v.lazy((input) =>
    input === undefined
      ? v.union([v.string(), object])
      : typeof input === "string"
      ? v.string()
      : object
  );

const value = v.union([finite, v.string()]);
const tuned = nameOr(v.strictObject({
  name: v.string(),
  parameters: about(
    "A value for each parameter, or a list of values to sweep",
    v.record(
      v.string(),
      v.union([value, list(value)], "expected a number, a file name, or a list of them"),
    ),
  ),
}));

const riemannProblem = v.strictObject({
  name,
  description: v.optional(v.string()),
  citation: v.optional(v.string()),
  equation: v.optional(v.string(), "euler"),
  equationParameters: v.optional(v.record(v.string(), finite)),
  left: v.pipe(v.array(finite), v.description("The primitive state: [rho, u, p] for euler")),
  right: v.array(finite),
  tEnd: positive,
  domain: about("Default [0, 1]", interval),
  at: about("Where the jump lies; default the middle", finite),
  n: about("Default 100", v.pipe(v.number(), v.integer(), v.minValue(1))),
  cfl: v.optional(positive),
});

/** The source of study.schema.json; a test keeps that file in step. */
export const STUDY_SCHEMA = v.strictObject({
  $schema: v.optional(v.string()),
  version: about(
    "The version of this format; default 1",
    v.literal(1, ({ received }) => `this shockbench reads 1, not ${received}; update it`),
  ),
  plugins: about("Plugin files, relative to this file", v.array(v.string())),
  schemes: about("Names, or names with parameters", list(tuned)),
  cases: about("Names, or Riemann problems", list(nameOr(riemannProblem))),
  suite: about("A named set of cases", v.string()),
  equations: about("Keeps the cases of these equations", list(v.string())),
  integrators: about("Names, or names with parameters", list(tuned)),
  n: about(
    'Grids: 100, [512, 128] or "512x128"',
    list(v.union([v.number(), v.array(v.number()), v.string()])),
  ),
  cfl: v.optional(positive),
  tEnd: v.optional(positive),
  positivity: about("Turns the positivity limiter on", v.boolean()),
  reference: about("A CSV file to take errors against, relative to this file", v.string()),
});

export type StudyFile = v.InferOutput<typeof STUDY_SCHEMA>;
