import FlatQueue from "flatqueue";
import { type Edge, edgeTable, type Network } from "../../model/network.ts";
import type { PlainTable } from "../../model/wide-function.ts";

/**
 * By edge: the mean of its table, in which no cost counts for more than `top`. Then each wide table's mean, once
 * for each of its variables, as `withHiddenVariables` adds edges.
 */
export function meanCosts(network: Network, top: number): Float64Array {
  const meanOfTable = new Map<number, number>();
  const ofEdges = network.edges.map((edge) => {
    let mean = meanOfTable.get(edge.table);
    if (mean !== undefined) return mean;
    const table = edgeTable(network, edge);
    mean = 0;
    for (let cell = 0; cell < table.length; cell++) mean += Math.min(table[cell], top);
    meanOfTable.set(edge.table, mean / table.length);
    return mean / table.length;
  });
  const ofLinks = (network.wide as PlainTable[]).flatMap((fn) => {
    const mean = fn.meanCost(network.domainSizes, top);
    return fn.scope.map(() => mean);
  });
  return Float64Array.from([...ofEdges, ...ofLinks]);
}

/**
 * Variables by the weight of their edges for each value, the highest first. The search branches on those early, so
 * the directional order should gather cost on them. With `dropsTaken`, edges to variables already taken do not count.
 */
export function heaviestFirst(
  { domainSizes, edges }: Network,
  weights: Float64Array,
  dropsTaken: boolean,
): number[] {
  const load = new Float64Array(domainSizes.length);
  const edgesOn = domainSizes.map((): number[] => []);
  edges.forEach(({ x, y }, edge) => {
    for (const end of [x, y]) {
      load[end] += weights[edge];
      edgesOn[end].push(edge);
    }
  });
  const priorityOf = (x: number): number => -load[x] / domainSizes[x];
  const queue = new FlatQueue<number>();
  for (const x of domainSizes.keys()) queue.push(x, priorityOf(x));
  const order: number[] = [];
  while (queue.length > 0) {
    const priority = queue.peekValue();
    const x = queue.pop() as number;
    if (priority !== priorityOf(x)) {
      queue.push(x, priorityOf(x));
      continue;
    }
    order.push(x);
    if (dropsTaken) for (const edge of edgesOn[x]) load[otherEnd(edges[edge], x)] -= weights[edge];
  }
  return order;
}

function otherEnd({ x, y }: Edge, end: number): number {
  return end === x ? y : x;
}
