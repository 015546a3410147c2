import { type Level, levelFor, scaleFor } from "../consistency/levels.ts";
import type { Propagator } from "../consistency/propagator.ts";
import type { Run } from "../run.ts";
import { assignLookingAhead, assignLookingBack } from "../state/assign.ts";
import { State } from "../state/state.ts";
import type { SearchOptions } from "./options.ts";

/** A State together with the consistency that is maintained on it. */
export class Subproblem {
  readonly state: State;
  readonly propagator?: Propagator;
  private readonly looksBack: boolean;
  private readonly removesByBound: boolean;

  constructor(run: Run, options: SearchOptions, level: Level = levelFor(options.consistency, run.network)) {
    this.state = new State(run, scaleFor(level, run.network));
    this.propagator = level.create?.(this.state, options);
    this.looksBack = level.looksBack ?? false;
    this.removesByBound = this.propagator !== undefined && !level.removesOnlyForbidden;
  }

  /** No completion costs less, in the network's units. */
  get bound(): number {
    return Math.max(Math.ceil(this.state.bound / this.state.scale), this.propagator?.ownBound?.() ?? 0);
  }

  /** Whether the bound leaves room for a solution better than the best so far. */
  isOpen(): boolean {
    const { state } = this;
    // Totals are whole, so a fraction above the next better total is already too much.
    const top = (state.run.upperBound - 1) * state.scale + 1;
    if (!this.removesByBound) return this.bound < state.run.upperBound;
    state.top = top;
    return state.bound < top;
  }

  assign(x: number, a: number): void {
    if (this.looksBack) assignLookingBack(this.state, x, a);
    else assignLookingAhead(this.state, x, a);
  }

  /** Returns false if no better solution is left here. */
  propagate(): boolean {
    if (this.removesByBound) return this.isOpen() && (this.propagator?.propagate() ?? true);
    return !this.state.hasFailed && (this.propagator?.propagate() ?? true) && this.isOpen();
  }
}
