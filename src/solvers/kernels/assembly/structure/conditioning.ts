import { BucketTree } from "./bucket-tree";
import { Combiner } from "./combiner";
import { Assignment, assignCheapest, countTuples, Table } from "./factor-graph";
import { emptyLists, followedBy } from "./lists";
import { Random } from "./random";

/**
 * A very large neighbourhood of an assignment, solved exactly. It fixes just enough variables, at random, that no bucket
 * goes through more than `mostTuples`, and eliminates all the others.
 */
export class Conditioning {
  private readonly tree: BucketTree;
  private readonly random: Random;
  private readonly isFixed: StaticArray<bool>;

  /** Goes through the elimination with scopes alone. Fixing a variable later can only shrink the buckets that are done. */
  constructor(tree: BucketTree, mostTuples: f64, random: Random) {
    this.tree = tree;
    this.random = random;
    this.isFixed = new StaticArray<bool>(tree.root);
    const buckets = tree.copyBuckets();
    const noCosts = new StaticArray<f64>(0);
    for (let step = 0; step < tree.order.length; step++) {
      const x = tree.order[step];
      if (this.isFixed[x]) {
        for (let at = 0; at < buckets[x].length; at++) this.place(buckets[x][at], buckets);
        continue;
      }
      const others = this.freeOthersIn(buckets[x], x);
      while (others.length > 0 && countTuples(tree.domainSizes, others) * tree.domainSizes[x] > mostTuples)
        this.isFixed[others.splice(random.below(others.length), 1)[0]] = true;
      this.place(new Table(tree.fromRootDown(others), noCosts), buckets);
    }
  }

  /** Gives the free variables their best values, so the assignment never gets worse. */
  improve(assignment: Assignment, combiner: Combiner): void {
    const tree = this.tree;
    const buckets = emptyLists<Table>(tree.root + 1);
    for (let x = 0; x < tree.root; x++) {
      combiner.fixed[x] = assignment[x];
      for (let at = 0; at < tree.buckets[x].length; at++) this.place(tree.buckets[x][at], buckets);
    }
    for (let step = 0; step < tree.order.length; step++) {
      const x = tree.order[step];
      if (this.isFixed[x]) continue;
      const scope = tree.fromRootDown(this.freeOthersIn(buckets[x], x));
      const joint = followedBy(scope, x);
      this.place(combiner.minimise(combiner.withSmallOnesAdded(buckets[x], joint), joint, scope), buckets);
    }
    for (let step = tree.order.length - 1; step >= 0; step--) {
      const x = tree.order[step];
      // Ties go to a random value, so that the search drifts among equal solutions.
      if (!this.isFixed[x])
        assignCheapest(x, buckets[x], assignment, tree.domainSizes, this.random.below(tree.domainSizes[x]));
    }
  }

  /** Puts the table into the bucket of its last free variable. */
  private place(table: Table, buckets: Table[][]): void {
    let at = table.scope.length - 1;
    while (at >= 0 && this.isFixed[table.scope[at]]) at--;
    buckets[at < 0 ? this.tree.root : table.scope[at]].push(table);
  }

  private freeOthersIn(bucket: Table[], x: i32): i32[] {
    const others: i32[] = [];
    for (let index = 0; index < bucket.length; index++) {
      const scope = bucket[index].scope;
      for (let at = 0; at < scope.length; at++)
        if (scope[at] !== x && !this.isFixed[scope[at]] && !others.includes(scope[at]))
          others.push(scope[at]);
    }
    return others;
  }
}
