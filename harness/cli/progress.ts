import { duration } from "../io/numbers.ts";
import { printable } from "../report/terminal.ts";
import { gridLabel } from "../studies/grids.ts";
import type { RunPlan } from "../studies/plan.ts";
import { tell } from "./command.ts";

const BAR_WIDTH = 24;
const BAR_SECONDS = 0.1;
const LINE_SECONDS = 15;

/** A bar with the time left on a terminal; elsewhere a plain line now and then. */
export class Progress {
  readonly #began = performance.now();
  readonly #terminal = Deno.stderr.isTerminal();
  /** The share of each run that is done, and that was done before this start. */
  readonly #shares = new Map<string, number>();
  #inherited = 0;
  #shownAt = 0;

  constructor(private readonly plans: readonly RunPlan[]) {}

  inherit(plan: RunPlan, share: number): void {
    this.#shares.set(plan.id, share);
    this.#inherited += share * plan.cost;
  }

  update(plan: RunPlan, share: number): void {
    this.#shares.set(plan.id, share);
    const elapsed = (performance.now() - this.#began) / 1000;
    if (elapsed - this.#shownAt < (this.#terminal ? BAR_SECONDS : LINE_SECONDS)) return;
    this.#shownAt = elapsed;
    let done = 0, total = 0, finished = 0;
    for (const { id, cost } of this.plans) {
      const part = this.#shares.get(id) ?? 0;
      [done, total, finished] = [done + part * cost, total + cost, finished + Math.floor(part)];
    }
    const left = elapsed * (total - done) / (done - this.#inherited);
    const text = `${Math.floor(100 * done / total)}%, ${finished} of ${this.plans.length} runs` +
      (elapsed > 1 && Number.isFinite(left) ? `, about ${duration(Math.max(1, left))} left` : "") +
      `; ${plan.case} ${gridLabel(plan.n)} ${plan.scheme.label}`;
    if (!this.#terminal) return tell(text);
    const bar = "█".repeat(Math.round(BAR_WIDTH * done / total)).padEnd(BAR_WIDTH, "░");
    this.#draw(printable(`${bar} ${text}`).slice(0, (Deno.consoleSize().columns || 80) - 1));
  }

  /** Takes the bar off the screen. */
  clear(): void {
    if (this.#terminal) this.#draw("");
  }

  #draw(text: string): void {
    Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${text}`));
  }
}
