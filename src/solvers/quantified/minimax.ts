import { type Edge, largestFinite } from "../../model/network.ts";
import type { WideFunction } from "../../model/wide-function.ts";
import type { Game } from "./game.ts";

/** Search in index order with no propagation: plain minimax, and alpha-beta (Mak 2011, section 4.1). */
export class Minimax {
  private readonly game: Game;
  /** By variable: the functions that its assignment completes. */
  private readonly edgesOn: Edge[][];
  private readonly wideOn: WideFunction[][];
  /** By variable: whether a move ends with it. QeCode plays the variables of one sum as one move. */
  private readonly endsMove: readonly boolean[];

  constructor(game: Game) {
    const { edges, wide } = game.network;
    this.game = game;
    this.edgesOn = game.order.map(() => []);
    this.wideOn = game.order.map(() => []);
    for (const edge of edges) this.edgesOn[edge.y].push(edge);
    for (const fn of wide) this.wideOn[largestFinite(fn.scope)].push(fn);
    this.endsMove = game.sumsOn.map(
      (sums, x) =>
        game.isMax[x] !== game.isMax[x + 1] || !sums.some((sum) => game.sumsOn[x + 1].includes(sum)),
    );
  }

  /** It counts as QeCode does: the root, every move, and each leaf once more when it is costed. */
  minimax(): number {
    this.game.run.countNode();
    return this.visitAll(0, this.game.network.constant);
  }

  alphaBeta(): number {
    return this.visitWindow(0, this.game.network.constant, -1, this.game.top);
  }

  private visitAll(x: number, cost: number): number {
    const { game } = this;
    if (x === game.order.length) {
      game.run.countNode();
      return cost;
    }
    if (game.breaksSum(x)) return game.top;
    const isMax = game.isMax[x];
    let best = isMax ? -1 : game.top;
    for (let a = 0, largest = game.largestAllowed(x); a <= largest; a++) {
      if (this.endsMove[x]) game.run.countNode();
      game.play(x, a);
      const value = this.visitAll(x + 1, cost + this.costOfMove(x, a));
      game.takeBack(x);
      if (isMax ? value <= best : value >= best) continue;
      best = value;
      game.keepLine(x, value);
    }
    return best;
  }

  /** A value at or beyond either end of the window says only that the A-cost is there too. */
  private visitWindow(x: number, cost: number, lb: number, ub: number): number {
    const { game } = this;
    if (x === game.order.length) return cost;
    if (game.breaksSum(x)) return ub;
    const isMax = game.isMax[x];
    for (let a = 0, largest = game.largestAllowed(x); a <= largest && lb < ub; a++) {
      game.run.countNode();
      game.play(x, a);
      const value = this.visitWindow(x + 1, cost + this.costOfMove(x, a), lb, ub);
      game.takeBack(x);
      if (lb < value && value < ub) game.keepLine(x, value);
      if (isMax) lb = Math.max(lb, value);
      else ub = Math.min(ub, value);
    }
    return isMax ? lb : ub;
  }

  private costOfMove(x: number, a: number): number {
    const { network, assignment, run } = this.game;
    const edges = this.edgesOn[x];
    const wide = this.wideOn[x];
    const columns = network.domainSizes[x];
    let cost = network.unary[network.firstSlot[x] + a];
    for (let at = 0; at < edges.length; at++)
      cost += network.tables[edges[at].table + assignment[edges[at].x] * columns + a];
    for (let at = 0; at < wide.length; at++) cost += wide[at].costOf(assignment);
    run.checks += 1 + edges.length + wide.length;
    return cost;
  }
}

/** The value of a game whose sums are not exact, for a method that subtracts costs and so cannot be trusted on it. */
export function alphaBetaInPlaceOf(method: string, game: Game): number {
  game.run.recordFallback(`plain alpha-beta in place of ${method}, since sums of costs could pass 2^53`);
  return new Minimax(game).alphaBeta();
}
