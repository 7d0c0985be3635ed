import { duration } from "../io/numbers.ts";
import { printable } from "../report/terminal.ts";
import { gridLabel } from "../planning/grids.ts";
import type { RunPlan } from "../planning/plan.ts";
import { tell } from "./command.ts";

const BAR_WIDTH = 24;
const BAR_SECONDS = 0.1;
const LINE_SECONDS = 15;

/** A bar with the time left on a terminal; elsewhere a plain line now and then. */
export class Progress {
  readonly #began = performance.now();
  readonly #terminal = Deno.stderr.isTerminal();
  readonly #shares = new Map<string, number>();
  readonly #total: number;
  #done = 0;
  /** The part of `#done` that came from checkpoints, and so says nothing of the pace. */
  #inherited = 0;
  #finished = 0;
  #shownAt = 0;

  constructor(private readonly plans: readonly RunPlan[]) {
    this.#total = plans.reduce((sum, { cost }) => sum + cost, 0);
  }

  /** `share` of a run is done, after `seconds` of work on it, before any resumption too. */
  update(plan: RunPlan, share: number, seconds = 0): void {
    const elapsed = (performance.now() - this.#began) / 1000, before = this.#shares.get(plan.id);
    if (before === undefined && seconds > 1) {
      this.#inherited += share * plan.cost * (1 - 1 / seconds);
    }
    this.#shares.set(plan.id, share);
    this.#done += (share - (before ?? 0)) * plan.cost;
    this.#finished += Math.floor(share);
    if (elapsed - this.#shownAt < (this.#terminal ? BAR_SECONDS : LINE_SECONDS)) return;
    this.#shownAt = elapsed;
    const done = this.#done / this.#total,
      left = elapsed * (this.#total - this.#done) / (this.#done - this.#inherited);
    const text = `${Math.floor(100 * done)}%, ${this.#finished} of ${this.plans.length} runs` +
      (elapsed > 1 && Number.isFinite(left) ? `, about ${duration(Math.max(1, left))} left` : "") +
      `; ${plan.case} ${gridLabel(plan.n)} ${plan.scheme.label}`;
    if (!this.#terminal) return tell(text);
    const bar = "█".repeat(Math.round(BAR_WIDTH * done)).padEnd(BAR_WIDTH, "░");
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
