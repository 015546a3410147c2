import { FORBIDDEN, largestFinite, type Network } from "../../model/network.ts";
import type { Arena } from "../kernels/arena.ts";
import { KERNEL_BYTES } from "../kernels/bytes.generated.ts";
import type { DenseKernels } from "../kernels/dense-kernels.ts";
import type { Cells } from "../kernels/kernels.ts";

/** Addresses stay below 2^31, so that they come back from WebAssembly as they went in. */
const MOST_BYTES = 2 ** 31 - 2 ** 20;
const MOST_TRAIL_BYTES = 2 ** 29;
/** No record, with its lists and its footer on the trail, takes more beside its vectors. */
const VARIABLE_BYTES = 192;
const ARC_BYTES = 40;
/** The kernels' own record, and their scratch vectors for each value of the largest domain. */
const SHARED_BYTES = 1024;
const SCRATCH_BYTES_PER_VALUE = 32;
const SIMD_BYTES = 16;

export interface DenseOptions {
  /** Costs from this up are forbidden. */
  readonly top: number;
  readonly bits: 32 | 64;
  /** The directional order: cost flows towards its first variables. */
  readonly order: readonly number[];
  /** By edge: its first weight in the variable order. Whole numbers, so that sums of them do not drift. */
  readonly weights: Float64Array;
  readonly eliminatesDominated: boolean;
}

export interface DenseLayout {
  readonly network: Network;
  readonly top: number;
  readonly kernels: DenseKernels;
  readonly cells: Cells;
  /** The address of each variable, and of each edge's arc from its x. */
  readonly variables: Int32Array;
  readonly arcs: Int32Array;
  /** While the trail ends before this, one more propagation has room. */
  readonly trailLimit: number;
}

/** Writes a binary network into the arena. Undefined if it does not fit. */
export function layOut(
  network: Network,
  arena: Arena,
  { top, bits, order, weights, eliminatesDominated }: DenseOptions,
): DenseLayout | undefined {
  const { domainSizes, edges, tables, unary, firstSlot } = network;
  const cellBytes = bits / 8;
  const width = (x: number): number => Math.ceil((domainSizes[x] * cellBytes) / SIMD_BYTES) * SIMD_BYTES;
  const firstUsers = [...new Map(edges.map((edge) => [edge.table, edge])).values()];
  const tableBytes = firstUsers.reduce(
    (sum, { x, y }) => sum + width(x) * domainSizes[y] + width(y) * domainSizes[x],
    0,
  );
  const stateBytes =
    domainSizes.reduce((sum, _, x) => sum + VARIABLE_BYTES + 2 * width(x), 0) +
    edges.reduce((sum, { x, y }) => sum + 2 * ARC_BYTES + width(x) + width(y), 0);
  const largestDomain = largestFinite(domainSizes);
  // Each decision on a path removes a value, and puts each record on the trail at most once.
  const bytes =
    SHARED_BYTES +
    SCRATCH_BYTES_PER_VALUE * largestDomain +
    tableBytes +
    3 * stateBytes +
    Math.min(MOST_TRAIL_BYTES, unary.length * stateBytes);
  if (bytes > MOST_BYTES) return undefined;

  const { exports: kernels, cells } = arena.claim<DenseKernels>(KERNEL_BYTES[`dense${bits}`], bytes, bits);
  const capped = (cost: number): number => (cost < top ? cost : FORBIDDEN);
  const rank = new Int32Array(order.length);
  for (const [at, x] of order.entries()) rank[x] = at;
  const earlier = new Int32Array(order.length);
  const later = new Int32Array(order.length);
  for (const { x, y } of edges) {
    later[rank[x] < rank[y] ? x : y]++;
    earlier[rank[x] < rank[y] ? y : x]++;
  }

  kernels.start(order.length, largestDomain, eliminatesDominated);
  const variables = Int32Array.from(domainSizes, (size, x) => {
    const variable = kernels.addVariable(size, rank[x], earlier[x], later[x]);
    const start = kernels.unaryOf(variable) / cellBytes;
    // A forbidden value starts as a live one that costs too much, and the first pruning removes it.
    for (let a = 0; a < size; a++) cells[start + a] = Math.min(unary[firstSlot[x] + a], top);
    return variable;
  });
  const addresses = new Map<number, [number, number]>();
  for (const { x, y, table } of firstUsers) {
    const [overX, overY] = [
      kernels.allocate(width(x) * domainSizes[y]),
      kernels.allocate(width(y) * domainSizes[x]),
    ];
    addresses.set(table, [overX, overY]);
    const [strideX, strideY, columns] = [width(x) / cellBytes, width(y) / cellBytes, domainSizes[y]];
    const [startX, startY] = [overX / cellBytes, overY / cellBytes];
    for (let a = 0; a < domainSizes[x]; a++) {
      for (let b = 0; b < columns; b++) {
        const cost = capped(tables[table + a * columns + b]);
        cells[startX + b * strideX + a] = cost;
        cells[startY + a * strideY + b] = cost;
      }
    }
  }
  const arcs = Int32Array.from(edges, ({ x, y, table }, edge) =>
    kernels.addEdge(variables[x], variables[y], ...(addresses.get(table) as [number, number]), weights[edge]),
  );
  kernels.finish(top - network.constant);
  return { network, top, kernels, cells, variables, arcs, trailLimit: bytes - stateBytes };
}
