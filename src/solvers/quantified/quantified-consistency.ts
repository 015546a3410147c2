import { edgeTable, FORBIDDEN, largestFinite } from "../../model/network.ts";
import { FullSupports } from "../consistency/full-supports.ts";
import { projectRaised } from "../consistency/node-consistency.ts";
import { edgeOf, reverse } from "../state/arcs.ts";
import type { State } from "../state/state.ts";
import { UNASSIGNED } from "../state/variable-sets.ts";
import { AT_LEAST_UB, AT_MOST_LB, type Game, OPEN } from "./game.ts";

/** NC and AC for quantified problems (Mak 2011, Definitions 4.3 to 4.15, and Table 4.1). */
export class QuantifiedConsistency {
  private readonly game: Game;
  private readonly state: State;
  /** Present for AC. */
  private readonly supports?: FullSupports;
  /** By variable: its greatest unary cost. */
  private readonly unaryMax: Float64Array;
  /** By edge: its greatest cost. AC keeps this up to date, and NC takes it from before the search. */
  private readonly edgeMax: Float64Array;
  private readonly wideMax: Float64Array;
  /** The window of the node being propagated. */
  private lb = 0;
  private ub = 0;

  constructor(game: Game, state: State, level: "nc" | "ac") {
    const { network } = game;
    this.game = game;
    this.state = state;
    this.supports = level === "ac" ? new FullSupports(state) : undefined;
    this.unaryMax = new Float64Array(game.order.length);
    this.edgeMax = Float64Array.from(network.edges, (edge) => largestFinite(edgeTable(network, edge)));
    this.wideMax = Float64Array.from(network.wide, (fn) => fn.largestCost());
  }

  /** The variables from `first` on are unassigned. */
  propagate(first: number, lb: number, ub: number): number {
    const { domains } = this.state;
    this.lb = lb;
    this.ub = ub;
    for (let removals = -1; removals < domains.removals; ) {
      removals = domains.removals;
      if (!this.applySums(first)) return AT_LEAST_UB;
      this.project();
      const outcome = this.prune(first);
      if (outcome !== OPEN) return outcome;
    }
    return OPEN;
  }

  /** The greatest or the least C(a, b) over b, with the unary cost of b if `withUnary`. */
  rowValue(arc: number, a: number, isMax: boolean, withUnary: boolean): number {
    const { state } = this;
    const { arcs } = state;
    const { values, size } = state.domains;
    const moved = state.moved.values;
    const unary = state.unary.values;
    const y = arcs.target[arc];
    const row = arcs.table[arc] + a * arcs.columns[arc];
    const firstColumn = arcs.firstColumn(arc);
    const first = state.firstSlot[y];
    const sign = isMax ? -1 : 1;
    let best = FORBIDDEN;
    for (let at = first, end = first + size[y]; at < end; at++) {
      const b = values[at];
      const cost =
        sign * (arcs.tables[row + b] - moved[firstColumn + b] + (withUnary ? unary[first + b] : 0));
      if (cost < best) best = cost;
    }
    state.run.checks += withUnary ? 2 * size[y] : size[y];
    return sign * best - moved[arcs.firstRow[arc] + a];
  }

  /** A value that breaks a sum costs top whatever comes before it. Returns false if the A-cost is top. */
  private applySums(first: number): boolean {
    const { game, state } = this;
    const { values, size } = state.domains;
    for (let x = first; game.sums.length > 0 && x < game.order.length; x++) {
      const largest = game.largestAllowed(x);
      while (values[state.firstSlot[x] + size[x] - 1] > largest) {
        if (game.isMax[x] || size[x] === 1) return false;
        state.remove(x, values[state.firstSlot[x] + size[x] - 1]);
      }
    }
    return true;
  }

  /** Weak-AC* and weak-NC*. */
  private project(): void {
    const { state, supports } = this;
    const { arcs } = state;
    while (supports !== undefined && state.shrunk.size > 0) {
      const y = state.shrunk.popNewest();
      if (state.assignment[y] !== UNASSIGNED) continue;
      for (let at = arcs.first[y]; at < arcs.futureEnd(y); at++)
        supports.findSupports(reverse(arcs.from[at]));
    }
    projectRaised(state);
  }

  /** After weak-NC*, Q C is 0 for a min variable and `unaryMax` for a max one. */
  private prune(first: number): number {
    const { game, state, unaryMax } = this;
    const { values, size } = state.domains;
    let later = 0;
    for (let x = first; x < game.order.length; x++) {
      unaryMax[x] = 0;
      for (let at = state.firstSlot[x], end = at + size[x]; at < end; at++)
        unaryMax[x] = Math.max(unaryMax[x], state.unaryCost(x, values[at]));
      state.run.checks += size[x];
      if (game.isMax[x]) later += unaryMax[x];
    }
    let atWorst = this.worstOfOthers(first);
    const removals = state.domains.removals;
    for (let x = first; x < game.order.length; x++) {
      if (game.isMax[x]) later -= unaryMax[x];
      for (let at = state.firstSlot[x] + size[x] - 1; at >= state.firstSlot[x]; at--) {
        const a = values[at];
        const outcome = this.judge(x, a, state.bound + state.unaryCost(x, a) + later, atWorst);
        if (outcome === OPEN) continue;
        // A player never takes a value that is hopeless, and always takes one that wins.
        if ((outcome === AT_LEAST_UB) === game.isMax[x] || size[x] === 1) return outcome;
        state.remove(x, a);
      }
      // The terms above hold for the domains that they were taken from.
      if (state.domains.removals > removals) return OPEN;
      atWorst += unaryMax[x];
    }
    return OPEN;
  }

  /** `ncLower` is nc_lb of Definition 4.3, and nc_ub is `atWorst` more. */
  private judge(x: number, a: number, ncLower: number, atWorst: number): number {
    const { game, state, lb, ub } = this;
    const { arcs } = state;
    if (ncLower >= ub) return AT_LEAST_UB;
    if (ncLower + atWorst <= lb) return AT_MOST_LB;
    if (this.supports === undefined) return OPEN;
    for (let at = arcs.first[x]; at < arcs.futureEnd(x); at++) {
      const arc = arcs.from[at];
      const y = arcs.target[arc];
      if (y < x) continue;
      // The constraint can add no more than its greatest cost, so most need no look.
      const most = this.edgeMax[edgeOf(arc)];
      if (ncLower + most < ub && ncLower + atWorst - most > lb) continue;
      const acLower =
        ncLower - (game.isMax[y] ? this.unaryMax[y] : 0) + this.rowValue(arc, a, game.isMax[y], true);
      if (acLower >= ub) return AT_LEAST_UB;
      if (acLower + atWorst - most <= lb) return AT_MOST_LB;
    }
    return OPEN;
  }

  /** The most that the functions of two or more unassigned variables can cost. */
  private worstOfOthers(first: number): number {
    const { game, state, edgeMax } = this;
    const { arcs } = state;
    let total = 0;
    for (let x = first; x < game.order.length; x++) {
      for (let at = arcs.first[x]; at < arcs.futureEnd(x); at++) {
        const arc = arcs.from[at];
        if (arcs.target[arc] < x) continue;
        if (this.supports !== undefined) edgeMax[edgeOf(arc)] = this.greatestCost(arc);
        total += edgeMax[edgeOf(arc)];
      }
    }
    for (let wide = 0; wide < this.wideMax.length; wide++)
      if (state.wideFuture[wide] > 1) total += this.wideMax[wide];
    for (let sum = 0; sum < game.sums.length; sum++) if (this.canBreak(sum, first)) total += game.top;
    return total;
  }

  private greatestCost(arc: number): number {
    const { state } = this;
    const { arcs } = state;
    const { values, size } = state.domains;
    const moved = state.moved.values;
    const x = arcs.source(arc);
    const firstColumn = arcs.firstColumn(arc);
    const first = state.firstSlot[arcs.target[arc]];
    const end = first + size[arcs.target[arc]];
    let greatest = 0;
    for (let slot = state.firstSlot[x], last = slot + size[x]; slot < last; slot++) {
      const row = arcs.table[arc] + values[slot] * arcs.columns[arc];
      const movedFromRow = moved[arcs.firstRow[arc] + values[slot]];
      for (let at = first; at < end; at++) {
        const cost = arcs.tables[row + values[at]] - movedFromRow - moved[firstColumn + values[at]];
        if (cost > greatest) greatest = cost;
      }
    }
    state.run.checks += size[x] * (end - first);
    return greatest;
  }

  private canBreak(sum: number, first: number): boolean {
    const { game, state } = this;
    let most = 0;
    for (const x of game.sums[sum].scope)
      if (x >= first) most += state.domains.values[state.firstSlot[x] + state.domains.size[x] - 1];
    return most > game.slack[sum];
  }
}
