import { BucketTree } from "./bucket-tree";
import { Assignment, Costs, FORBIDDEN, firstSlotsOf, Table } from "./factor-graph";
import { emptyLists, filled, NONE } from "./lists";
import { MiniBucketPlan } from "./mini-bucket-plan";

const CHECKS_PER_PASSING_MESSAGE = 2;

/** A table in the bucket of its last variable. */
class Row {
  readonly costs: Costs;
  readonly owner: i32;
  /** Where the costs of its owner's values start, under the values that the others had when it was last read. */
  start: i32 = 0;
  private readonly others: StaticArray<i32>;
  private readonly strides: StaticArray<i32>;

  constructor(table: Table, owner: i32, domainSizes: i32[]) {
    const count = max(0, table.scope.length - 1);
    this.costs = table.costs;
    this.owner = owner;
    this.others = new StaticArray<i32>(count);
    this.strides = new StaticArray<i32>(count);
    for (let at = count - 1, stride = 1; at >= 0; at--) {
      stride *= domainSizes[table.scope[at + 1]];
      this.others[at] = table.scope[at];
      this.strides[at] = stride;
    }
  }

  addTo(sums: Costs, first: i32, size: i32, assignment: Assignment): void {
    const others = this.others;
    const strides = this.strides;
    const costs = this.costs;
    let start = 0;
    for (let at = 0, count = others.length; at < count; at++) start += strides[at] * assignment[others[at]];
    this.start = start;
    for (let a = 0; a < size; a++) sums[first + a] += costs[start + a];
  }
}

/** The lower bounds that mini-buckets give for each subtree, as a search goes down the tree (Kask and Dechter 2001). */
export class Estimates {
  /** The values on the path from the root. */
  readonly assignment: Assignment;
  /** Value `a` of `x` is at `firstSlot[x] + a`. */
  readonly firstSlot: StaticArray<i32>;
  /** By slot: what the value costs in its own bucket's tables, plus the estimates of its children. */
  readonly totals: Costs;
  /** The estimate of a child under its parent's value `a` is at `firstOfChild[child] + a`. */
  readonly firstOfChild: StaticArray<i32>;
  readonly ofChildren: Costs;
  /** By variable: whether no bucket of its subtree was split, so that its estimate is its optimum. */
  readonly isExact: StaticArray<bool>;
  /** By variable: a lower bound on its subtree that holds in every context. */
  floors: Costs;
  /** By variable: the checks that `expand` makes. */
  readonly checks: StaticArray<i32>;
  private readonly tree: BucketTree;
  private readonly own: Row[][];
  /** By child: the messages from its subtree that end at its parent, and those that go further up. */
  private readonly arriving: Row[][];
  private readonly passing: Row[][];

  constructor(tree: BucketTree, plan: MiniBucketPlan) {
    const count = tree.root + 1;
    const parentSizes = new Array<i32>(count);
    for (let x = 0; x < count; x++) parentSizes[x] = tree.domainSizes[tree.parent[x]];
    const firstSlot = firstSlotsOf(tree.domainSizes);
    const firstOfChild = firstSlotsOf(parentSizes);
    this.tree = tree;
    this.assignment = new StaticArray<i32>(count);
    this.firstSlot = firstSlot;
    this.totals = new StaticArray<f64>(firstSlot[count]);
    this.firstOfChild = firstOfChild;
    this.ofChildren = new StaticArray<f64>(firstOfChild[count]);
    this.isExact = filled<bool>(count, true);
    this.floors = new StaticArray<f64>(count);
    this.checks = new StaticArray<i32>(count);
    this.own = emptyLists<Row>(count);
    this.arriving = emptyLists<Row>(count);
    this.passing = emptyLists<Row>(count);
    for (let step = 0; step < tree.order.length; step++) {
      const x = tree.order[step];
      if (plan.sent[x].length > 1) this.isExact[x] = false;
      if (!this.isExact[x]) this.isExact[tree.parent[x]] = false;
      for (let at = 0; at < tree.buckets[x].length; at++) this.own[x].push(this.newRow(tree.buckets[x][at]));
      for (let at = 0; at < plan.sent[x].length; at++) this.route(this.newRow(plan.sent[x][at]), x);
    }
  }

  /** Fills the totals of `x` and the estimates of its children. Its ancestors must have been expanded and given values. */
  expand(x: i32): void {
    const assignment = this.assignment;
    const totals = this.totals;
    const ofChildren = this.ofChildren;
    const size = this.tree.domainSizes[x];
    const first = this.firstSlot[x];
    const own = this.own[x];
    const children = this.tree.children[x];
    for (let a = 0; a < size; a++) totals[first + a] = 0;
    for (let at = 0; at < own.length; at++) own[at].addTo(totals, first, size, assignment);
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      const start = this.firstOfChild[child];
      const passing = this.passing[child];
      const arriving = this.arriving[child];
      let passed: f64 = 0;
      for (let at = 0; at < passing.length; at++) {
        const row = passing[at];
        passed += row.costs[row.start + assignment[row.owner]];
      }
      for (let a = 0; a < size; a++) ofChildren[start + a] = passed;
      for (let at = 0; at < arriving.length; at++) arriving[at].addTo(ofChildren, start, size, assignment);
      for (let a = 0; a < size; a++) {
        // Messages may hold fractions, but a subproblem's optimum is a whole number.
        ofChildren[start + a] = max(ceil(ofChildren[start + a]), this.floors[child]);
        totals[first + a] += ofChildren[start + a];
      }
    }
  }

  /** The value of `x` with the least total, or NONE if all are forbidden. */
  cheapest(x: i32): i32 {
    const first = this.firstSlot[x];
    let chosen = NONE;
    let least = FORBIDDEN;
    for (let slot = first, end = this.firstSlot[x + 1]; slot < end; slot++) {
      if (this.totals[slot] >= least) continue;
      least = this.totals[slot];
      chosen = slot - first;
    }
    return chosen;
  }

  private newRow(table: Table): Row {
    const owner = this.tree.bucketOf(table.scope);
    this.checks[owner] += table.scope.length + this.tree.domainSizes[owner];
    return new Row(table, owner, this.tree.domainSizes);
  }

  /** Lists a message with each variable on its way up from the sender. */
  private route(message: Row, sender: i32): void {
    const parent = this.tree.parent;
    let child = sender;
    for (; parent[child] !== message.owner; child = parent[child]) {
      this.passing[child].push(message);
      this.checks[parent[child]] += CHECKS_PER_PASSING_MESSAGE;
    }
    this.arriving[child].push(message);
  }
}
