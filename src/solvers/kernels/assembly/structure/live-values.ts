import {
  Assignment,
  Costs,
  countTuples,
  FactorGraph,
  FORBIDDEN,
  firstSlotsOf,
  nextTuple,
  Table,
} from "./factor-graph";
import { emptyLists, filled, WorkList } from "./lists";
import { poll, spend } from "./meter";

const CHECKS_PER_TUPLE = 4;

/** The values left by arc consistency, where a tuple that alone costs `gap` or more is forbidden. */
export class LiveValues {
  /** By variable. If any list is empty, no solution costs less than the graph's constant plus `gap`. */
  readonly values: i32[][];
  /** By variable: how many values it has left. */
  readonly sizes: i32[] = [];
  private readonly graph: FactorGraph;
  private readonly gap: f64;
  private readonly firstSlot: StaticArray<i32>;
  private readonly isLive: StaticArray<bool>;
  private readonly isSupported: StaticArray<bool>;
  /** It is all zeros between passes over a table. */
  private readonly tuple: Assignment;

  constructor(graph: FactorGraph, gap: f64) {
    const count = graph.domainSizes.length;
    const firstSlot = firstSlotsOf(graph.domainSizes);
    this.graph = graph;
    this.gap = gap;
    this.firstSlot = firstSlot;
    this.isLive = filled<bool>(firstSlot[count], true);
    this.isSupported = new StaticArray<bool>(firstSlot[count]);
    this.tuple = new StaticArray<i32>(count);
    this.values = emptyLists<i32>(count);
    this.propagate();
    for (let x = 0; x < count; x++) {
      for (let a = 0; a < graph.domainSizes[x]; a++)
        if (this.isLive[firstSlot[x] + a]) this.values[x].push(a);
      this.sizes.push(this.values[x].length);
    }
  }

  /** The table on the live values, renumbered from zero, and without the variables that have only one. */
  restricted(table: Table): Table {
    const domainSizes = this.graph.domainSizes;
    const scope = table.scope;
    const open: i32[] = [];
    for (let at = 0; at < scope.length; at++) if (this.sizes[scope[at]] > 1) open.push(scope[at]);
    const cells = i32(countTuples(this.sizes, scope));
    if (cells === table.costs.length && open.length === scope.length) return table;
    const kept = new StaticArray<f64>(cells);
    for (let cell = 0; cell < cells; cell++) {
      let from = 0;
      for (let at = 0; at < scope.length; at++)
        from = from * domainSizes[scope[at]] + this.values[scope[at]][this.tuple[scope[at]]];
      kept[cell] = table.costs[from] < this.gap ? table.costs[from] : FORBIDDEN;
      nextTuple(this.tuple, scope, this.sizes);
    }
    return new Table(open, kept);
  }

  private propagate(): void {
    const tables = this.graph.tables;
    const waiting = new WorkList(tables.length);
    const indicesOn = emptyLists<i32>(this.values.length);
    for (let index = 0; index < tables.length; index++) {
      if (!reaches(tables[index].costs, this.gap)) continue;
      waiting.add(index);
      for (let at = 0; at < tables[index].scope.length; at++) indicesOn[tables[index].scope[at]].push(index);
    }
    while (waiting.length > 0) {
      const index = waiting.take();
      const scope = tables[index].scope;
      this.markSupported(tables[index]);
      for (let at = 0; at < scope.length; at++) {
        if (!this.dropUnsupported(scope[at])) continue;
        const others = indicesOn[scope[at]];
        for (let other = 0; other < others.length; other++)
          if (others[other] !== index) waiting.add(others[other]);
      }
    }
  }

  private markSupported(table: Table): void {
    const scope = table.scope;
    const firstSlot = this.firstSlot;
    const tuple = this.tuple;
    for (let cell = 0; cell < table.costs.length; cell++) {
      if (table.costs[cell] < this.gap) {
        let at = 0;
        while (at < scope.length && this.isLive[firstSlot[scope[at]] + tuple[scope[at]]]) at++;
        if (at === scope.length)
          while (at-- > 0) this.isSupported[firstSlot[scope[at]] + tuple[scope[at]]] = true;
      }
      nextTuple(tuple, scope, this.graph.domainSizes);
    }
    spend(CHECKS_PER_TUPLE * table.costs.length);
    poll();
  }

  /** Clears the variable's marks, and returns whether it lost a value. */
  private dropUnsupported(x: i32): bool {
    let hasLost = false;
    for (let slot = this.firstSlot[x]; slot < this.firstSlot[x + 1]; slot++) {
      if (this.isLive[slot] && !this.isSupported[slot]) hasLost = true;
      this.isLive[slot] = this.isSupported[slot];
      this.isSupported[slot] = false;
    }
    return hasLost;
  }
}

function reaches(costs: Costs, gap: f64): bool {
  for (let cell = 0; cell < costs.length; cell++) if (costs[cell] >= gap) return true;
  return false;
}
