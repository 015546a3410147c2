import { FORBIDDEN, type Network } from "../../model/network.ts";
import type { Level } from "../consistency/level.ts";
import type { Propagator } from "../consistency/propagator.ts";
import { unaryOrder } from "../orders/value-orders.ts";
import { DomainOverDegree, indexOrder, type VariableOrder } from "../orders/variable-orders.ts";
import type { Run } from "../run/run.ts";
import { assignLookingAhead, assignLookingBack } from "../state/assign.ts";
import { State } from "../state/state.ts";
import { UNASSIGNED } from "../state/variable-sets.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import type { SearchOptions } from "./options.ts";
import type { Orders, SearchSpace } from "./search-space.ts";

/** A State together with the consistency that is maintained on it. */
export class Subproblem implements SearchSpace {
  readonly run: Run;
  readonly network: Network;
  readonly state: State;
  readonly propagator?: Propagator;
  private readonly options: SearchOptions;
  private readonly looksBack: boolean;
  private readonly removesByBound: boolean;

  constructor(run: Run, options: SearchOptions, level: Level) {
    this.run = run;
    this.network = run.network;
    this.options = options;
    this.state = new State(run, level.scale);
    this.propagator = level.create?.(this.state, options);
    this.looksBack = level.looksBack ?? false;
    this.removesByBound = this.propagator !== undefined && !level.removesOnlyForbidden;
  }

  get bound(): number {
    return Math.max(Math.ceil(this.state.bound / this.state.scale), this.propagator?.ownBound?.() ?? 0);
  }

  get futureCount(): number {
    return this.state.futureCount;
  }

  get assignment(): Int32Array {
    return this.state.assignment;
  }

  /** The search on it, by default with the variable order that its options name, and with values by unary cost. */
  newSearch({
    variableOrder = this.variableOrder(),
    valueOrder = unaryOrder(this.state),
  }: Partial<Orders> = {}): BranchAndBound {
    return new BranchAndBound(this, this.options, { variableOrder, valueOrder });
  }

  isAssigned(x: number): boolean {
    return this.state.assignment[x] !== UNASSIGNED;
  }

  sizeOf(x: number): number {
    return this.state.domains.size[x];
  }

  middleOf(x: number): number {
    return this.state.domains.values[this.state.firstSlot[x] + Math.floor((this.sizeOf(x) - 1) / 2)];
  }

  valuesOf(x: number): number[] {
    return this.state.domains.list(x);
  }

  assign(x: number, a: number): void {
    if (this.looksBack) assignLookingBack(this.state, x, a);
    else assignLookingAhead(this.state, x, a);
  }

  remove(x: number, from: number, to: number): void {
    for (let a = to - 1; a >= from; a--)
      if (this.state.unaryCost(x, a) !== FORBIDDEN) this.state.remove(x, a);
  }

  dropHopeless(x: number): void {
    const { state } = this;
    const { values, size } = state.domains;
    state.run.checks += size[x];
    for (let at = state.firstSlot[x] + size[x] - 1; at >= state.firstSlot[x]; at--) {
      if (state.bound + state.unaryCost(x, values[at]) >= state.top) state.remove(x, values[at]);
    }
  }

  save(): void {
    this.state.save();
  }

  restore(): void {
    this.state.restore();
  }

  isOpen(): boolean {
    const { state, run } = this;
    if (!this.removesByBound) return this.bound < run.upperBound;
    // Totals are whole, so a fraction above the next better total is already too much.
    state.top = (run.upperBound - 1) * state.scale + 1;
    return !state.hasFailed;
  }

  propagate(): boolean {
    if (this.removesByBound) return this.isOpen() && (this.propagator?.propagate() ?? true);
    return !this.state.hasFailed && (this.propagator?.propagate() ?? true) && this.isOpen();
  }

  private variableOrder(): VariableOrder {
    const { variableOrder } = this.options;
    return variableOrder === "index"
      ? indexOrder(this.state)
      : new DomainOverDegree(this.state, variableOrder === "weighted-degree");
  }
}
