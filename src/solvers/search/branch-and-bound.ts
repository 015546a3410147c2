import { UNASSIGNED } from "../state/state.ts";
import { NONE } from "../state/variable-sets.ts";
import type { SearchOptions } from "./options.ts";
import type { Subproblem } from "./subproblem.ts";
import { type Relation, Tracer } from "./tracer.ts";
import { randomOrder, supportOrder, unaryOrder, type ValueOrder } from "./value-orders.ts";
import { DomainOverDegree, indexOrder, type VariableOrder } from "./variable-orders.ts";
import { XacOrder } from "./xac-order.ts";

/** A decision is a variable, a relation and a value. `relation ^ 1` is its negation. */
const EQUAL = 0;
const DIFFERENT = 1;
const AT_MOST = 2;
const ABOVE = 3;
const SYMBOLS: readonly Relation[] = ["=", "≠", "≤", ">"];

/** Split branching assigns a variable with no more values than this. */
const LARGEST_UNSPLIT_DOMAIN = 10;

/**
 * Depth-first branch and bound: Gantan's MSAC (Procedure 14) and Larrosa and Schiex's Algorithm 1.
 * It keeps its own stack of decisions, so depth is not limited by the call stack.
 */
export class BranchAndBound {
  private readonly problem: Subproblem;
  private readonly options: SearchOptions;
  private readonly variableOrder: VariableOrder;
  private readonly valueOrder: ValueOrder;
  /** The decisions whose negation is still to be explored, three numbers each. */
  private readonly decisions: Int32Array;
  private readonly tracer?: Tracer;
  private depth = 0;
  /** The variable to branch on next, whatever the order says. */
  private insistOn = NONE;

  /** `orders` replace those that the options name. */
  constructor(
    problem: Subproblem,
    options: SearchOptions,
    orders: { variableOrder?: VariableOrder; valueOrder?: ValueOrder } = {},
  ) {
    const { state } = problem;
    this.problem = problem;
    this.options = options;
    this.variableOrder =
      orders.variableOrder ??
      (options.variableOrder === "index"
        ? indexOrder(state)
        : new DomainOverDegree(state, options.variableOrder === "weighted-degree"));
    this.valueOrder = orders.valueOrder ?? createValueOrder(problem, options);
    this.tracer = state.run.onStep && new Tracer(problem, state.run.onStep);
    this.decisions = new Int32Array(3 * state.network.unary.length);
  }

  search(): void {
    const { problem } = this;
    let isConsistent = problem.propagate();
    let followsAssignment = false;
    for (;;) {
      if (isConsistent && this.depth === 0) problem.state.run.proveBound(problem.bound);
      const x: number = isConsistent ? this.nextVariable(followsAssignment) : NONE;
      if (x === NONE && this.depth === 0) return;
      isConsistent = x === NONE ? this.refuteLastDecision() : this.decide(x);
      followsAssignment = x !== NONE;
    }
  }

  /** The variable to branch on, or NONE if this node needs no more search. */
  private nextVariable(followsAssignment: boolean): number {
    const { state } = this.problem;
    if (state.futureCount === 0) {
      state.run.offer(state.assignment, this.problem.bound);
      this.valueOrder.onLeaf?.(true);
      return NONE;
    }
    const insists = this.insistOn !== NONE && state.assignment[this.insistOn] === UNASSIGNED;
    const x = insists ? this.insistOn : this.variableOrder.select();
    return (this.valueOrder.inspect?.(x, followsAssignment) ?? true) ? x : NONE;
  }

  private decide(x: number): boolean {
    const { problem, decisions, options } = this;
    const { state } = problem;
    const size = state.domains.size[x];
    let value = this.valueOrder.select(x);
    let relation = EQUAL;
    if (options.branching === "split" && size > LARGEST_UNSPLIT_DOMAIN) {
      const middle = state.domains.values[state.firstSlot[x] + ((size - 1) >> 1)];
      relation = value <= middle ? AT_MOST : ABOVE;
      value = middle;
    }
    state.run.countNode();
    state.save();
    decisions[3 * this.depth] = x;
    decisions[3 * this.depth + 1] = relation;
    decisions[3 * this.depth++ + 2] = value;
    const isConsistent = this.applyAndPropagate(x, relation, value);
    this.insistOn = !isConsistent && options.lastConflict ? x : NONE;
    if (!isConsistent) this.variableOrder.onConflict?.();
    if (!isConsistent && state.futureCount === 0) this.valueOrder.onLeaf?.(false);
    return isConsistent;
  }

  private refuteLastDecision(): boolean {
    const { problem, decisions } = this;
    const x = decisions[3 * --this.depth];
    problem.state.restore();
    if (!problem.isOpen()) return false;
    const value = decisions[3 * this.depth + 2];
    if (this.options.branching === "each-value") return this.stayWith(x, value);
    const isConsistent = this.applyAndPropagate(x, decisions[3 * this.depth + 1] ^ 1, value);
    if (!isConsistent) this.variableOrder.onConflict?.();
    return isConsistent;
  }

  /** One child per value: nothing is propagated between siblings, but hopeless ones are skipped. */
  private stayWith(x: number, tried: number): boolean {
    const { state } = this.problem;
    const { values, size } = state.domains;
    state.remove(x, tried);
    this.insistOn = x;
    state.run.checks += size[x];
    for (let at = state.firstSlot[x] + size[x] - 1; at >= state.firstSlot[x]; at--) {
      if (state.bound + state.unaryCost(x, values[at]) >= state.top) state.remove(x, values[at]);
    }
    return size[x] > 0;
  }

  private applyAndPropagate(x: number, relation: number, value: number): boolean {
    this.tracer?.begin(x, SYMBOLS[relation], value);
    this.apply(x, relation, value);
    const isConsistent = this.problem.propagate();
    this.tracer?.end(isConsistent);
    return isConsistent;
  }

  private apply(x: number, relation: number, value: number): void {
    const { state } = this.problem;
    if (relation === EQUAL) this.problem.assign(x, value);
    else if (relation === DIFFERENT) state.remove(x, value);
    else {
      const { values, size } = state.domains;
      for (let at = state.firstSlot[x] + size[x] - 1; at >= state.firstSlot[x]; at--) {
        if (values[at] <= value !== (relation === AT_MOST)) state.remove(x, values[at]);
      }
    }
  }
}

function createValueOrder({ state, propagator }: Subproblem, options: SearchOptions): ValueOrder {
  switch (options.valueOrder) {
    case "unary":
      return unaryOrder(state);
    case "support":
      return supportOrder(state, propagator);
    case "random":
      return randomOrder(state);
    case "marginals":
      return new XacOrder(state, options);
  }
}
