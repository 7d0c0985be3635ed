// The pieces that the fields of a study file are built from.
import * as v from "valibot";
import { finite } from "../io/stored.ts";
import { interval, name, positive } from "../registry/shapes.ts";

export const about = <S extends v.GenericSchema>(text: string, schema: S) =>
  v.pipe(schema, v.description(text));
export const list = <S extends v.GenericSchema>(item: S) =>
  v.pipe(v.array(item), v.minLength(1, "give at least one entry, or leave the list out"));

/** Unlike a union's, its errors say what is wrong with an item. */
export const oneOrList = <S extends v.GenericSchema>(item: S) =>
  v.lazy((input) =>
    input === undefined ? v.union([item, list(item)]) : Array.isArray(input) ? list(item) : item
  );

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

const withParameters = v.strictObject({
  name: v.string(),
  parameters: v.optional(about(
    "A value for each parameter, or a list of values to sweep",
    v.record(
      v.string(),
      v.union([value, list(value)], "expected a number, a file name, or a list of them"),
    ),
  )),
});

export const pluginEntry = nameOr(withParameters);

const riemannProblem = v.strictObject({
  name,
  description: v.optional(v.string()),
  citation: v.optional(v.string()),
  equation: v.optional(v.string(), "euler"),
  equationParameters: v.optional(v.record(v.string(), finite)),
  left: v.pipe(v.array(finite), v.description("The primitive state: [rho, u, p] for euler")),
  right: v.array(finite),
  tEnd: positive,
  domain: v.optional(about("Default [0, 1]", interval)),
  at: v.optional(about("Where the jump lies; default the middle", finite)),
  n: v.optional(about("Default 100", v.pipe(v.number(), v.integer(), v.minValue(1)))),
  cfl: v.optional(positive),
});

/** An object that has no more than a name and parameters stands for a case that exists. */
export const isRiemannProblem = (entry: unknown): entry is v.InferOutput<typeof riemannProblem> =>
  typeof entry === "object" && entry !== null && !("parameters" in entry) &&
  Object.keys(entry).some((key) => key !== "name");

export const caseEntry = v.lazy((input) =>
  input === undefined
    ? v.union([v.string(), withParameters, riemannProblem])
    : isRiemannProblem(input)
    ? riemannProblem
    : pluginEntry
);

export type PluginEntry = v.InferOutput<typeof pluginEntry>;
