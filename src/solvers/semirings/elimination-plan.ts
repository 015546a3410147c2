import { NetworkBuilder } from "../../model/builder.ts";
import { countTuples } from "../../model/tuples.ts";
import { minFillOrder } from "../elimination/min-fill.ts";
import type { Arena } from "../kernels/arena.ts";
import { Run } from "../run/run.ts";
import { Refusal } from "../run/solver.ts";
import { Structure } from "../structure/structure.ts";
import type { FactorGraph } from "./factors.ts";

/** The search for an order may make this many checks for each tuple that the best order so far would visit. */
const CHECKS_PER_TUPLE = 8;
const CHECKS_PER_ROUND = 2e6;
/** A graph far out of reach is given up sooner, so that its refusal is quick. */
const MOST_CHECKS = { withinReach: 8e8, beyond: 1e8 };
const MOST_TUPLES_WITHIN_REACH = 1e10;
/** Past this width nothing could fit, so the true width is not worked out. */
const HOPELESS_WIDTH = 64;
const MOST_CELLS_IN_A_MESSAGE = 2 ** 30;
const BYTES_PER_MEGABYTE = 2 ** 20;

export interface Bucket {
  /** The root has none. */
  readonly variable?: number;
  /** The scope of the messages between it and its parent. */
  readonly context: readonly number[];
  /** Both are indices: into the graph's factors, and into the plan's buckets. */
  readonly factors: number[];
  readonly children: number[];
}

export interface EliminationPlan {
  /** Children come before their parents. The last is the root, which joins the components and the constants. */
  readonly buckets: readonly Bucket[];
  /** The most variables in a context. */
  readonly width: number;
}

/** Lays out the buckets, or refuses before any table is made if the messages would not fit. */
export function planElimination(graph: FactorGraph, memoryMb: number, arena: Arena): EliminationPlan {
  const { sizes, factors } = graph;
  const order = eliminationOrder(graph, arena);
  const stepOf = new Int32Array(sizes.length);
  for (const [step, x] of order.entries()) stepOf[x] = step;
  const firstStep = (scope: readonly number[]): number =>
    scope.reduce((first, x) => Math.min(first, stepOf[x]), order.length);
  const buckets = [...order, undefined].map((variable) => ({
    variable,
    context: [] as number[],
    factors: [] as number[],
    children: [] as number[],
  }));
  for (const [index, { scope }] of factors.entries()) buckets[firstStep(scope)].factors.push(index);

  let width = 0;
  let cells = 0;
  let largest = 0;
  for (let step = 0; step < order.length && width <= HOPELESS_WIDTH; step++) {
    const bucket = buckets[step];
    const joined = new Set([
      ...bucket.factors.flatMap((index) => factors[index].scope),
      ...bucket.children.flatMap((child) => buckets[child].context),
    ]);
    joined.delete(order[step]);
    bucket.context = [...joined].sort((x, y) => stepOf[y] - stepOf[x]);
    buckets[firstStep(bucket.context)].children.push(step);
    width = Math.max(width, joined.size);
    cells += countTuples(sizes, bucket.context);
    largest = Math.max(largest, countTuples(sizes, bucket.context));
  }
  // Each bucket has a message up and a message down.
  const megabytes = (2 * cells * Float64Array.BYTES_PER_ELEMENT) / BYTES_PER_MEGABYTE;
  if (megabytes <= memoryMb && largest <= MOST_CELLS_IN_A_MESSAGE) return { buckets, width };
  const atLeast = width > HOPELESS_WIDTH ? "at least " : "";
  const limit =
    megabytes > memoryMb ? `the limit is ${memoryText(memoryMb)}` : "one table may take only 8 GB";
  throw new Refusal(
    `exact marginals would not fit: the best order found has width ${atLeast}${width} and needs ${atLeast}${memoryText(megabytes)} of memory, where ${limit}. The method xac gives estimates at any width`,
  );
}

function memoryText(megabytes: number): string {
  const [amount, unit] = megabytes < 1024 ? [megabytes, "MB"] : [megabytes / 1024, "GB"];
  return `${amount < 1e6 ? Number(amount.toPrecision(3)) : amount.toExponential(1)} ${unit}`;
}

/** The first variable to eliminate comes first. It is found by the order search of `best`, on the bare graph. */
function eliminationOrder({ sizes, factors }: FactorGraph, arena: Arena): number[] {
  const builder = new NetworkBuilder(sizes);
  for (const { scope } of factors)
    for (const x of scope) for (const y of scope) if (x < y) builder.addTuples([x, y], 0, [], []);
  const run = new Run(builder.build(), { arena });
  const kernels = Structure.of(run)?.kernels;
  kernels?.startOrders();
  let tuples = kernels?.improveOrder(0) ?? Infinity;
  if (kernels === undefined || tuples === Infinity)
    return minFillOrder(run, undefined, HOPELESS_WIDTH).reverse();
  const budget = (): number =>
    Math.min(
      CHECKS_PER_TUPLE * tuples,
      tuples > MOST_TUPLES_WITHIN_REACH ? MOST_CHECKS.beyond : MOST_CHECKS.withinReach,
    );
  while (run.checks + CHECKS_PER_ROUND < budget()) tuples = kernels.improveOrder(CHECKS_PER_ROUND);
  return sizes.map((_, step) => kernels.variableInOrder(step));
}
