// Figure 4.2 of Mak 2011, and the value orders of section 5.3.4. The numbers at the ends of lines are the figure's.
import { AT_LEAST_UB, type Game, OPEN } from "../../quantified/game.ts";
import { Problem } from "./problem.ts";
import { QWAC1, reply } from "./qwac.ts";
import { QWNC1 } from "./qwnc.ts";

export interface Mode {
  readonly level: "alpha-beta" | "nc" | "ac";
  readonly order?: "static" | "adv-unary" | "adv-binary";
  /** As printed, ADVBinary leaves out each neighbour's unary costs. */
  readonly reading?: "with-unary" | "printed";
  readonly quantifier?: "neighbour" | "own";
  readonly binaryMax?: "remaining" | "before-search";
}

const NONE = -1;

/** The thesis's one solver, in its three modes (section 5.3). */
export class PrintedSearch {
  private readonly game: Game;
  private readonly mode: Required<Mode>;
  /** By depth: the sub-problem on the current path. */
  private readonly problems: Problem[];
  /** By slot, for the variables on the path. */
  private readonly isTried: Uint8Array;

  constructor(game: Game, mode: Mode) {
    const root = new Problem(game, 0);
    const shared = mode.level === "ac" ? undefined : root.binary;
    this.game = game;
    this.mode = {
      order: "static",
      reading: "with-unary",
      quantifier: "neighbour",
      binaryMax: "remaining",
      ...mode,
    };
    this.problems = [root, ...game.order.map((i) => new Problem(game, i + 1, shared))];
    this.isTried = new Uint8Array(root.unary.length);
  }

  /** The thesis starts with lb = 0. We start below that, so that a line of play that costs 0 is recorded too. */
  value(): number {
    return this.alphaBeta(this.problems[0], -1, this.game.top);
  }

  private alphaBeta(P: Problem, lb: number, ub: number): number {
    const { game, isTried } = this;
    if (P.first === P.n) return P.C_NULL; // 2
    const i = P.first; // 3
    const child = this.problems[i + 1];
    for (let v = 0; v < P.d[i]; v++) isTried[P.slot[i] + v] = 0;
    // Propagation would find nothing new unless the last value narrowed the window.
    for (let hasNarrowed = true; lb < ub; ) {
      const outcome = hasNarrowed ? this.propagate(P, lb, ub) : OPEN; // 5 to 18
      if (outcome !== OPEN) return outcome === AT_LEAST_UB ? ub : lb; // 14, 17
      const v = this.nextValue(P); // 4. Slip: the figure takes v before the pruning, which may remove it.
      if (v === NONE) break;
      isTried[P.slot[i] + v] = 1;

      game.run.countNode();
      game.play(i, v);
      child.assign(P, v, this.mode.binaryMax === "before-search");
      const value = this.alphaBeta(child, lb, ub);
      game.takeBack(i);

      hasNarrowed = lb < value && value < ub;
      if (hasNarrowed) game.keepLine(i, value);
      if (P.isMax[i])
        lb = Math.max(lb, value); // 23
      else ub = Math.min(ub, value); // 21
    }
    return P.isMax[i] ? lb : ub; // 25
  }

  private propagate(P: Problem, lb: number, ub: number): number {
    const { level } = this.mode;
    P.lb = lb;
    P.ub = ub;
    if (this.game.sums.length > 0 && !this.applySums(P)) return AT_LEAST_UB;
    return level === "ac" ? QWAC1(P) : level === "nc" ? QWNC1(P) : OPEN;
  }

  /**
   * The thesis does not say how it treats the hard sum of section 5.3.3. We prune the values that would break it,
   * which plain alpha-beta does only for the next variable. Returns false if the A-cost is k.
   */
  private applySums(P: Problem): boolean {
    const { game } = this;
    const end = this.mode.level === "alpha-beta" ? P.first + 1 : P.n;
    for (let i = P.first; i < end; i++) {
      const size = P.size[i];
      for (let v = Math.max(0, game.largestAllowed(i) + 1); v < P.d[i]; v++) P.prune(i, v);
      if (P.size[i] === 0 || (P.isMax[i] && P.size[i] < size)) return false;
    }
    if (this.mode.level === "alpha-beta") return true;
    P.sumsMax = 0;
    for (let sum = 0; sum < game.sums.length; sum++) {
      let most = 0;
      for (const i of game.sums[sum].scope) if (i >= P.first) most += P.largestValue(i);
      if (most > game.slack[sum]) P.sumsMax += P.k;
    }
    return true;
  }

  /** The untried value with the least estimate for a min variable, or the greatest for a max one. Ties go to the first. */
  private nextValue(P: Problem): number {
    const i = P.first;
    let best = NONE;
    let bestScore = Infinity;
    for (let v = 0; v < P.d[i]; v++) {
      if (!P.inD[P.slot[i] + v] || this.isTried[P.slot[i] + v]) continue;
      if (this.mode.order === "static") return v;
      const score = P.isMax[i] ? -this.estimate(P, v) : this.estimate(P, v);
      if (score >= bestScore) continue;
      best = v;
      bestScore = score;
    }
    return best;
  }

  /** ADVUnary is Ci(v), and ADVBinary adds each later neighbour's reply. */
  private estimate(P: Problem, v: number): number {
    const { order, reading, quantifier } = this.mode;
    const i = P.first;
    let total = P.unary[P.slot[i] + v];
    if (order === "adv-unary") return total;
    for (const Cik of P.C) {
      if (Cik.i !== i) break;
      total += reply(P, Cik, v, P.isMax[quantifier === "own" ? i : Cik.j], reading === "with-unary");
    }
    return total;
  }
}
