import { FORBIDDEN } from "../../model/network.ts";
import { assignLookingAhead } from "../state/assign.ts";
import { State } from "../state/state.ts";
import { NONE } from "../state/variable-sets.ts";
import { AT_LEAST_UB, type Game, OPEN } from "./game.ts";
import { QuantifiedConsistency } from "./quantified-consistency.ts";

export interface PropagatingOptions {
  readonly level: "nc" | "ac";
  /** Section 5.3.4. As printed, ADVBinary leaves out each neighbour's unary costs. */
  readonly order: "static" | "unary" | "binary" | "binary-as-printed";
  /** Whose quantifier picks a neighbour's reply in ADVBinary. As printed, it is the neighbour's. */
  readonly quantifier?: "neighbour" | "own";
}

/** Alpha-beta that propagates before each value, as its window narrows (Mak 2011, Figure 4.2). */
export class PropagatingSearch {
  private readonly game: Game;
  private readonly options: PropagatingOptions;
  private readonly state: State;
  private readonly consistency: QuantifiedConsistency;
  /** By slot, for the variables on the path. */
  private readonly isTried: Uint8Array;

  constructor(game: Game, options: PropagatingOptions) {
    this.game = game;
    this.options = options;
    this.state = new State(game.run, 1, game.network);
    this.consistency = new QuantifiedConsistency(game, this.state, options.level);
    this.isTried = new Uint8Array(game.network.unary.length);
  }

  search(x: number, lb: number, ub: number): number {
    const { game, state, isTried } = this;
    if (x === game.order.length) return state.bound;
    const isMax = game.isMax[x];
    isTried.fill(0, state.firstSlot[x], state.firstSlot[x + 1]);
    for (let hasNarrowed = true; lb < ub; ) {
      const outcome = hasNarrowed ? this.consistency.propagate(x, lb, ub) : OPEN;
      if (outcome !== OPEN) return outcome === AT_LEAST_UB ? ub : lb;
      const a = this.nextValue(x);
      if (a === NONE) break;
      isTried[state.firstSlot[x] + a] = 1;

      game.run.countNode();
      game.play(x, a);
      state.save();
      assignLookingAhead(state, x, a);
      const value = this.search(x + 1, lb, ub);
      state.restore();
      game.takeBack(x);

      hasNarrowed = lb < value && value < ub;
      if (hasNarrowed) game.keepLine(x, value);
      if (isMax) lb = Math.max(lb, value);
      else ub = Math.min(ub, value);
    }
    return isMax ? lb : ub;
  }

  private nextValue(x: number): number {
    const { state } = this;
    const { values, size } = state.domains;
    const sign = this.game.isMax[x] ? -1 : 1;
    let best = NONE;
    let bestScore = FORBIDDEN;
    for (let first = state.firstSlot[x], at = first; at < first + size[x]; at++) {
      const a = values[at];
      if (this.isTried[first + a] === 1) continue;
      if (this.options.order === "static") return a;
      const score = sign * this.estimate(x, a);
      if (score >= bestScore) continue;
      best = a;
      bestScore = score;
    }
    return best;
  }

  private estimate(x: number, a: number): number {
    const { state, options } = this;
    const { arcs } = state;
    let total = state.unaryCost(x, a);
    if (options.order === "unary") return total;
    for (let at = arcs.first[x]; at < arcs.futureEnd(x); at++) {
      const player = options.quantifier === "own" ? x : arcs.target[arcs.from[at]];
      total += this.consistency.rowValue(
        arcs.from[at],
        a,
        this.game.isMax[player],
        options.order === "binary",
      );
    }
    return total;
  }
}
