import { Combiner } from "./combiner";
import { Assignment, assignCheapest, FactorGraph, FORBIDDEN, Table } from "./factor-graph";
import { addMissing, emptyLists, followedBy, inIncreasingOrder, WorkList, without } from "./lists";
import { splitTable } from "./table-splitting";

/** No elimination may go through more tuples than this. */
const MOST_TUPLES: f64 = 2 ** 15;

/** Eliminates the variables whose going makes a network no harder, and gives them their values afterwards. */
export class Eliminator {
  private readonly domainSizes: i32[];
  private readonly combiner: Combiner;
  private constant: f64;
  /**
   * No scope here lies within another, unary ones aside, and all are in increasing order.
   * A variable that is gone keeps the tables that it had when it went.
   */
  private readonly tablesOn: Table[][];
  private readonly isGone: StaticArray<bool>;
  private readonly waiting: WorkList;
  private readonly eliminated: i32[] = [];
  private readonly kept: i32[] = [];

  constructor(domainSizes: i32[], constant: f64) {
    this.domainSizes = domainSizes;
    this.combiner = new Combiner(domainSizes);
    this.constant = constant;
    this.tablesOn = emptyLists<Table>(domainSizes.length);
    this.isGone = new StaticArray<bool>(domainSizes.length);
    this.waiting = new WorkList(domainSizes.length);
    for (let x = 0; x < domainSizes.length; x++) this.waiting.add(x);
  }

  include(table: Table): void {
    this.addInParts(this.combiner.reordered(table, inIncreasingOrder(table.scope)));
  }

  /** Returns the graph of the variables that are left, in which they are numbered from zero. */
  eliminateCheap(): FactorGraph {
    while (this.waiting.length > 0) {
      const x = this.waiting.take();
      if (!this.isGone[x] && !this.eliminates(x)) this.substitute(x);
    }
    const numberOf = new StaticArray<i32>(this.domainSizes.length);
    const sizes: i32[] = [];
    for (let x = 0; x < numberOf.length; x++) {
      if (this.isGone[x]) continue;
      numberOf[x] = this.kept.length;
      this.kept.push(x);
      sizes.push(this.domainSizes[x]);
    }
    const tables: Table[] = [];
    for (let number = 0; number < this.kept.length; number++) {
      const own = this.tablesOn[this.kept[number]];
      for (let index = 0; index < own.length; index++) {
        if (own[index].scope[0] !== this.kept[number]) continue;
        const scope = own[index].scope.slice();
        for (let at = 0; at < scope.length; at++) scope[at] = numberOf[scope[at]];
        tables.push(new Table(scope, own[index].costs));
      }
    }
    return new FactorGraph(sizes, this.constant, tables);
  }

  /** Moves the values of the graph that was left to their own variables. Each eliminated one then takes its cheapest. */
  complete(assignment: Assignment): void {
    for (let at = this.kept.length - 1; at >= 0; at--) assignment[this.kept[at]] = assignment[at];
    for (let at = this.eliminated.length - 1; at >= 0; at--) {
      const x = this.eliminated[at];
      assignCheapest(x, this.tablesOn[x], assignment, this.domainSizes, 0);
    }
  }

  /** A variable goes if it has at most two neighbours, or if its message is no larger than a wide table that it replaces. */
  private eliminates(x: i32): bool {
    const bucket = this.tablesOn[x];
    const found: i32[] = [];
    let tuples: f64 = this.domainSizes[x];
    let largestWide = 0;
    for (let index = 0; index < bucket.length; index++) {
      const scope = bucket[index].scope;
      if (scope.length > 2) largestWide = max(largestWide, bucket[index].costs.length);
      for (let at = 0; at < scope.length; at++) {
        if (scope[at] === x || found.includes(scope[at])) continue;
        found.push(scope[at]);
        tuples *= this.domainSizes[scope[at]];
      }
      if (tuples > MOST_TUPLES) return false;
    }
    if (found.length > 2 && tuples / this.domainSizes[x] > largestWide) return false;
    const neighbours = inIncreasingOrder(found);
    this.addInParts(this.combiner.minimise(this.takeOut(x), followedBy(neighbours, x), neighbours));
    return true;
  }

  /** A variable whose value follows from that of a neighbour with no more values is replaced by that neighbour. */
  private substitute(x: i32): void {
    const link = this.linkThatDecides(x);
    if (link === null) return;
    // The link's own costs must count once, so the tables get only what it forbids.
    const allowed = new Table(link.scope, new StaticArray<f64>(link.costs.length));
    for (let cell = 0; cell < link.costs.length; cell++)
      if (link.costs[cell] === FORBIDDEN) allowed.costs[cell] = FORBIDDEN;
    const bucket = this.takeOut(x);
    for (let index = 0; index < bucket.length; index++) {
      const joint = link.scope.slice();
      addMissing(joint, bucket[index].scope);
      const scope = inIncreasingOrder(without(joint, x));
      this.add(this.combiner.minimise([bucket[index], allowed], followedBy(scope, x), scope));
    }
  }

  private linkThatDecides(x: i32): Table | null {
    const tables = this.tablesOn[x];
    for (let at = 0; at < tables.length; at++)
      if (tables[at].scope.length === 2 && this.decides(tables[at], x)) return tables[at];
    return null;
  }

  /** Whether the binary table allows `x` at most one value for each of the other variable's. */
  private decides(table: Table, x: i32): bool {
    const size = this.domainSizes[x];
    const otherSize = table.costs.length / size;
    if (otherSize > size) return false;
    const stride = table.scope[0] === x ? otherSize : 1;
    const otherStride = table.scope[0] === x ? 1 : size;
    for (let b = 0; b < otherSize; b++) {
      let allowed = 0;
      for (let a = 0; a < size; a++)
        if (table.costs[a * stride + b * otherStride] < FORBIDDEN && ++allowed > 1) return false;
    }
    return true;
  }

  private takeOut(x: i32): Table[] {
    const bucket = this.tablesOn[x].slice();
    for (let at = 0; at < bucket.length; at++) this.remove(bucket[at]);
    this.tablesOn[x] = bucket;
    this.isGone[x] = true;
    this.eliminated.push(x);
    return bucket;
  }

  private remove(table: Table): void {
    for (let at = 0; at < table.scope.length; at++) {
      const tables = this.tablesOn[table.scope[at]];
      tables.splice(tables.indexOf(table), 1);
      this.waiting.add(table.scope[at]);
    }
  }

  private addInParts(table: Table): void {
    if (isIdle(table)) return;
    const parts = splitTable(table, this.domainSizes);
    if (parts === null) this.add(table);
    else for (let at = 0; at < parts.length; at++) this.addInParts(parts[at]);
  }

  /** Adds it to a table whose scope holds its own, or else takes in the tables within its scope. */
  private add(table: Table): void {
    if (table.scope.length === 0) {
      this.constant += table.costs[0];
      return;
    }
    const host = this.hostOf(table);
    const merged: Table[] = host === null ? this.tablesWithin(table) : [host];
    for (let at = 0; at < merged.length; at++) this.remove(merged[at]);
    const joint = host === null ? table.scope : host.scope;
    const sum = merged.length === 0 ? table : this.combiner.minimise(followedBy(merged, table), joint, joint);
    for (let at = 0; at < joint.length; at++) {
      this.tablesOn[joint[at]].push(sum);
      this.waiting.add(joint[at]);
    }
  }

  private hostOf(table: Table): Table | null {
    let fewest = this.tablesOn[table.scope[0]];
    for (let at = 1; at < table.scope.length; at++)
      if (this.tablesOn[table.scope[at]].length < fewest.length) fewest = this.tablesOn[table.scope[at]];
    for (let at = 0; at < fewest.length; at++) if (isWithin(table.scope, fewest[at].scope)) return fewest[at];
    return null;
  }

  private tablesWithin(table: Table): Table[] {
    const within: Table[] = [];
    if (table.scope.length <= 2) return within;
    for (let at = 0; at < table.scope.length; at++) {
      const others = this.tablesOn[table.scope[at]];
      for (let index = 0; index < others.length; index++) {
        const scope = others[index].scope;
        if (scope[0] === table.scope[at] && isWithin(scope, table.scope)) within.push(others[index]);
      }
    }
    return within;
  }
}

function isIdle(table: Table): bool {
  for (let cell = 0; cell < table.costs.length; cell++) if (table.costs[cell] !== 0) return false;
  return true;
}

/** A unary table lies only within another, so that each variable keeps its own costs. */
function isWithin(scope: i32[], wider: i32[]): bool {
  if (scope.length > wider.length || (scope.length === 1 && wider.length > 1)) return false;
  for (let at = 0; at < scope.length; at++) if (!wider.includes(scope[at])) return false;
  return true;
}
