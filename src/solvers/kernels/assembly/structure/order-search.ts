import { neighboursIn } from "./elimination-graph";
import { FactorGraph } from "./factor-graph";
import { EliminationOrder, greedyOrder, Preference } from "./greedy-order";
import { filled, NONE } from "./lists";
import { Random } from "./random";

/** An order that needs more tuples than this is of no use, even to mini-buckets. */
const MOST_TUPLES = 1e30;
/** A try is given up at this many times the best order's tuples, which a lower height seldom makes up for. */
const MOST_EXCESS: f64 = 2;
/** A sweep first takes every variable whose fill is at most one of these, wherever it lies. On a grid, 6 takes every other one. */
const EASY_FILLS = [0, 3, 6, 6];
/** One try in this many is a sweep, until a sweep has given the best order. Then all but one are. */
const TRIES_PER_CYCLE = 6;

/**
 * Tries many greedy orders with random tie-breaks, and keeps the cheapest (Kask and colleagues 2011). Most are
 * min-fill. Some sweep across the graph from one of its ends, which is far better on grids. An order's price is its
 * tuples times its height, since a tall tree has looser mini-bucket bounds and fewer subproblems to solve apart.
 */
export class OrderSearch {
  best: EliminationOrder | null = null;
  tries: i32 = 0;
  private readonly domainSizes: i32[];
  private readonly neighbours: i32[][];
  private readonly random: Random;
  private bestPrice: f64 = f64.POSITIVE_INFINITY;
  private isBestASweep: bool = false;

  constructor(graph: FactorGraph, random: Random) {
    this.domainSizes = graph.domainSizes;
    this.neighbours = neighboursIn(graph);
    this.random = random;
  }

  /** The first try is plain min-fill. */
  tryAnother(): void {
    const best = this.best;
    const sweeps = (this.tries % TRIES_PER_CYCLE === 1) !== (this.isBestASweep && this.tries > 1);
    const mostTuples = best === null ? MOST_TUPLES : min(MOST_TUPLES, MOST_EXCESS * best.tuples);
    const order = greedyOrder(this.domainSizes, this.neighbours, this.preference(sweeps), mostTuples);
    this.tries++;
    if (order === null) return;
    const price = order.tuples * order.height();
    if (price >= this.bestPrice) return;
    this.bestPrice = price;
    this.best = order;
    this.isBestASweep = sweeps;
  }

  private preference(sweeps: bool): Preference {
    const preference = new Preference(this.domainSizes.length);
    const noise = this.tries === 0 ? 0 : this.random.next();
    for (let x = 0; x < this.domainSizes.length; x++) preference.factors[x] += noise * this.random.next();
    if (!sweeps) return preference;
    preference.easyFill = EASY_FILLS[this.random.below(EASY_FILLS.length)];
    preference.distances = this.distancesFromAnEnd();
    return preference;
  }

  /** An end is a variable as far as any from a random one. Each component has its own. */
  private distancesFromAnEnd(): StaticArray<i32> {
    const count = this.neighbours.length;
    const trial = filled<i32>(count, NONE);
    const distances = filled<i32>(count, NONE);
    const first = this.random.below(count);
    for (let at = 0; at < count; at++) {
      const x = (first + at) % count;
      if (trial[x] === NONE) this.spreadFrom(this.spreadFrom(x, trial), distances);
    }
    return distances;
  }

  /** Writes the distances from `start` by breadth-first search, and returns the furthest variable. */
  private spreadFrom(start: i32, distances: StaticArray<i32>): i32 {
    const reached = [start];
    distances[start] = 0;
    for (let next = 0; next < reached.length; next++) {
      const neighbours = this.neighbours[reached[next]];
      for (let at = 0; at < neighbours.length; at++) {
        if (distances[neighbours[at]] !== NONE) continue;
        distances[neighbours[at]] = distances[reached[next]] + 1;
        reached.push(neighbours[at]);
      }
    }
    return reached[reached.length - 1];
  }
}
