import { type Assignment, edgeCost, type Network } from "../../model/network.ts";
import { countTuples } from "../../model/tuples.ts";
import { Refusal } from "../run/solver.ts";

/** One of the network's functions. Every scope here is in search order. */
interface PlannedFunction {
  readonly scope: readonly number[];
  readonly costOf: (assignment: Assignment) => number;
}

/** What a mini-bucket sends: the sum of its inputs, with the bucket's variable eliminated. */
interface PlannedMessage {
  scope: number[];
  readonly inputs: PlannedFactor[];
}

export type PlannedFactor = PlannedFunction | PlannedMessage;

export interface Bucket {
  readonly variable: number;
  /** The factors whose last variable this is. */
  readonly factors: PlannedFactor[];
  /** One message for each mini-bucket, the largest first. With only one, elimination is exact. */
  readonly messages: PlannedMessage[];
}

/** The shape of an elimination, with no table built yet. */
export interface BucketPlan {
  /** In search order. */
  readonly buckets: readonly Bucket[];
  /** Functions that were too wide to tabulate, and are in no bucket. */
  readonly leftOut: Network["wide"];
  readonly cells: number;
  /** The most variables in a message. */
  readonly width: number;
}

export interface PlanLimits {
  /** Whether a mini-bucket may send a message on this scope. */
  fits(scope: readonly number[]): boolean;
  /** Wide functions with more cells are left out. */
  readonly mostCellsOfFunction: number;
  /** Planning gives up past this many cells. */
  readonly mostCells: number;
}

/** Mini-bucket partitioning (Dechter and Rish 2003): the widest factors first, each into the first that has room. */
export function planBuckets(network: Network, order: readonly number[], limits: PlanLimits): BucketPlan {
  const { domainSizes, firstSlot, unary } = network;
  const position = new Int32Array(order.length);
  const buckets = order.map((variable, at): Bucket => {
    position[variable] = at;
    return { variable, factors: [], messages: [] };
  });
  const inOrder = (variables: Iterable<number>): number[] =>
    [...variables].sort((x, y) => position[x] - position[y]);
  let cells = 0;
  let width = 0;
  const place = (factor: PlannedFactor): void => {
    cells += countTuples(domainSizes, factor.scope);
    if (factor.scope.length > 0)
      buckets[position[factor.scope[factor.scope.length - 1]]].factors.push(factor);
  };

  const isSmall = ({ scope }: PlannedFunction): boolean =>
    countTuples(domainSizes, scope) <= limits.mostCellsOfFunction;
  for (const x of order) place({ scope: [x], costOf: (values) => unary[firstSlot[x] + values[x]] });
  for (const edge of network.edges) {
    place({
      scope: inOrder([edge.x, edge.y]),
      costOf: (values) => edgeCost(network, edge, values[edge.x], values[edge.y]),
    });
  }
  for (const wide of network.wide.filter(isSmall))
    place({ scope: inOrder(wide.scope), costOf: (values) => wide.costOf(values) });

  for (const { factors, messages } of buckets.toReversed()) {
    if (cells > limits.mostCells) break;
    for (const factor of factors.toSorted((one, other) => other.scope.length - one.scope.length)) {
      const others = factor.scope.slice(0, -1);
      const widened = (scope: readonly number[]): number[] => [...new Set([...scope, ...others])];
      const joined = messages.find(
        ({ scope }) => widened(scope).length === scope.length || limits.fits(widened(scope)),
      );
      if (joined === undefined) {
        messages.push({ scope: others, inputs: [factor] });
      } else {
        joined.scope = inOrder(widened(joined.scope));
        joined.inputs.push(factor);
      }
    }
    for (const message of messages) {
      width = Math.max(width, message.scope.length);
      place(message);
    }
  }
  return { buckets, leftOut: network.wide.filter((wide) => !isSmall(wide)), cells, width };
}

export function cellsIn(megabytes: number): number {
  return (megabytes * 2 ** 20) / Float64Array.BYTES_PER_ELEMENT;
}

export function checkMemory({ cells }: BucketPlan, memoryMb: number, wayOut: string): void {
  if (cells <= cellsIn(memoryMb)) return;
  const needed = Number((cells / cellsIn(1)).toPrecision(3)).toLocaleString("en");
  throw new Refusal(
    `its tables need at least ${needed} MB of memory, and memoryMb is ${memoryMb}. ${wayOut}`,
  );
}
