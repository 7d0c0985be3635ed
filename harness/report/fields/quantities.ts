// The variables that a figure can show: the primitive ones, and what is derived from them.
import { InputError, suggestion } from "../../io/input_error.ts";
import type { CaseFacts } from "../../results/formats.ts";
import type { Grid } from "../../solver/grid.ts";
import { derivative, gradientSize } from "./derivatives.ts";

/** Primitive variables on a grid, x fastest. They are NaN in solid cells. */
export interface Sample {
  readonly grid: Grid;
  readonly values: ReadonlyMap<string, Float64Array>;
  /** The reference solution on the same grid. */
  readonly reference?: Sample;
}

export interface Quantity {
  readonly label: string;
  /** The primitive variables that it is made of. */
  readonly needs: readonly string[];
  /** Whether it is taken against the reference solution. */
  readonly isError?: boolean;
  /** Whether it takes differences between cells, which a jump in the reference would not survive. */
  readonly differentiates?: boolean;
  /** `signed`: zero is its natural middle. `schlieren`: it is still to be shaded. */
  readonly look?: "signed" | "schlieren";
  of(sample: Sample): Float64Array;
}

type Facts = Pick<CaseFacts, "name" | "variables" | "domain" | "equationParameters" | "reference">;

const SYMBOLS = new Map([["rho", "ρ"]]);
const ALIASES = new Map([["density", "rho"], ["pressure", "p"], ["depth", "h"]]);

/** `formula` gets the values of `needs` in one cell. */
const pointwise = (
  label: string,
  needs: string[],
  formula: (at: number[]) => number,
): Quantity => ({
  label,
  needs,
  of({ values }) {
    const columns = needs.map((name) => values.get(name)!), at = needs.map(() => 0);
    return columns[0].map((_, cell) => {
      for (let k = 0; k < at.length; k++) at[k] = columns[k][cell];
      return formula(at);
    });
  },
});

/** A sum of derivatives, each given by its sign, its variable and its axis. */
const derivatives = (label: string, terms: [number, string, number][]): Quantity => ({
  label,
  needs: terms.map(([, name]) => name),
  differentiates: true,
  look: "signed",
  of: ({ values, grid }) =>
    terms.map(([sign, name, axis]) =>
      derivative(values.get(name)!, grid, axis).map((d) => sign * d)
    )
      .reduce((sum, term) => sum.map((value, cell) => value + term[cell])),
});

/** The component of ∇×u along an axis. */
function curl(label: string, axis: number): Quantity {
  const a = (axis + 1) % 3, b = (axis + 2) % 3;
  return derivatives(label, [[1, "uvw"[b], a], [-1, "uvw"[a], b]]);
}

const magnitude = (label: string, parts: Quantity[]): Quantity => ({
  label,
  needs: parts.flatMap(({ needs }) => needs),
  differentiates: true,
  of(sample) {
    const [x, y, z] = parts.map((part) => part.of(sample));
    return x.map((_, cell) => Math.sqrt(x[cell] ** 2 + y[cell] ** 2 + z[cell] ** 2));
  },
});

/** Those whose variables and parameters the case has. */
function namedQuantities({ variables, domain, equationParameters }: Facts): Map<string, Quantity> {
  const { gamma, gravity } = equationParameters ?? {};
  const velocity = ["u", "v", "w"].slice(0, domain.length), is3d = domain.length === 3;
  const derived: Record<string, Quantity | false> = {
    speed: pointwise("speed", velocity, (u) => Math.hypot(...u)),
    mach: !!gamma && pointwise(
      "Mach number",
      ["rho", "p", ...velocity],
      ([rho, p, ...u]) => Math.hypot(...u) / Math.sqrt(gamma * p / rho),
    ),
    entropy: !!gamma &&
      pointwise("entropy", ["rho", "p"], ([rho, p]) => Math.log(p) - gamma * Math.log(rho)),
    temperature: pointwise("p/ρ", ["rho", "p"], ([rho, p]) => p / rho),
    "internal-energy": !!gamma &&
      pointwise("internal energy", ["rho", "p"], ([rho, p]) => p / rho / (gamma - 1)),
    froude: !!gravity && pointwise(
      "Froude number",
      ["h", ...velocity],
      ([h, ...u]) => Math.hypot(...u) / Math.sqrt(gravity * h),
    ),
    vorticity: is3d
      ? magnitude("|vorticity|", [0, 1, 2].map((axis) => curl("", axis)))
      : domain.length > 1 && curl("vorticity", 2),
    ...Object.fromEntries(
      [..."xyz"].map((
        name,
        axis,
      ) => [`vorticity-${name}`, is3d && curl(`vorticity about ${name}`, axis)]),
    ),
    divergence: derivatives("divergence", velocity.map((name, axis) => [1, name, axis])),
  };
  const named = new Map<string, Quantity>(variables.map((name) => [name, {
    label: SYMBOLS.get(name) ?? name,
    needs: [name],
    of: ({ values }) => values.get(name)!,
  }]));
  for (const [name, quantity] of Object.entries(derived)) {
    // The one variable of a scalar law is no velocity, whatever its name.
    const isDefined = variables.length > 1 && quantity &&
      quantity.needs.every((need) => variables.includes(need));
    if (isDefined && !named.has(name)) named.set(name, quantity);
  }
  if (!named.has("schlieren")) {
    named.set("schlieren", FUNCTIONS.get("schlieren")!(named.get(variables[0])!));
  }
  return named;
}

const mapped = (inner: Quantity, label: string, formula: (value: number) => number): Quantity => ({
  ...inner,
  label,
  look: undefined,
  of: (sample) => inner.of(sample).map(formula),
});

const gradient = (inner: Quantity): Quantity => ({
  ...inner,
  label: `|grad ${inner.label}|`,
  look: undefined,
  differentiates: true,
  of: (sample) => gradientSize(inner.of(sample), sample.grid),
});

const grouped = ({ label }: Quantity) => /^[^|].*[ /]/.test(label) ? `(${label})` : ` ${label}`;

const FUNCTIONS = new Map<string, (inner: Quantity) => Quantity>(Object.entries({
  log10: (q: Quantity) => mapped(q, `log₁₀${grouped(q)}`, (x) => x > 0 ? Math.log10(x) : NaN),
  ln: (q: Quantity) => mapped(q, `ln${grouped(q)}`, (x) => x > 0 ? Math.log(x) : NaN),
  abs: (q: Quantity) => mapped(q, `|${q.label}|`, Math.abs),
  gradient,
  schlieren: (q: Quantity): Quantity => ({ ...gradient(q), look: "schlieren" }),
  error: (q: Quantity): Quantity => ({
    ...q,
    label: `error in ${q.label}`,
    isError: true,
    look: "signed",
    of(sample) {
      const { reference } = sample;
      if (!reference || !q.needs.every((name) => reference.values.has(name))) {
        throw new InputError(`There is no reference solution for ${q.label} at this time.`);
      }
      const exact = q.of(reference);
      return q.of(sample).map((value, cell) => value - exact[cell]);
    },
  }),
}));

/** Reads a name such as `p`, `mach` or `log10(abs(error(rho)))`. Default: the first variable. */
export function quantityOf(facts: Facts, text: string = facts.variables[0]): Quantity {
  const named = namedQuantities(facts), name = text.trim();
  const known = named.get(name) ?? named.get(ALIASES.get(name.toLowerCase()) ?? name.toLowerCase());
  if (known) return known;
  const [, outer, inner] = /^(\w+)\s*\((.+)\)$/s.exec(name) ?? [], apply = FUNCTIONS.get(outer);
  if (outer === "error" && (facts.reference === "none" || facts.domain.length > 1)) {
    throw new InputError(`"${name}" needs a 1D case with a reference solution.`);
  }
  if (apply) return apply(quantityOf(facts, inner));
  if (outer) {
    throw new InputError(
      `Unknown function "${outer}". ${suggestion(outer, [...FUNCTIONS.keys()])}`,
    );
  }
  throw new InputError(
    `${facts.name} has no variable "${name}". ${suggestion(name, [...named.keys()])}` +
      (facts.equationParameters
        ? ""
        : " These results do not hold the equation's parameters: run the study again with --resume."),
  );
}
