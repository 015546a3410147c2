import { FactorGraph } from "./factor-graph";
import { emptyLists, filled, NONE } from "./lists";

/** By variable: the others that share a table with it. */
export function neighboursIn(graph: FactorGraph): i32[][] {
  const tablesOn = graph.tablesByVariable();
  const neighbours = emptyLists<i32>(tablesOn.length);
  const lastListedBy = filled<i32>(tablesOn.length, NONE);
  for (let x = 0; x < tablesOn.length; x++) {
    lastListedBy[x] = x;
    for (let index = 0; index < tablesOn[x].length; index++) {
      const scope = tablesOn[x][index].scope;
      for (let at = 0; at < scope.length; at++) {
        if (lastListedBy[scope[at]] !== x) neighbours[x].push(scope[at]);
        lastListedBy[scope[at]] = x;
      }
    }
  }
  return neighbours;
}

/** A graph from which variables are eliminated, each joining its neighbours. It keeps every variable's fill up to date (Kask and colleagues 2011). */
export class EliminationGraph {
  readonly neighbours: i32[][] = [];
  /** The entries of neighbour lists that it has looked at. */
  work: f64 = 0;
  /** How many variables' fills may have changed since they were last taken. At first, all have. */
  changedCount: i32 = 0;
  private readonly changed: StaticArray<i32>;
  /** By variable: whether it is among the changed. An eliminated one stays marked, and so is never added again. */
  private readonly isListed: StaticArray<bool>;
  /** By variable: the edges among its neighbours. */
  private readonly links: StaticArray<i32>;
  /** The neighbours of the variable that was marked last hold `stamp`. */
  private readonly marks: StaticArray<i32>;
  private stamp: i32 = 0;

  constructor(neighbours: i32[][]) {
    const count = neighbours.length;
    this.changed = new StaticArray<i32>(count);
    this.isListed = new StaticArray<bool>(count);
    this.links = new StaticArray<i32>(count);
    this.marks = new StaticArray<i32>(count);
    for (let x = 0; x < count; x++) this.neighbours.push(neighbours[x].slice());
    for (let x = 0; x < count; x++) {
      this.noteChange(x);
      this.mark(x);
      // Each edge is looked at from its end with more neighbours, so that a hub costs little.
      for (let at = 0; at < neighbours[x].length; at++) {
        const y = neighbours[x][at];
        const lead = neighbours[x].length - neighbours[y].length;
        if (lead > 0 || (lead === 0 && x < y)) this.countEdge(y);
      }
    }
  }

  /** The edges that eliminating it would add. */
  fillOf(x: i32): f64 {
    const degree: f64 = this.neighbours[x].length;
    return (degree * (degree - 1)) / 2 - this.links[x];
  }

  takeChanged(): i32 {
    const x = this.changed[--this.changedCount];
    this.isListed[x] = false;
    return x;
  }

  eliminate(x: i32): void {
    const clique = this.neighbours[x];
    this.isListed[x] = true;
    for (let at = 0; at < clique.length && this.fillOf(x) > 0; at++) {
      const y = clique[at];
      this.mark(y);
      for (let later = at + 1; later < clique.length; later++) {
        const z = clique[later];
        if (this.marks[z] === this.stamp) continue;
        const common = this.countEdge(z);
        this.links[y] += common;
        this.links[z] += common;
        this.neighbours[y].push(z);
        this.neighbours[z].push(y);
        this.marks[z] = this.stamp;
      }
    }
    for (let at = 0; at < clique.length; at++) {
      const y = clique[at];
      const list = this.neighbours[y];
      list[list.indexOf(x)] = list[list.length - 1];
      list.pop();
      this.links[y] -= clique.length - 1;
      this.noteChange(y);
    }
  }

  private noteChange(x: i32): void {
    if (!this.isListed[x]) this.changed[this.changedCount++] = x;
    this.isListed[x] = true;
  }

  private mark(x: i32): void {
    const list = this.neighbours[x];
    const marks = this.marks;
    const stamp = ++this.stamp;
    for (let at = 0; at < list.length; at++) marks[list[at]] = stamp;
    this.work += list.length;
  }

  /** Counts the edge from the marked variable to `y` for each of their common neighbours, and returns how many there are. */
  private countEdge(y: i32): i32 {
    const list = this.neighbours[y];
    let common = 0;
    for (let at = 0; at < list.length; at++) {
      if (this.marks[list[at]] !== this.stamp) continue;
      this.links[list[at]] += 1;
      common++;
      this.noteChange(list[at]);
    }
    this.work += list.length;
    return common;
  }
}
