import FlatQueue from "flatqueue";
import { largestFinite } from "../../model/network.ts";
import type { Run } from "../run/run.ts";

/** Past this many neighbours no table could be built, so fill is neither counted exactly nor added. */
const MOST_NEIGHBOURS = 64;

/**
 * An order to search in. Elimination runs from its end, each time taking the variable whose neighbours lack the
 * fewest edges among them, each weighed by its table's size. `blocks` are lists of variables that must come in
 * that order. Once a variable has more than `hopeless` neighbours, the rest are taken as they come.
 */
export function minFillOrder(
  run: Run,
  blocks: readonly (readonly number[])[] = [[...run.network.domainSizes.keys()]],
  hopeless: number = Infinity,
): number[] {
  const { network } = run;
  const { domainSizes } = network;
  const largestDomain = largestFinite(domainSizes);
  const neighbours = domainSizes.map(() => new Set<number>());
  const fill = new Float64Array(neighbours.length).fill(Number.NaN);
  const changed = new Set<number>();
  const join = (scope: readonly number[]): void => {
    if (scope.length > MOST_NEIGHBOURS) return;
    for (const x of scope) {
      for (const y of scope) {
        if (x >= y || neighbours[x].has(y)) continue;
        const [fewer, more] = [neighbours[x], neighbours[y]].sort((one, other) => one.size - other.size);
        for (const z of fewer) if (more.has(z)) changed.add(z);
        neighbours[x].add(y);
        neighbours[y].add(x);
      }
    }
  };
  /** The cells of the missing edges, then the degree as a fraction to break ties. */
  const scoreOf = (x: number): number => {
    const { size } = neighbours[x];
    const tieBreak = size / (size + 1);
    if (size > MOST_NEIGHBOURS) return (size * largestDomain) ** 2 / 2 + tieBreak;
    let missing = 0;
    for (const y of neighbours[x])
      for (const z of neighbours[x])
        if (y < z && !neighbours[y].has(z)) missing += domainSizes[y] * domainSizes[z];
    return missing + tieBreak;
  };
  for (const { x, y } of network.edges) {
    neighbours[x].add(y);
    neighbours[y].add(x);
  }
  for (const { scope } of network.wide) join(scope);

  const eliminated: number[] = [];
  for (const block of blocks.toReversed()) {
    const waiting = new Set(block);
    const queue = new FlatQueue<number>();
    for (const x of block) changed.add(x);
    while (waiting.size > 0) {
      for (const x of changed) {
        if (!waiting.has(x)) continue;
        fill[x] = scoreOf(x);
        queue.push(x, fill[x]);
      }
      changed.clear();
      // This makes no checks, and can take seconds on a large network.
      run.pollClock();
      const score = queue.peekValue();
      const x = queue.pop() as number;
      if (score !== fill[x] || !waiting.delete(x)) continue;
      eliminated.push(x);
      if (neighbours[x].size > hopeless) break;
      for (const y of neighbours[x]) {
        neighbours[y].delete(x);
        changed.add(y);
      }
      join([...neighbours[x]]);
    }
    for (const x of waiting) eliminated.push(x);
  }
  return eliminated.reverse();
}
