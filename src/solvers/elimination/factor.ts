import { type Assignment, FORBIDDEN } from "../../model/network.ts";
import { countTuples, nextTuple } from "../../model/tuples.ts";

/** A full table whose scope is in search order, so the variable to eliminate is last and its costs are adjacent. */
export class Factor {
  readonly scope: readonly number[];
  readonly costs: Float64Array;
  private readonly sizes: readonly number[];

  constructor(scope: readonly number[], domainSizes: readonly number[]) {
    this.scope = scope;
    this.sizes = scope.map((x) => domainSizes[x]);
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

  costOf(assignment: Assignment): number {
    return this.costs[this.indexOf(assignment, this.scope.length)];
  }

  /** Adds the cost of each value of the last variable, given the others, to `sums` from `start` on. */
  addRow(assignment: Assignment, sums: Float64Array, start: number): void {
    const { costs, sizes } = this;
    const width = sizes[sizes.length - 1];
    const row = width * this.indexOf(assignment, sizes.length - 1);
    for (let a = 0; a < width; a++) sums[start + a] += costs[row + a];
  }

  private indexOf(assignment: Assignment, length: number): number {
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
