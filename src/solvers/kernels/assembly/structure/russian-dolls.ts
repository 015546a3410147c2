import { AndOrSearch } from "./and-or-search";
import { Assignment, Costs } from "./factor-graph";
import { NONE } from "./lists";

/**
 * Russian doll search (Verfaillie, Lemaître and Schiex 1996) on a tree. Subtrees are solved from the smallest up, with
 * their contexts at neutral values. No other context is cheaper, so each optimum bounds the searches that come later.
 */
export class RussianDolls {
  private readonly neutral: Assignment;
  /** The order that the floors hold for, and how many of its variables have theirs. */
  private order: i32[] = [];
  private done: i32 = 0;
  private floors: Costs = new StaticArray<f64>(0);

  constructor(neutral: Assignment) {
    this.neutral = neutral;
  }

  /** Gives the search the floors that are known, and finds more. Returns whether it has them all. */
  advance(search: AndOrSearch, untilChecks: f64): bool {
    const tree = search.tree;
    const estimates = search.estimates;
    if (this.order === tree.order) estimates.floors = this.floors;
    else this.done = 0;
    this.order = tree.order;
    this.floors = estimates.floors;
    estimates.expand(tree.root);
    for (let step = tree.order.length - 1; step >= 0; step--) {
      const x = tree.order[step];
      estimates.expand(x);
      estimates.assignment[x] = max(0, this.neutral[x]);
    }
    for (; this.done < tree.order.length; this.done++) {
      const x = tree.order[this.done];
      if (estimates.isExact[x] || !this.areNeutral(tree.contexts[x])) continue;
      const optimum = search.optimumBelow(x, untilChecks);
      if (search.isPaused) return false;
      this.floors[x] = optimum;
    }
    return true;
  }

  private areNeutral(variables: i32[]): bool {
    for (let at = 0; at < variables.length; at++) if (this.neutral[variables[at]] === NONE) return false;
    return true;
  }
}
