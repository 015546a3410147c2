import type { Network } from "../../model/network.ts";
import type { ValueOrder } from "../orders/value-orders.ts";
import type { VariableOrder } from "../orders/variable-orders.ts";
import type { Run } from "../run/run.ts";

/** The subproblem at a node, as the search sees it. */
export interface SearchSpace {
  readonly run: Run;
  /** What is searched. It may have more variables than the run's network, but `assignment` has only those. */
  readonly network: Network;
  /** No completion costs less, in the network's units. */
  readonly bound: number;
  readonly futureCount: number;
  readonly assignment: Int32Array;
  isAssigned(x: number): boolean;
  sizeOf(x: number): number;
  /** The median of the values that `x` has left. */
  middleOf(x: number): number;
  valuesOf(x: number): number[];

  assign(x: number, a: number): void;
  /** Removes the values from `from` up to `to`. */
  remove(x: number, from: number, to: number): void;
  /** Removes the values of `x` that the bound rules out, and propagates nothing. Needed for one child per value. */
  dropHopeless?(x: number): void;
  save(): void;
  restore(): void;
  /** Whether the bound leaves room for a solution better than the best so far. */
  isOpen(): boolean;
  /** Returns false if no better solution is left here. */
  propagate(): boolean;
}

export interface Orders {
  readonly variableOrder: VariableOrder;
  readonly valueOrder: ValueOrder;
}
