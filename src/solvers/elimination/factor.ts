import { FORBIDDEN } from "../../model/network.ts";
import { countTuples, nextTuple } from "../../model/tuples.ts";

/** A full table whose scope is in search order, so the variable to eliminate is last and its costs are adjacent. */
export class Factor {
  readonly scope: Int32Array;
  readonly costs: Float64Array;
  private readonly sizes: Int32Array;

  constructor(scope: readonly number[], domainSizes: readonly number[]) {
    this.scope = Int32Array.from(scope);
    this.sizes = this.scope.map((x) => domainSizes[x]);
    this.costs = new Float64Array(countTuples(domainSizes, scope));
  }

  /** Fills the table. `scratch` is an assignment of all variables to work in. */
  tabulate(scratch: Int32Array, costOf: (assignment: Int32Array) => number): this {
    const tuple = this.scope.map(() => 0);
    for (let cell = 0; cell < this.costs.length; cell++, nextTuple(tuple, this.sizes)) {
      for (let at = 0; at < tuple.length; at++) scratch[this.scope[at]] = tuple[at];
      this.costs[cell] = costOf(scratch);
    }
    return this;
  }

  costOf(assignment: Int32Array): number {
    return this.costs[this.indexOf(assignment, this.scope.length)];
  }

  /** Adds the cost of each tuple of the last `free` variables, given the others, to `sums` from `start` on. */
  addBlock(assignment: Int32Array, free: 1 | 2, sums: Float64Array, start: number): void {
    const { costs, sizes } = this;
    const length = sizes[sizes.length - 1] * (free === 1 ? 1 : sizes[sizes.length - 2]);
    const first = length * this.indexOf(assignment, sizes.length - free);
    for (let at = 0; at < length; at++) sums[start + at] += costs[first + at];
  }

  private indexOf(assignment: Int32Array, length: number): number {
    const { scope, sizes } = this;
    let index = 0;
    for (let at = 0; at < length; at++) index = index * sizes[at] + assignment[scope[at]];
    return index;
  }
}

/** Turns the costs of a variable's values, from `start` up to `end`, into one. */
export type Reduce = (sums: Float64Array, start: number, end: number) => number;

export const least: Reduce = (sums, start, end) => {
  let best = FORBIDDEN;
  for (let at = start; at < end; at++) if (sums[at] < best) best = sums[at];
  return best;
};

export const greatest: Reduce = (sums, start, end) => {
  let best = 0;
  for (let at = start; at < end; at++) if (sums[at] > best) best = sums[at];
  return best;
};
