// What plugins must look like. Types cannot promise it: a plugin file is loaded unchecked.
import * as v from "valibot";
import { explain, finite } from "../io/stored.ts";
import { type Kind, KINDS } from "./plugin.ts";

const MAX_REACH = 16;

export const name = v.pipe(
  v.string(),
  v.regex(
    /^[a-z][\w-]{0,47}$/i,
    ({ received }) =>
      `${received} is not allowed; start with a letter, and use up to 48 letters, digits, - and _`,
  ),
  v.check(
    (text) => text.toLowerCase() !== "all",
    '"all" stands for every plugin; choose another name',
  ),
);

const whole = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
export const positive = v.pipe(finite, v.gtValue(0));
const perAxis = <S extends v.GenericSchema>(item: S) =>
  v.pipe(v.array(item), v.minLength(1), v.maxLength(3));
export const interval = v.pipe(
  v.strictTuple([finite, finite]),
  v.check(([low, high]) => low < high, "the first number must be below the second"),
);
const identifier = v.pipe(
  v.string(),
  v.regex(/^[a-z]\w*$/i, "use letters, digits and _, a letter first"),
);
const numbers = v.optional(v.record(identifier, finite));
const limits = v.optional(v.record(v.string(), v.strictTuple([v.number(), v.number()])));
const rule = v.union([v.picklist(["periodic", "outflow", "wall", "no-slip"]), v.function()]);
const side = v.optional(rule);
const common = {
  kind: v.string(),
  name,
  description: v.optional(v.string()),
  citation: v.optional(v.string()),
};

const PLUGINS = {
  scheme: v.strictObject({
    ...common,
    order: positive,
    stencil: v.strictObject({ left: whole(0, MAX_REACH - 1), right: whole(0, MAX_REACH) }),
    candidates: v.optional(v.pipe(v.array(v.strictTuple([finite, finite])), v.maxLength(8))),
    parameters: v.optional(v.record(identifier, v.union([finite, v.instance(URL)]))),
    limits,
    create: v.function(),
  }),
  equation: v.strictObject({
    ...common,
    dimensions: perAxis(whole(1, 3)),
    parameters: numbers,
    limits,
    create: v.function(),
  }),
  integrator: v.strictObject({
    ...common,
    order: positive,
    parameters: numbers,
    limits,
    create: v.function(),
  }),
  flux: v.strictObject({
    ...common,
    needs: v.optional(
      v.array(v.picklist(["eigenvalues", "eigenvectors", "largestSpeeds", "idealGas"])),
    ),
    equations: v.optional(v.pipe(v.array(v.string()), v.minLength(1))),
    nonlinearOrder: v.optional(positive),
    parameters: numbers,
    limits,
    create: v.function(),
  }),
  case: v.pipe(
    v.strictObject({
      ...common,
      parameters: numbers,
      limits,
      create: v.optional(v.function()),
      equation: v.string(),
      equationParameters: numbers,
      domain: perAxis(interval),
      n: perAxis(whole(1, Infinity)),
      tEnd: positive,
      cfl: v.optional(positive),
      positivity: v.optional(v.boolean()),
      boundaries: v.optional(
        v.union([
          rule,
          v.strictObject({
            left: side,
            right: side,
            bottom: side,
            top: side,
            back: side,
            front: side,
          }),
        ]),
      ),
      initial: v.function(),
      source: v.optional(v.function()),
      obstacles: v.optional(v.array(v.array(interval))),
      exact: v.optional(v.function()),
      exactState: v.optional(v.function()),
      reference: v.optional(v.instance(URL)),
      monitors: v.optional(v.record(
        name,
        v.strictObject({
          description: v.optional(v.string()),
          value: v.function(),
          exact: v.optional(v.function()),
        }),
      )),
      monitorIntervals: v.optional(whole(1, 10_000)),
      view: v.optional(v.strictObject({
        variable: v.optional(v.string()),
        zoom: v.optional(perAxis(interval)),
        contours: v.optional(v.strictObject({ count: whole(2, 100), from: finite, to: finite })),
      })),
    }),
    v.check(
      ({ n, domain }) => n.length === domain.length,
      "n and domain must have one entry for each axis",
    ),
    v.check(
      ({ view, domain }) => (view?.zoom ?? domain).length === domain.length,
      "view.zoom must have one interval for each axis",
    ),
    v.check(
      ({ obstacles = [], domain }) => obstacles.every((box) => box.length === domain.length),
      "each obstacle must have one interval for each axis",
    ),
    v.check(
      ({ parameters, create }) => !parameters || !!create,
      "a case with parameters needs create, which gives the fields that depend on them",
    ),
  ),
};

const method = v.optional(v.function());

/** What each `create` must return. */
const PRODUCTS = {
  scheme: v.union([
    v.function(),
    v.strictObject({ value: v.function(), dropped: method }),
    v.strictObject({ batch: v.function(), value: method, dropped: method }),
  ], "expected a kernel (f, i) => number, or an object with value or batch"),
  integrator: v.function("expected a function (u, t, dt, rhs) => void"),
  flux: v.function("expected a function (face) => number[]"),
  equation: v.pipe(
    v.strictObject({
      variables: v.pipe(v.array(identifier), v.minLength(1), v.maxLength(16)),
      positive: v.optional(v.array(v.string())),
      toConserved: method,
      toPrimitive: method,
      flux: v.function(),
      waveSpeed: v.function(),
      eigenvalues: method,
      wallSigns: method,
      eigenvectors: method,
      riemann: method,
      viscous: v.optional(
        v.strictObject({ state: method, flux: v.function(), diffusivity: v.function() }),
      ),
    }),
    v.check(
      ({ variables }) => new Set([...variables, "x", "y"]).size === variables.length + 2,
      "variables must differ from each other and from x and y",
    ),
    v.check(
      ({ variables, positive = [] }) => positive.every((name) => variables.includes(name)),
      "positive must name entries of variables",
    ),
    v.check(
      (model) => !model.toConserved === !model.toPrimitive,
      "give both toConserved and toPrimitive, or neither",
    ),
  ),
};

function faultIn(schema: v.GenericSchema, value: unknown): string | undefined {
  const { issues } = v.safeParse(schema, value);
  return issues?.map(explain).join("; ");
}

export const nameFault = (text: string): string | undefined => faultIn(name, text);

/** What is wrong with a would-be plugin, if anything. */
export function pluginFault(value: unknown): string | undefined {
  const kind = (value as { kind?: Kind } | null | undefined)?.kind;
  if (kind && KINDS.includes(kind)) return faultIn(PLUGINS[kind], value);
  return "it is not the result of defineScheme, defineEquation, defineIntegrator, defineFlux or defineCase";
}

/** What is wrong with the result of a plugin's `create`, if anything. */
export const productFault = (kind: keyof typeof PRODUCTS, value: unknown): string | undefined =>
  faultIn(PRODUCTS[kind], value);
