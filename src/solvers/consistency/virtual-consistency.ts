import { FORBIDDEN, largestFinite } from "../../model/network.ts";
import { reverse } from "../state/arcs.ts";
import type { State } from "../state/state.ts";
import { NONE } from "../state/variable-sets.ts";
import { BooleanClosure, KILLED_BY_UNARY } from "./boolean-closure.ts";
import type { Propagator } from "./propagator.ts";

export interface VirtualOptions {
  /** The ε rule: leave a threshold after `patience` rises in a row of less than `epsilon` cost units. */
  readonly epsilon: number;
  readonly patience: number;
}

/** Each threshold is this many times the next. */
const THRESHOLD_STEP = 4;
/** Requests can double at each deletion. Past this many, their sums might no longer be exact. */
const MOST_TAKERS = 2 ** 30;

/**
 * VAC (Cooper and others 2010; Gantan, section 3.4). While arc consistency empties a domain of
 * Bool(P), the deletions that led there give a set of cost moves that raises the bound by some λ.
 * Small costs make small λ, so Bool(P) first takes only costs from a falling threshold up as forbidden.
 */
export class VirtualConsistency implements Propagator {
  /** Whether the last call stopped short of VAC, by the ε rule or for a λ below the fixed-point unit. */
  hasStalled = false;
  private readonly state: State;
  /** Runs before, and after each rise of the bound: NC* for plain VAC. */
  private readonly weaker: Propagator;
  private readonly options: VirtualOptions;
  private readonly closure: BooleanClosure;
  /** Falling, and ending at the fixed-point unit, where Bool(P) is that of Definition 3.12. */
  private readonly thresholds: number[] = [1];
  /** By slot: how many λ the value must receive. */
  private readonly needed: Float64Array;
  /** By arc row: how many λ the value must extend into it. */
  private readonly requested: Float64Array;
  /** The arc and value of each row with a request. */
  private readonly requestArcs: Int32Array;
  private readonly requestValues: Int32Array;
  private requestCount = 0;

  constructor(state: State, weaker: Propagator, options: VirtualOptions) {
    this.state = state;
    this.weaker = weaker;
    this.options = options;
    this.closure = new BooleanClosure(state);
    this.needed = new Float64Array(state.network.unary.length);
    this.requested = new Float64Array(state.arcs.rowCount);
    this.requestArcs = new Int32Array(state.arcs.rowCount);
    this.requestValues = new Int32Array(state.arcs.rowCount);
    const largest =
      state.scale * Math.max(largestFinite(state.network.tables), largestFinite(state.network.unary));
    for (let threshold = Math.max(2, state.scale); threshold <= largest; threshold *= THRESHOLD_STEP)
      this.thresholds.unshift(threshold);
  }

  propagate(): boolean {
    const { state, options } = this;
    if (!this.weaker.propagate()) return false;
    for (const threshold of this.thresholds) {
      if (threshold > 1 && threshold >= THRESHOLD_STEP * (state.top - state.bound)) continue;
      let smallRises = 0;
      this.hasStalled = false;
      while (!this.hasStalled) {
        const emptied = this.closure.enforce(threshold);
        if (emptied === NONE) break;
        const lambda = this.planMoves(emptied, threshold);
        if (state.bound + lambda >= state.top) state.bound = FORBIDDEN;
        this.applyMoves(state.hasFailed ? 0 : lambda);
        if (!this.weaker.propagate()) return false;
        smallRises = lambda < options.epsilon * state.scale ? smallRises + 1 : 0;
        this.hasStalled = lambda === 0 || smallRises >= options.patience;
      }
    }
    return true;
  }

  /** Phase 2: walks the deletions backwards to find who must pay whom. Returns the largest λ. */
  private planMoves(emptied: number, threshold: number): number {
    const { state, closure, needed } = this;
    const { firstSlot, domains } = state;
    for (let at = firstSlot[emptied], end = at + domains.size[emptied]; at < end; at++) {
      needed[firstSlot[emptied] + domains.values[at]] = 1;
    }
    let lambda = FORBIDDEN;
    for (let index = closure.deletions - 1; index >= 0; index--) {
      const slot = closure.deleted[index];
      if (needed[slot] === 0) continue;
      const arc = closure.killer[slot];
      state.run.checks++;
      const most =
        arc === KILLED_BY_UNARY
          ? share(state.unary.values[slot], needed[slot])
          : this.planRow(arc, slot, threshold);
      lambda = Math.min(lambda, most);
    }
    return lambda;
  }

  /** Each tuple of the row pays from its own cost, or from an extension by its already deleted value. */
  private planRow(arc: number, slot: number, threshold: number): number {
    const { state, needed, requested } = this;
    const { arcs, domains } = state;
    const a = slot - state.firstSlot[arcs.source(arc)];
    const first = state.firstSlot[arcs.target[arc]];
    const size = domains.size[arcs.target[arc]];
    let lambda = FORBIDDEN;
    for (let at = first; at < first + size; at++) {
      const b = domains.values[at];
      const cost = state.binaryCost(arc, a, b);
      const row = arcs.firstColumn(arc) + b;
      if (cost >= threshold) {
        const neededByColumn = this.closure.killer[first + b] === reverse(arc) ? needed[first + b] : 0;
        lambda = Math.min(lambda, share(cost, needed[slot] + neededByColumn));
      } else if (needed[slot] > requested[row]) {
        if (requested[row] === 0) {
          this.requestArcs[this.requestCount] = reverse(arc);
          this.requestValues[this.requestCount++] = b;
        }
        needed[first + b] += needed[slot] - requested[row];
        requested[row] = needed[slot];
      }
    }
    state.run.checks += size;
    return lambda;
  }

  /**
   * Phase 3, which also clears the plan. All extensions come first: a unary cost may dip below zero
   * meanwhile, but no value is removed for a cost that it was about to pass on.
   */
  private applyMoves(lambda: number): void {
    const { state, closure, needed, requested } = this;
    while (this.requestCount > 0) {
      const arc = this.requestArcs[--this.requestCount];
      const b = this.requestValues[this.requestCount];
      const row = state.arcs.firstRow[arc] + b;
      if (lambda > 0) {
        state.extend(arc, b, lambda * requested[row]);
        state.shrunk.add(state.arcs.source(arc));
        state.raised.add(state.arcs.source(arc));
        state.shrunk.add(state.arcs.target[arc]);
      }
      requested[row] = 0;
    }
    for (let index = 0; index < closure.deletions; index++) {
      const slot = closure.deleted[index];
      const arc = closure.killer[slot];
      if (lambda > 0 && needed[slot] > 0 && arc !== KILLED_BY_UNARY) {
        state.project(arc, slot - state.firstSlot[state.arcs.source(arc)], lambda * needed[slot]);
        state.raised.add(state.arcs.source(arc));
      }
      needed[slot] = 0;
    }
  }
}

/** The whole units that each of `takers` can have of a cost. Counts too large to be exact get none. */
function share(cost: number, takers: number): number {
  return takers > MOST_TAKERS ? 0 : Math.floor(cost / takers);
}
