import { checkSize } from "../model/size-limits.ts";
import type { Random } from "./random.ts";

export function countPairs(n: number): number {
  return (n * (n - 1)) / 2;
}

/** The pair x < y at `index` in the order (0,1), (0,2), (1,2), (0,3), … */
export function pairAt(index: number): [number, number] {
  const y = Math.floor((1 + Math.sqrt(1 + 8 * index)) / 2);
  return [index - countPairs(y), y];
}

/** Exactly `edges` distinct pairs of variables, drawn uniformly, in random order. */
export function randomEdges(n: number, edges: number, random: Random): [number, number][] {
  checkSize("cost functions", edges);
  return random.sample(edges, countPairs(n)).map(pairAt);
}

/** The graph with `density` of all pairs, to the nearest whole edge. */
export function edgesAtDensity(n: number, density: number, random: Random): [number, number][] {
  return randomEdges(n, Math.round(density * countPairs(n)), random);
}
