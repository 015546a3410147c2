import { Combiner } from "./combiner";
import { FactorGraph, Table } from "./factor-graph";
import { EliminationOrder } from "./greedy-order";
import { emptyLists, filled, followedBy, sortedBy } from "./lists";

/**
 * The tree of an elimination order. A variable's parent is the first of its context to be eliminated, so that once
 * it has a value, its children's subtrees are independent problems (Dechter and Mateescu 2007).
 */
export class BucketTree {
  /** An extra variable with one value, which is the parent of each component's last variable. */
  readonly root: i32;
  readonly domainSizes: i32[];
  readonly constant: f64;
  /** Children come before their parents. The root is not in it. */
  readonly order: i32[];
  readonly contexts: i32[][] = [];
  readonly parent: StaticArray<i32>;
  /** The smallest subtree comes first. */
  readonly children: i32[][];
  /** By variable: the graph's tables in which it is the first to be eliminated. Their scopes run from the root down. */
  readonly buckets: Table[][];
  /** By variable: how many are eliminated after it. */
  private readonly outlivedBy: StaticArray<i32>;

  constructor(graph: FactorGraph, order: EliminationOrder, combiner: Combiner) {
    const root = order.variables.length;
    this.root = root;
    this.domainSizes = followedBy(graph.domainSizes, 1);
    this.constant = graph.constant;
    this.order = order.variables;
    this.parent = filled<i32>(root + 1, root);
    this.children = emptyLists<i32>(root + 1);
    this.buckets = emptyLists<Table>(root + 1);
    this.outlivedBy = new StaticArray<i32>(root);
    for (let at = 0; at < root; at++) this.outlivedBy[this.order[at]] = root - 1 - at;
    for (let x = 0; x < root; x++) {
      this.contexts.push(this.fromRootDown(order.contexts[x]));
      this.parent[x] = this.bucketOf(this.contexts[x]);
    }
    this.contexts.push([]);

    const weight = filled<i32>(root + 1, 1);
    for (let at = 0; at < root; at++) {
      const x = this.order[at];
      this.children[this.parent[x]].push(x);
      weight[this.parent[x]] += weight[x];
    }
    for (let x = 0; x <= root; x++) this.children[x] = sortedBy(this.children[x], weight);

    for (let at = 0; at < graph.tables.length; at++) {
      const scope = this.fromRootDown(graph.tables[at].scope);
      this.buckets[this.bucketOf(scope)].push(combiner.reordered(graph.tables[at], scope));
    }
  }

  fromRootDown(variables: i32[]): i32[] {
    return sortedBy(variables, this.outlivedBy);
  }

  /** The last of a scope that runs from the root down, or the root if it is empty. */
  bucketOf(scope: i32[]): i32 {
    return scope.length === 0 ? this.root : scope[scope.length - 1];
  }

  /** The buckets in new lists, which an elimination can add its messages to. */
  copyBuckets(): Table[][] {
    return this.buckets.map<Table[]>((bucket) => bucket.slice());
  }
}
