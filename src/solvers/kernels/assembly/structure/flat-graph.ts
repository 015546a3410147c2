import { Costs, countTuples, FactorGraph, FORBIDDEN, Table } from "./factor-graph";

/**
 * A graph as it passes to and from the caller. The words are the number of variables, their domain sizes, and then for
 * each table where its costs start, its arity and its scope.
 */
export class FlatGraph {
  readonly words: StaticArray<i32>;
  readonly cells: Costs;

  constructor(words: i32, cells: i32) {
    this.words = new StaticArray<i32>(words);
    this.cells = new StaticArray<f64>(cells);
  }

  /** Tables that start at the same cell share their costs. */
  toGraph(constant: f64): FactorGraph {
    const words = this.words;
    const domainSizes = words.slice<i32[]>(1, 1 + words[0]);
    const tables: Table[] = [];
    const costsFrom = new Map<i32, Costs>();
    for (let at = 1 + domainSizes.length; at < words.length; ) {
      const start = words[at++];
      const arity = words[at++];
      const scope = words.slice<i32[]>(at, at + arity);
      at += arity;
      if (!costsFrom.has(start))
        costsFrom.set(start, this.cells.slice<Costs>(start, start + i32(countTuples(domainSizes, scope))));
      tables.push(new Table(scope, costsFrom.get(start)));
    }
    return new FactorGraph(domainSizes, constant, tables);
  }
}

/** Each tuple that would bring the cost to `top` is forbidden in it. */
export function flattened(graph: FactorGraph, top: f64): FlatGraph {
  const words: i32[] = [graph.domainSizes.length].concat(graph.domainSizes);
  let cells = 0;
  for (let index = 0; index < graph.tables.length; index++) {
    const table = graph.tables[index];
    words.push(cells);
    words.push(table.scope.length);
    for (let at = 0; at < table.scope.length; at++) words.push(table.scope[at]);
    cells += table.costs.length;
  }
  const flat = new FlatGraph(words.length, cells);
  for (let at = 0; at < words.length; at++) flat.words[at] = words[at];
  for (let index = 0, to = 0; index < graph.tables.length; index++) {
    const costs = graph.tables[index].costs;
    for (let cell = 0; cell < costs.length; cell++)
      flat.cells[to++] = graph.constant + costs[cell] < top ? costs[cell] : FORBIDDEN;
  }
  return flat;
}
