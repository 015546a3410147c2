import { Eliminator } from "./eliminator";
import { Assignment, FactorGraph, FORBIDDEN } from "./factor-graph";
import { LiveValues } from "./live-values";

/** Removes the values that no solution below `upperBound` has, and eliminates the variables that are cheap to. */
export class Simplification {
  /** A smaller graph with the same optimum, if that is below the upper bound. */
  readonly graph: FactorGraph;
  private readonly live: i32[][];
  private readonly eliminator: Eliminator;

  constructor(original: FactorGraph, upperBound: f64) {
    const live = new LiveValues(original, upperBound - original.constant);
    const isHopeless = original.constant >= upperBound || live.sizes.includes(0);
    const eliminator = isHopeless
      ? new Eliminator([], FORBIDDEN)
      : new Eliminator(live.sizes, original.constant);
    for (let at = 0; at < original.tables.length && !isHopeless; at++)
      eliminator.include(live.restricted(original.tables[at]));
    this.live = live.values;
    this.eliminator = eliminator;
    this.graph = eliminator.eliminateCheap();
  }

  /** Turns a solution of the smaller graph into one of the original at the same cost, in place. */
  lift(assignment: Assignment): void {
    this.eliminator.complete(assignment);
    for (let x = 0; x < this.live.length; x++) assignment[x] = this.live[x][assignment[x]];
  }
}
