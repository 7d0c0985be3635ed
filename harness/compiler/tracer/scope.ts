import type { Evaluate } from "../source/function_source.ts";
import type { Memory } from "./memory.ts";

type Variables = Record<string, unknown>;

/** The variables from before the trace that it has assigned to. The real ones keep their values. */
export class OuterVariables {
  readonly #assigned: { name: string; evaluate: Evaluate; holder: Variables }[] = [];

  constructor(private readonly memory: Memory) {}

  find(name: string, evaluate: Evaluate): Variables | undefined {
    // Two functions mean one variable by a name if the one sees what the other writes.
    return this.#assigned.find((other) => {
      if (other.name !== name) return false;
      const value = other.evaluate(name), mark = {};
      other.evaluate(`${name} = $value`, mark);
      try {
        return evaluate(name) === mark;
      } finally {
        other.evaluate(`${name} = $value`, value);
      }
    })?.holder;
  }

  add(name: string, evaluate: Evaluate): Variables {
    const holder = this.memory.adoptAsOld({ [name]: evaluate(name) });
    this.#assigned.push({ name, evaluate, holder });
    return holder;
  }
}

/** Where a function was written. */
export interface Origin {
  readonly file: string;
  readonly evaluate: Evaluate;
  readonly outer: OuterVariables;
  readonly memory: Memory;
}

export class Scope {
  readonly variables: Variables;
  /** That of the function's body, where `var` declares. */
  readonly outermost: Scope;

  constructor(readonly origin: Origin, readonly parent?: Scope, isBody = !parent) {
    this.variables = origin.memory.adopt(Object.create(null));
    this.outermost = isBody ? this : parent!.outermost;
  }

  inner(): Scope {
    return new Scope(this.origin, this);
  }

  #holderOf(name: string): Variables | undefined {
    if (name in this.variables) return this.variables;
    const { outer, evaluate } = this.origin;
    return this.parent ? this.parent.#holderOf(name) : outer.find(name, evaluate);
  }

  get(name: string): unknown {
    const holder = this.#holderOf(name);
    return holder ? holder[name] : this.origin.evaluate(name);
  }

  declare(name: string, value: unknown): void {
    this.origin.memory.store(this.variables, name, value);
  }

  assign(name: string, value: unknown): void {
    const { memory, outer, evaluate } = this.origin;
    memory.store(this.#holderOf(name) ?? outer.add(name, evaluate), name, value);
  }
}
