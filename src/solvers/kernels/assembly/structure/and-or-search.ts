import { BucketTree } from "./bucket-tree";
import { ContextCache, NO_KEY, UNSOLVED } from "./context-cache";
import { Estimates } from "./estimates";
import { Assignment, countTuples, FORBIDDEN } from "./factor-graph";
import { NONE } from "./lists";
import { checksMade, countNode, spend } from "./meter";
import { MiniBucketPlan } from "./mini-bucket-plan";

const FIRST_SOLUTION_CELLS = 1024;
/** A cell has four bytes, and as many to grow into. The lists that it grew out of may take as much again. */
const BYTES_PER_SOLUTION_CELL: f64 = 16;
/** Keys are counted in floating point, which is exact up to here. */
const MOST_KEYS = f64.MAX_SAFE_INTEGER;
const STEP_GROWTH = 30;
const CHECKS_PER_NODE = 40;
/** The search calls itself once for each level. */
const MOST_LEVELS = 2500;

/**
 * AND/OR branch and bound (Marinescu and Dechter 2009). Once a variable has a value, each of its subtrees is solved
 * by itself. A subtree's optimum depends only on its context's values, so what is learnt of it is cached under those.
 */
export class AndOrSearch {
  /** No solution costs less. */
  lowerBound: f64 = 0;
  /** Whether the last search was cut off. */
  isPaused: bool = false;
  readonly estimates: Estimates;
  readonly tree: BucketTree;
  private readonly cache: ContextCache;
  /** By variable: the first of its contexts' keys, or NO_KEY if it is not cached. */
  private readonly firstKey: StaticArray<u64>;
  /** A subtree's solution is an index here, of its top variable's value. Its children's solutions follow. */
  private solutions: StaticArray<i32> = new StaticArray<i32>(FIRST_SOLUTION_CELLS);
  private solutionsEnd: i32 = UNSOLVED + 1;
  private readonly mostSolutionCells: f64;
  /** By variable: the solution that `solve` last found for its subtree, or UNSOLVED. */
  private readonly found: StaticArray<i32>;
  private isTooDeep: bool = false;
  private untilChecks: f64 = 0;

  constructor(tree: BucketTree, plan: MiniBucketPlan, cacheBytes: f64, solutionBytes: f64) {
    const root = tree.root;
    this.tree = tree;
    this.estimates = new Estimates(tree, plan);
    this.cache = new ContextCache(cacheBytes);
    this.mostSolutionCells = solutionBytes / BYTES_PER_SOLUTION_CELL;
    this.found = new StaticArray<i32>(root + 1);
    this.firstKey = new StaticArray<u64>(root + 1);
    const levels = new StaticArray<i32>(root + 1);
    let nextKey = NO_KEY + 1;
    for (let step = 0; step < root; step++) {
      const x = tree.order[step];
      const parent = tree.parent[x];
      if (!this.estimates.isExact[x]) levels[parent] = max(levels[parent], levels[x] + 1);
      // A context that holds all of its parent's comes up again only when the parent's does.
      if (tree.contexts[x].length > tree.contexts[parent].length) continue;
      const keys = countTuples(tree.domainSizes, tree.contexts[x]);
      if (keys > MOST_KEYS / root) continue;
      this.firstKey[x] = nextKey;
      nextKey += u64(keys);
    }
    this.isTooDeep = levels[root] > MOST_LEVELS;
    this.estimates.expand(root);
    this.lowerBound = tree.constant + this.estimates.totals[this.estimates.firstSlot[root]];
  }

  /** Writes the assignment that follows the estimates, with no search. It may be forbidden. */
  greedy(assignment: Assignment): void {
    this.write(UNSOLVED, assignment);
  }

  /**
   * Looks for the optimum among the solutions that cost at most `limit`, writes it, and returns whether there is one.
   * If not, `lowerBound` rises above the limit. If the checks reach `untilChecks` first, neither happens.
   */
  search(limit: f64, untilChecks: f64, assignment: Assignment): bool {
    const tree = this.tree;
    if (!this.starts(untilChecks)) return false;
    const bound = tree.constant + this.solve(tree.root, limit - tree.constant);
    if (this.isPaused) return false;
    this.lowerBound = max(this.lowerBound, bound);
    if (bound <= limit) this.write(this.found[tree.root], assignment);
    return bound <= limit;
  }

  /** The optimum of the subtree of `x` under the values now on its path, unless the search is paused first. */
  optimumBelow(x: i32, untilChecks: f64): f64 {
    const estimates = this.estimates;
    if (!this.starts(untilChecks)) return 0;
    estimates.expand(x);
    const cheapest = estimates.cheapest(x);
    if (cheapest === NONE) return FORBIDDEN;
    // The optimum is seldom far above the estimate, and a search under a low limit is quick.
    let limit = estimates.totals[estimates.firstSlot[x] + cheapest];
    let bound = this.solve(x, limit);
    for (let step: f64 = 1; !this.isPaused && bound > limit && bound < FORBIDDEN; step *= STEP_GROWTH) {
      limit = max(bound, limit + step);
      bound = this.solve(x, limit);
    }
    return bound;
  }

  private starts(untilChecks: f64): bool {
    this.untilChecks = untilChecks;
    this.isPaused = this.isTooDeep;
    return !this.isPaused;
  }

  /** The optimum of the subtree of `x`, if it is at most `limit`. Otherwise a lower bound on it that is above the limit. */
  private solve(x: i32, limit: f64): f64 {
    if (this.firstKey[x] === NO_KEY) return this.branch(x, limit);
    const cache = this.cache;
    const key = this.keyOf(x);
    const slot = cache.find(key);
    this.found[x] = cache.solutions[slot];
    if (this.found[x] !== UNSOLVED || cache.bounds[slot] > limit) return cache.bounds[slot];
    const bound = this.branch(x, limit);
    if (!this.isPaused) cache.store(key, bound, this.found[x]);
    return bound;
  }

  /** As `solve`, by trying the values of `x`, the most promising first. */
  private branch(x: i32, limit: f64): f64 {
    const estimates = this.estimates;
    const children = this.tree.children[x];
    const first = estimates.firstSlot[x];
    countNode();
    spend(CHECKS_PER_NODE + estimates.checks[x]);
    if (checksMade() >= this.untilChecks) this.isPaused = true;
    estimates.expand(x);
    let least = FORBIDDEN;
    let solution = UNSOLVED;
    for (let a = estimates.cheapest(x); a !== NONE && !this.isPaused; a = estimates.cheapest(x)) {
      let total = estimates.totals[first + a];
      estimates.totals[first + a] = FORBIDDEN;
      estimates.assignment[x] = a;
      const isHopeless = total > limit;
      for (let at = 0; at < children.length && total <= limit; at++) {
        const child = children[at];
        if (estimates.isExact[child]) continue;
        const rest = total - estimates.ofChildren[estimates.firstOfChild[child] + a];
        total = rest + this.solve(child, limit - rest);
      }
      if (total < least) least = total;
      if (isHopeless) break;
      if (total > limit) continue;
      solution = this.record(solution, a, children);
      limit = total - 1;
    }
    this.found[x] = solution;
    return least;
  }

  private keyOf(x: i32): u64 {
    const context = this.tree.contexts[x];
    const domainSizes = this.tree.domainSizes;
    const assignment = this.estimates.assignment;
    let index: u64 = 0;
    for (let at = 0; at < context.length; at++)
      index = index * domainSizes[context[at]] + assignment[context[at]];
    spend(CHECKS_PER_NODE + context.length);
    return this.firstKey[x] + index;
  }

  /** Stores a value with its children's solutions, over the worse solution that it replaces if there is one. */
  private record(replaced: i32, a: i32, children: i32[]): i32 {
    const solution = replaced === UNSOLVED ? this.solutionsEnd : replaced;
    if (replaced === UNSOLVED) this.solutionsEnd += 1 + children.length;
    if (this.solutionsEnd > this.solutions.length) {
      const grown = new StaticArray<i32>(2 * this.solutionsEnd);
      for (let at = 0; at < this.solutions.length; at++) grown[at] = this.solutions[at];
      this.solutions = grown;
    }
    if (this.solutionsEnd > this.mostSolutionCells) this.isPaused = true;
    this.solutions[solution] = a;
    for (let at = 0; at < children.length; at++) this.solutions[solution + 1 + at] = this.found[children[at]];
    return solution;
  }

  /** A subtree with no stored solution follows the estimates, which is optimal where they are exact. */
  private write(whole: i32, assignment: Assignment): void {
    const tree = this.tree;
    const estimates = this.estimates;
    const solutionOf = new StaticArray<i32>(tree.root + 1).fill(UNSOLVED);
    solutionOf[tree.root] = whole;
    for (let step = tree.root; step >= 0; step--) {
      const x = step === tree.root ? tree.root : tree.order[step];
      const solution = solutionOf[x];
      estimates.expand(x);
      spend(CHECKS_PER_NODE + estimates.checks[x]);
      estimates.assignment[x] =
        solution === UNSOLVED ? max(0, estimates.cheapest(x)) : this.solutions[solution];
      if (solution === UNSOLVED) continue;
      const children = tree.children[x];
      for (let at = 0; at < children.length; at++)
        if (!estimates.isExact[children[at]]) solutionOf[children[at]] = this.solutions[solution + 1 + at];
    }
    for (let x = 0; x < tree.root; x++) assignment[x] = estimates.assignment[x];
  }
}
