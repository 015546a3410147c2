import { FORBIDDEN } from "../../model/network.ts";
import { countTuples } from "../../model/tuples.ts";
import type { Semiring } from "./semiring.ts";

/** A table of any arity, with its cells in the lexicographic order of its tuples. Cells may be shared. */
export interface Factor {
  readonly scope: readonly number[];
  readonly cells: Float64Array;
}

/** Its cells are costs, or the values of a semiring. */
export interface FactorGraph {
  readonly sizes: readonly number[];
  readonly factors: readonly Factor[];
}

/** What both algorithms give, in the semiring's own values. */
export interface Sums {
  /** By variable and value: the sum, over the assignments with that value, of the product of all factors. */
  readonly marginals: Float64Array[];
  /** The same sum over all assignments. */
  readonly total: number;
  /** From xAC: the marginals, each up to a factor. They keep their digits even if the estimated total is wild. */
  readonly beliefs?: Float64Array[];
}

/** How many cells apart two values of `x` lie in a table on the scope. Zero if `x` is not in it. */
export function strideOf(sizes: readonly number[], scope: readonly number[], x: number): number {
  let stride = 1;
  for (let at = scope.length - 1; at >= 0; stride *= sizes[scope[at--]]) if (scope[at] === x) return stride;
  return 0;
}

/** For each tuple of `variables`, its cell in a table on `scope` whose other variables have their first values. */
export function cellsAlong(
  sizes: readonly number[],
  scope: readonly number[],
  variables: readonly number[],
): Int32Array {
  const cells = new Int32Array(countTuples(sizes, variables));
  let filled = 1;
  for (let at = variables.length - 1; at >= 0; at--) {
    const stride = strideOf(sizes, scope, variables[at]);
    const end = filled * sizes[variables[at]];
    for (let tuple = filled; tuple < end; tuple++) cells[tuple] = cells[tuple - filled] + stride;
    filled = end;
  }
  return cells;
}

/** The graph with each table replaced. Tables that were shared still are. */
export function mapTables(graph: FactorGraph, change: (cells: Float64Array) => Float64Array): FactorGraph {
  const changed = new Map<Float64Array, Float64Array>();
  const factors = graph.factors.map(({ scope, cells }) => {
    const made = changed.get(cells) ?? change(cells);
    changed.set(cells, made);
    return { scope, cells: made };
  });
  return { sizes: graph.sizes, factors };
}

/** Turns costs, each divided by `scale`, into the semiring's values. */
export function valuesIn({ zero, fromCost }: Semiring, costs: FactorGraph, scale = 1): FactorGraph {
  return mapTables(costs, (cells) =>
    cells.map((cost) => (cost === FORBIDDEN ? zero : fromCost(cost / scale))),
  );
}

/** Multiplies together the factors on each set of variables, which would otherwise make a cycle. */
export function mergeScopes({ multiply }: Semiring, { sizes, factors }: FactorGraph): FactorGraph {
  const byScope = new Map<string, Factor>();
  for (const factor of factors) {
    const key = factor.scope.toSorted((x, y) => x - y).join();
    const known = byScope.get(key);
    if (known === undefined) {
      byScope.set(key, factor);
      continue;
    }
    const along = cellsAlong(sizes, factor.scope, known.scope);
    const cells = known.cells.map((value, cell) => multiply(value, factor.cells[along[cell]]));
    byScope.set(key, { scope: known.scope, cells });
  }
  return { sizes, factors: [...byScope.values()] };
}

/** For each variable, one variable that stands for its connected component; and whether there is no cycle. */
export function componentsOf({ sizes, factors }: FactorGraph): { roots: number[]; isForest: boolean } {
  const parent = Int32Array.from(sizes.keys());
  const rootOf = (start: number): number => {
    let x = start;
    for (; parent[x] !== x; x = parent[x]) parent[x] = parent[parent[x]];
    return x;
  };
  let isForest = true;
  for (const { scope } of factors) {
    for (let at = 1; at < scope.length; at++) {
      if (rootOf(scope[0]) === rootOf(scope[at])) isForest = false;
      parent[rootOf(scope[at])] = rootOf(scope[0]);
    }
  }
  return { roots: sizes.map((_, x) => rootOf(x)), isForest };
}
