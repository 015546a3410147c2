import { FORBIDDEN } from "../../model/network.ts";
import { nextTuple } from "../../model/tuples.ts";
import { type Factor, type FactorGraph, strideOf } from "./factors.ts";

export interface Pruned extends FactorGraph {
  /** By variable: the original index of each value that is left. */
  readonly kept: readonly (readonly number[])[];
}

/**
 * Removes the values that arc consistency rules out, and takes each variable with one value left out of all scopes.
 * No marginal changes, and evidence then cuts the graph. An empty domain keeps a value, whose forbidden cost says so.
 */
export function prune({ sizes, factors }: FactorGraph): Pruned {
  const kept = sizes.map((size) => Array.from({ length: size }, (_, a) => a));
  const hard = factors.filter(({ cells }) => cells.includes(FORBIDDEN));
  const hardOn = sizes.map((): Factor[] => []);
  for (const factor of hard) for (const x of factor.scope) hardOn[x].push(factor);

  /** Visits the tuples of values that are left, each as places in `kept`. */
  const forEachTuple = ({ scope, cells }: Factor, visit: (cost: number, places: number[]) => void): void => {
    const strides = scope.map((x) => strideOf(sizes, scope, x));
    const left = scope.map((x) => kept[x].length);
    const places = scope.map(() => 0);
    do {
      let cell = 0;
      for (let at = 0; at < scope.length; at++) cell += strides[at] * kept[scope[at]][places[at]];
      visit(cells[cell], places);
    } while (nextTuple(places, left));
  };

  const waiting = new Set(hard);
  for (const factor of waiting) {
    const supported = factor.scope.map((x) => new Uint8Array(kept[x].length));
    forEachTuple(factor, (cost, places) => {
      if (cost !== FORBIDDEN) for (let at = 0; at < places.length; at++) supported[at][places[at]] = 1;
    });
    factor.scope.forEach((x, at) => {
      const left = kept[x].filter((_, place) => supported[at][place]);
      if (Math.max(1, left.length) === kept[x].length) return;
      kept[x] = left.length > 0 ? left : [kept[x][0]];
      for (const other of hardOn[x]) waiting.add(other);
    });
    waiting.delete(factor);
  }

  const restricted = factors.map((factor) => {
    const scope = factor.scope.filter((x) => kept[x].length > 1);
    if (factor.scope.every((x) => kept[x].length === sizes[x])) return { scope, cells: factor.cells };
    const costs: number[] = [];
    forEachTuple(factor, (cost) => costs.push(cost));
    return { scope, cells: Float64Array.from(costs) };
  });
  return { sizes: kept.map(({ length }) => length), factors: restricted, kept };
}
