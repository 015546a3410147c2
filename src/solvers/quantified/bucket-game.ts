import { largestFinite, type Network } from "../../model/network.ts";
import { countTuples } from "../../model/tuples.ts";
import { type BucketPlan, planBuckets } from "../elimination/bucket-plan.ts";
import { greatest, least, type Reduce } from "../elimination/factor.ts";
import { minFillOrder } from "../elimination/min-fill.ts";
import { MiniBuckets } from "../elimination/mini-buckets.ts";
import type { Run } from "../run/run.ts";
import { Game } from "./game.ts";
import { alphaBetaInPlaceOf } from "./minimax.ts";

const FIRST_MESSAGE_CELLS = 128;
const MOST_CELLS = 2 ** 24;
const GROWTH = 5;
/** A node takes about as long as making this many cells, in both sets of tables. */
const CELLS_PER_NODE = 5;

/** Thrown once for each size of table, when the search has taken as long as larger tables would. */
class TablesOutgrown extends Error {}

/**
 * `best` for quantified problems: alpha-beta between two mini-bucket bounds, with variables reordered within
 * their blocks. It starts with small tables, and starts again with larger ones while the search goes on long.
 */
export function solveWithBuckets(run: Run): void {
  const order = minFillOrder(run, blocksOf(run.network));
  const { network, isExact } = new Game(run, order);
  if (!isExact) {
    const game = new Game(run);
    game.finish(alphaBetaInPlaceOf("mini-bucket bounds", game));
    return;
  }
  const planFor = (cells: number): BucketPlan =>
    planBuckets(network, order, {
      fits: (scope) => countTuples(network.domainSizes, scope) <= cells,
      mostCellsOfFunction: cells,
      mostCells: Infinity,
    });
  for (let cells = FIRST_MESSAGE_CELLS, plan = planFor(cells); ; cells *= GROWTH) {
    const larger = planFor(cells * GROWTH);
    const isLast = larger.cells > MOST_CELLS || cells > MOST_CELLS;
    const game = new Game(run, order);
    try {
      const search = new BucketGame(
        game,
        plan,
        isLast ? Infinity : run.nodes + Math.max(larger.cells, cells) / CELLS_PER_NODE,
      );
      game.finish(search.value());
      return;
    } catch (error) {
      if (!(error instanceof TablesOutgrown)) throw error;
    }
    plan = larger;
  }
}

function blocksOf({ domainSizes, quantifiers }: Network): number[][] {
  const blocks: number[][] = [];
  for (const x of domainSizes.keys()) {
    if (x === 0 || quantifiers?.[x] !== quantifiers?.[x - 1]) blocks.push([]);
    blocks[blocks.length - 1].push(x);
  }
  return blocks;
}

class BucketGame {
  private readonly game: Game;
  private readonly nodeLimit: number;
  private readonly lower: MiniBuckets;
  private readonly upper: MiniBuckets;
  /** By slot: the two bounds with that value, for the variables on the path. */
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  /** From each variable's first slot: its values, the most promising first. */
  private readonly ranked: Int32Array;
  /** By level: the functions in no table that it completes. */
  private readonly completed: Network["wide"][];
  /** Before this level some function or sum is in no table and not complete, so there is no upper bound. */
  private readonly firstBounded: number;

  constructor(game: Game, plan: BucketPlan, nodeLimit: number) {
    const { run, network, isMax, order } = game;
    // max(f + g) is at least max f + min g, and min(f + g) is at most min f + max g.
    const playing =
      (others: Reduce) =>
      (x: number, index: number): Reduce =>
        index > 0 ? others : isMax[x] ? greatest : least;
    const lastLevel = ({ scope }: { scope: readonly number[] }): number =>
      order.findLastIndex((x) => scope.includes(x));
    const lastLevels = plan.leftOut.map(lastLevel);
    this.game = game;
    this.nodeLimit = nodeLimit;
    // A sum may bar the value that a table has a max variable take, but that only raises the cost to top.
    this.lower = new MiniBuckets(run, network, plan, playing(least));
    this.upper = new MiniBuckets(run, network, plan, playing(greatest));
    this.lows = new Float64Array(network.unary.length);
    this.highs = new Float64Array(network.unary.length);
    this.ranked = new Int32Array(network.unary.length);
    this.completed = order.map((_, level) => plan.leftOut.filter((_, index) => lastLevels[index] === level));
    this.firstBounded = largestFinite([...lastLevels, ...game.sums.map(lastLevel)]);
  }

  value(): number {
    return this.search(0, this.lower.root, this.upper.root, -1, this.game.top);
  }

  private search(level: number, low: number, high: number, lb: number, ub: number): number {
    const { game, lows, highs, ranked } = this;
    if (level === game.order.length) return low;
    const x = game.order[level];
    if (game.breaksSum(x)) return ub;
    const isMax = game.isMax[x];
    const first = game.network.firstSlot[x];
    const end = first + game.largestAllowed(x) + 1;
    this.rankValues(level, low, high, first, end);

    // The value is on the player's side of what one move already guarantees, which narrows the window.
    if (isMax) lb = Math.max(lb, greatest(lows, first, end) - 1);
    else if (level >= this.firstBounded) ub = Math.min(ub, least(highs, first, end) + 1);

    for (let at = first; at < end && lb < ub; at++) {
      const a = ranked[at];
      const value = this.tryMove(level, a, lb, ub);
      if (lb < value && value < ub) game.keepLine(level, value);
      if (isMax) lb = Math.max(lb, value);
      else ub = Math.min(ub, value);
    }
    return isMax ? lb : ub;
  }

  private tryMove(level: number, a: number, lb: number, ub: number): number {
    const { game } = this;
    const slot = game.network.firstSlot[game.order[level]] + a;
    const low = this.lows[slot];
    const high = this.highs[slot];
    if (low >= ub) return ub;
    if (high <= lb && level >= this.firstBounded) return lb;
    if (game.run.nodes >= this.nodeLimit) throw new TablesOutgrown();
    game.run.countNode();
    game.play(game.order[level], a);
    const value = this.search(level + 1, low, high, lb, ub);
    game.takeBack(game.order[level]);
    return value;
  }

  /** Fills both bounds for each value, and ranks the values by their middle. */
  private rankValues(level: number, low: number, high: number, first: number, end: number): void {
    const { game, lows, highs, ranked } = this;
    const x = game.order[level];
    const completed = this.completed[level];
    this.lower.extend(level, game.assignment, low, lows, first);
    this.upper.extend(level, game.assignment, high, highs, first);
    const sign = game.isMax[x] ? -1 : 1;
    for (let slot = first; slot < end; slot++) {
      game.assignment[x] = slot - first;
      for (let index = 0; index < completed.length; index++) {
        const cost = completed[index].costOf(game.assignment);
        lows[slot] += cost;
        highs[slot] += cost;
      }
      const score = sign * (lows[slot] + highs[slot]);
      let at = slot;
      for (
        ;
        at > first && sign * (lows[first + ranked[at - 1]] + highs[first + ranked[at - 1]]) > score;
        at--
      )
        ranked[at] = ranked[at - 1];
      ranked[at] = slot - first;
    }
  }
}
