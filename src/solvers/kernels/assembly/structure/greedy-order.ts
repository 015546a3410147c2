import { EliminationGraph } from "./elimination-graph";
import { countTuples } from "./factor-graph";
import { filled } from "./lists";
import { poll, spend } from "./meter";
import { ScoreQueue } from "./score-queue";

/** In a sweep's score, one step of distance outweighs any fill. */
const DISTANCE_WEIGHT = 1e6;
const CHECKS_PER_STEP: f64 = 4;
const CHECKS_PER_SCORE: f64 = 60;

export class EliminationOrder {
  /** The variable to eliminate first comes first. */
  readonly variables: i32[] = [];
  /** By variable: its neighbours when it is eliminated. Nothing else links what has gone into it to the rest. */
  contexts: i32[][] = [];
  /** What exact elimination would go through. */
  tuples: f64 = 0;

  /** The variables on the longest path of its bucket tree. */
  height(): i32 {
    const below = new StaticArray<i32>(this.variables.length);
    let height = 0;
    for (let step = 0; step < this.variables.length; step++) {
      const x = this.variables[step];
      const context = this.contexts[x];
      for (let at = 0; at < context.length; at++) below[context[at]] = max(below[context[at]], below[x] + 1);
      height = max(height, below[x] + 1);
    }
    return height;
  }
}

/** What a greedy order prefers. A variable with no fill always goes first. */
export class Preference {
  /** By variable: what its fill is multiplied by. */
  readonly factors: StaticArray<f64>;
  /** By variable. The nearest go first, and fill only breaks ties. With all at zero, the order is min-fill. */
  distances: StaticArray<i32>;
  /** Variables with no more fill than this go before all others, however far they are. */
  easyFill: i32 = 0;

  /** Plain min-fill. */
  constructor(variables: i32) {
    this.factors = filled<f64>(variables, 1);
    this.distances = new StaticArray<i32>(variables);
  }

  scoreOf(x: i32, fill: f64): f64 {
    const distance = this.distances[x] + (fill > this.easyFill ? this.distances.length : 0);
    return fill === 0 ? 0 : DISTANCE_WEIGHT * distance + (fill + 1) * this.factors[x];
  }
}

/** Eliminates one variable after another, each time the one with the least score. Null once it comes to `mostTuples`. */
export function greedyOrder(
  domainSizes: i32[],
  neighbours: i32[][],
  preference: Preference,
  mostTuples: f64,
): EliminationOrder | null {
  const graph = new EliminationGraph(neighbours);
  const queue = new ScoreQueue(domainSizes.length);
  const order = new EliminationOrder();
  order.contexts = graph.neighbours;
  while (order.variables.length < domainSizes.length) {
    spend(CHECKS_PER_STEP * graph.work + CHECKS_PER_SCORE * (graph.changedCount + 1));
    graph.work = 0;
    poll();
    while (graph.changedCount > 0) {
      const changed = graph.takeChanged();
      queue.set(changed, preference.scoreOf(changed, graph.fillOf(changed)));
    }
    const x = queue.takeLeast();
    order.tuples += countTuples(domainSizes, graph.neighbours[x]) * domainSizes[x];
    if (order.tuples >= mostTuples) return null;
    order.variables.push(x);
    graph.eliminate(x);
  }
  return order;
}
