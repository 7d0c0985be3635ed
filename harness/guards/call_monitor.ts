// Tells an endless loop on a worker from a slow run. The worker marks each call to a user's plugin
// in shared memory. A call covers one strip or one point, however long the run is.
import type { Equation } from "../../equations/equation.ts";
import type { Integrator, RightHandSide } from "../../integrators/integrator.ts";
import type { Scheme } from "../../schemes/scheme.ts";
import type { Case, CasePlugin } from "../cases/case.ts";
import type { Flux } from "../fluxes/flux.ts";
import { selectorOf, toBatch } from "../solver/batch.ts";
import { watchForStall } from "./timeout.ts";

type Plugin = Scheme | Equation | Integrator | Flux | CasePlugin;

/** Who may be called. The first is none of them. */
const CALLEES = [undefined, "loading", "scheme", "equation", "integrator", "flux", "case"] as const;
export type Callee = NonNullable<typeof CALLEES[number]>;

const [CALLEE, CALLS] = [0, 1];

const MODEL_METHODS = [
  "toConserved",
  "toPrimitive",
  "flux",
  "waveSpeed",
  "eigenvalues",
  "wallSigns",
  "eigenvectors",
  "riemann",
];

const CASE_METHODS = ["initial", "exact", "exactState", "source", "boundaries"];

export class CallMonitor {
  constructor(readonly memory: Int32Array = new Int32Array(new SharedArrayBuffer(8))) {}

  /** Returns the way to stop watching. */
  watch(seconds: number, onStall: (callee: Callee) => void): () => void {
    const callee = () => CALLEES[Atomics.load(this.memory, CALLEE)];
    return watchForStall(
      seconds,
      () => callee() && Atomics.load(this.memory, CALLS),
      () => onStall(callee() ?? "loading"),
    );
  }

  async whileLoading<T>(load: () => Promise<T>): Promise<T> {
    this.#enter(CALLEES.indexOf("loading"));
    try {
      return await load();
    } finally {
      this.#enter(0);
    }
  }

  /** The same plugin, with every call to it marked. */
  marked(plugin: Plugin): Plugin {
    if (plugin.kind === "scheme") return { ...plugin, create: this.#scheme(plugin) };
    if (plugin.kind === "equation") return { ...plugin, create: this.#equation(plugin) };
    if (plugin.kind === "integrator") return { ...plugin, create: this.#integrator(plugin) };
    if (plugin.kind === "flux") return { ...plugin, create: this.#flux(plugin) };
    const create: CasePlugin["create"] = (values, grid) => this.#case(plugin.create!(values, grid));
    return { ...this.#case(plugin), ...plugin.create && { create: this.#mark("case", create) } };
  }

  #case<C extends Partial<Case>>(fields: C): C {
    const monitors = Object.entries(fields.monitors ?? {}).map((
      [name, monitor],
    ) => [name, this.#methods("case", monitor, ["value", "exact"])]);
    const marked = {
      ...this.#methods("case", fields, CASE_METHODS),
      ...fields.monitors && { monitors: Object.fromEntries(monitors) },
    };
    const { boundaries } = fields, sides = ["left", "right", "bottom", "top"];
    return typeof boundaries === "object"
      ? { ...marked, boundaries: this.#methods("case", boundaries, sides) }
      : marked;
  }

  #scheme(scheme: Scheme): Scheme["create"] {
    return this.#mark("scheme", (values, grid) => {
      const made = scheme.create(values, grid), dropped = selectorOf(made);
      // Whole batches are marked, so that the kernel is still inlined in its loop.
      const batch = this.#mark("scheme", toBatch(made, scheme.stencil));
      return { batch, dropped: dropped && this.#mark("scheme", dropped) };
    });
  }

  #equation(equation: Equation): Equation["create"] {
    return this.#mark(
      "equation",
      (values, grid) => this.#methods("equation", equation.create(values, grid), MODEL_METHODS),
    );
  }

  #integrator(integrator: Integrator): Integrator["create"] {
    return this.#mark("integrator", (values, system) => {
      const step = this.#mark("integrator", integrator.create(values, system));
      // The time within the right-hand side is not the integrator's.
      return (u, t, dt, rhs: RightHandSide) => step(u, t, dt, this.#mark(undefined, rhs));
    });
  }

  #flux(flux: Flux): Flux["create"] {
    return this.#mark("flux", (values, system) => this.#mark("flux", flux.create(values, system)));
  }

  #methods<T extends object>(callee: Callee, owner: T, names: readonly string[]): T {
    const copy = { ...owner };
    for (const key of ["variables", "positive", ...names]) {
      const value: unknown = Reflect.get(owner, key);
      if (value === undefined) continue;
      const isMethod = typeof value === "function";
      Reflect.set(copy, key, isMethod ? this.#mark(callee, value.bind(owner)) : value);
    }
    return copy;
  }

  #mark<A extends unknown[], R>(callee: Callee | undefined, call: (...given: A) => R) {
    const index = CALLEES.indexOf(callee);
    return (...given: A): R => {
      const caller = this.memory[CALLEE];
      this.#enter(index);
      try {
        return call(...given);
      } finally {
        this.#enter(caller);
      }
    };
  }

  #enter(index: number): void {
    this.memory[CALLEE] = index;
    this.memory[CALLS]++;
  }
}
