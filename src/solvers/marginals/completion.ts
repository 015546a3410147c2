import { FORBIDDEN } from "../../model/network.ts";
import type { State } from "../state/state.ts";
import { UNASSIGNED } from "../state/variable-sets.ts";
import type { MessagePassing } from "./message-passing.ts";

/** Completes the partial assignment greedily from converged messages, for tree pruning. */
export class Completion {
  /** The last completion made. */
  readonly assignment: Int32Array;
  private readonly state: State;
  private readonly messages: MessagePassing;
  /** The unassigned variables, breadth first through each component. */
  private readonly order: Int32Array;
  private readonly isSeen: Uint8Array;

  constructor(state: State, messages: MessagePassing) {
    this.state = state;
    this.messages = messages;
    this.assignment = new Int32Array(state.assignment.length);
    this.order = new Int32Array(state.assignment.length);
    this.isSeen = new Uint8Array(state.assignment.length);
  }

  /** Whether the functions among the unassigned variables are all binary and form no cycle. */
  isForest(): boolean {
    const { arcs, variables, futureCount, wideFuture } = this.state;
    for (const future of wideFuture) if (future > 1) return false;
    let arcCount = 0;
    for (let index = 0; index < futureCount; index++) arcCount += arcs.degree[variables[index]];
    // A forest has one edge fewer than it has variables in each component, and an edge is two arcs.
    return arcCount < 2 * futureCount && arcCount === 2 * (futureCount - this.orderByComponent());
  }

  /** Gives each variable its best marginal, whatever the others take. Returns the total cost. */
  fromMarginals(): number {
    return this.complete(false);
  }

  /**
   * Gives each variable its best value given its neighbours chosen so far and the messages from the
   * others. On a forest that is optimal, even where marginals tie. Returns the total cost.
   */
  conditioned(): number {
    return this.complete(true);
  }

  private complete(heedsChosen: boolean): number {
    const { state, assignment } = this;
    const { arcs, domains } = state;
    assignment.set(state.assignment);
    this.orderByComponent();
    let total = state.bound;
    for (let index = 0; index < state.futureCount; index++) {
      const x = this.order[index];
      let best = domains.values[state.firstSlot[x]];
      let bestScore = FORBIDDEN;
      for (let at = state.firstSlot[x], end = at + domains.size[x]; at < end; at++) {
        const a = domains.values[at];
        const score = heedsChosen
          ? this.conditionedScore(x, a)
          : this.messages.cells[this.messages.marginalOf(x) + a];
        if (score < bestScore) {
          best = a;
          bestScore = score;
        }
      }
      assignment[x] = best;
      total += state.unaryCost(x, best);
      state.run.checks++;
      for (let at = arcs.first[x]; at < arcs.futureEnd(x); at++) {
        const b = assignment[arcs.target[arcs.from[at]]];
        if (b === UNASSIGNED) continue;
        total += state.binaryCost(arcs.from[at], best, b);
        state.run.checks++;
      }
    }
    return total / state.scale + this.pendingWideCost();
  }

  private conditionedScore(x: number, a: number): number {
    const { arcs, run } = this.state;
    const { cells } = this.messages;
    let score = cells[this.messages.baseOf(x) + a];
    run.checks++;
    for (let at = arcs.first[x]; at < arcs.futureEnd(x); at++) {
      const arc = arcs.from[at];
      const b = this.assignment[arcs.target[arc]];
      if (b === UNASSIGNED) {
        score += cells[this.messages.messageInto(arc) + a];
      } else {
        score += arcs.tables[arcs.table[arc] + a * arcs.columns[arc] + b];
        run.checks++;
      }
    }
    return score;
  }

  private pendingWideCost(): number {
    const { network, wideFuture, run } = this.state;
    let total = 0;
    for (let wide = 0; wide < wideFuture.length; wide++) {
      if (wideFuture[wide] < 2) continue;
      total += network.wide[wide].costOf(this.assignment);
      run.checks++;
    }
    return total;
  }

  /** Fills `order`, and returns the number of components. */
  private orderByComponent(): number {
    const { state, order, isSeen } = this;
    const { arcs } = state;
    isSeen.fill(0);
    let components = 0;
    for (let root = 0, done = 0, length = 0; length < state.futureCount; root++) {
      if (state.assignment[root] !== UNASSIGNED || isSeen[root] === 1) continue;
      components++;
      isSeen[root] = 1;
      order[length++] = root;
      while (done < length) {
        const x = order[done++];
        for (let at = arcs.first[x]; at < arcs.futureEnd(x); at++) {
          const y = arcs.target[arcs.from[at]];
          if (isSeen[y] === 0) order[length++] = y;
          isSeen[y] = 1;
        }
      }
    }
    return components;
  }
}
