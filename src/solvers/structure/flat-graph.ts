import { DenseTable } from "../../model/dense-table.ts";
import { type Edge, FORBIDDEN, firstSlotsOf, type Network } from "../../model/network.ts";
import { TablePool } from "../../model/table-pool.ts";
import { countTuples, nextTuple } from "../../model/tuples.ts";
import { type WideFunction, WideTable } from "../../model/wide-function.ts";

/** A network in which every function is a full table, in the form that kernels/assembly/structure/flat-graph.ts describes. */
export interface FlatGraph {
  readonly words: ArrayLike<number>;
  readonly cells: Float64Array;
}

const MOST_CELLS_IN_A_WIDE_TABLE = 2 ** 18;
const MOST_CELLS = 2 ** 24;
/** Past this, sums of costs that have been moved about might not be exact. */
const LARGEST_TOP = 2 ** 48;

/** Undefined if the tables or the costs would be too large. */
export function flatGraphOf(network: Network): FlatGraph | undefined {
  const { domainSizes, firstSlot, unary, tables, edges, wide } = network;
  const wideSizes = wide.map(({ scope }) => countTuples(domainSizes, scope));
  const wideCells = wideSizes.reduce((sum, size) => sum + size, 0);
  const edgeCells = edges.reduce((sum, { x, y }) => sum + domainSizes[x] * domainSizes[y], 0);
  if (
    network.top > LARGEST_TOP ||
    edgeCells + wideCells > MOST_CELLS ||
    wideSizes.some((size) => size > MOST_CELLS_IN_A_WIDE_TABLE)
  )
    return undefined;

  const cells = new Float64Array(tables.length + unary.length + wideCells);
  cells.set(tables);
  cells.set(unary, tables.length);
  const words = [domainSizes.length].concat(domainSizes);
  for (let x = 0; x < domainSizes.length; x++) words.push(tables.length + firstSlot[x], 1, x);
  for (const { x, y, table } of edges) words.push(table, 2, x, y);
  const assignment = new Int32Array(domainSizes.length);
  let start = tables.length + unary.length;
  wide.forEach((fn, at) => {
    words.push(start, fn.scope.length, ...fn.scope);
    cells.set(fn instanceof DenseTable ? fn.storedCosts() : costsOf(fn, domainSizes, assignment), start);
    start += wideSizes[at];
  });
  return { words, cells };
}

function costsOf(fn: WideFunction, domainSizes: readonly number[], assignment: Int32Array): Float64Array {
  const { scope } = fn;
  const sizes = scope.map((x) => domainSizes[x]);
  const tuple = scope.map(() => 0);
  const costs = new Float64Array(countTuples(domainSizes, scope));
  for (let cell = 0; cell < costs.length; cell++, nextTuple(tuple, sizes)) {
    for (let at = 0; at < scope.length; at++) assignment[scope[at]] = tuple[at];
    costs[cell] = fn.costOf(assignment);
  }
  return costs;
}

/** Its scopes must be in increasing order, and no two equal. `like` lends its name and units. */
export function networkOf(
  { words, cells }: FlatGraph,
  constant: number,
  top: number,
  like: Network,
): Network {
  const domainSizes: number[] = [];
  let at = 0;
  for (const count = words[at++]; domainSizes.length < count; ) domainSizes.push(words[at++]);
  const firstSlot = firstSlotsOf(domainSizes);
  const unary = new Float64Array(firstSlot[domainSizes.length]);
  const pool = new TablePool();
  const edges: Edge[] = [];
  const wide: WideFunction[] = [];
  while (at < words.length) {
    const start = words[at++];
    const scope: number[] = [];
    for (const arity = words[at++]; scope.length < arity; ) scope.push(words[at++]);
    const costs = cells.subarray(start, start + countTuples(domainSizes, scope));
    const { 0: x, 1: y } = scope;
    if (scope.length === 1) unary.set(costs, firstSlot[x]);
    else if (scope.length === 2)
      edges.push({ x, y, table: pool.intern(costs, costs.length, domainSizes[y]) });
    else wide.push(new SparselyListed(scope, domainSizes, costs.slice()));
  }
  return {
    name: like.name,
    units: like.units,
    shifts: [],
    domainSizes,
    top,
    constant: constant < top ? constant : FORBIDDEN,
    firstSlot,
    unary,
    edges,
    tables: pool.cells.subarray(0, pool.used),
    wide,
  };
}

/** It lists the tuples that do not cost zero, or those that are allowed, whichever are fewer. That keeps its hidden variable small. */
class SparselyListed extends DenseTable {
  private readonly allSizes: readonly number[];

  constructor(scope: readonly number[], domainSizes: readonly number[], costs: Float64Array) {
    super(scope, domainSizes, costs);
    this.allSizes = domainSizes;
  }

  override listed(): WideTable {
    const { scope } = this;
    const costs = this.storedCosts();
    let lead = 0;
    for (const cost of costs) lead += Number(cost === 0) - Number(cost === FORBIDDEN);
    const usual = lead > 0 ? 0 : FORBIDDEN;
    const sizes = scope.map((x) => this.allSizes[x]);
    const tuple = scope.map(() => 0);
    const tuples: number[] = [];
    const unusual: number[] = [];
    for (let cell = 0; cell < costs.length; cell++, nextTuple(tuple, sizes)) {
      if (costs[cell] === usual) continue;
      for (const a of tuple) tuples.push(a);
      unusual.push(costs[cell]);
    }
    return new WideTable(scope, usual, tuples, unusual);
  }
}
