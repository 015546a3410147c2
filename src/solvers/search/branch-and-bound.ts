import type { ValueOrder } from "../orders/value-orders.ts";
import type { VariableOrder } from "../orders/variable-orders.ts";
import type { Relation } from "../run/step.ts";
import { NONE } from "../state/variable-sets.ts";
import type { SearchOptions } from "./options.ts";
import type { Orders, SearchSpace } from "./search-space.ts";
import { Tracer } from "./tracer.ts";

/** A decision is a variable, one of these relations, and a value. */
const EQUAL = 0;
const DIFFERENT = 1;
const AT_MOST = 2;
const ABOVE = 3;
const SYMBOLS: readonly Relation[] = ["=", "≠", "≤", ">"];
const NEGATION: readonly number[] = [DIFFERENT, EQUAL, ABOVE, AT_MOST];

/** Split branching assigns a variable with no more values than this. */
const LARGEST_UNSPLIT_DOMAIN = 10;

/**
 * Depth-first branch and bound: Gantan's MSAC (Procedure 14) and Larrosa and Schiex's Algorithm 1.
 * It keeps its own stack of decisions, so depth is not limited by the call stack, and it can pause.
 */
export class BranchAndBound {
  private readonly problem: SearchSpace;
  private readonly options: Pick<SearchOptions, "branching" | "lastConflict">;
  private readonly variableOrder: VariableOrder;
  private readonly valueOrder: ValueOrder;
  private readonly tracer?: Tracer;
  /** By depth: the three parts of each decision whose negation is still to be explored. */
  private readonly variables: Int32Array;
  private readonly relations: Int32Array;
  private readonly values: Int32Array;
  private depth = 0;
  /** The variable to branch on next, whatever the order says. */
  private insistOn = NONE;
  /** Whether a better solution may lie below the present node. Undefined before the first propagation. */
  private isConsistent?: boolean;

  constructor(
    problem: SearchSpace,
    options: BranchAndBound["options"],
    { variableOrder, valueOrder }: Orders,
  ) {
    const { run } = problem;
    this.problem = problem;
    this.options = options;
    this.variableOrder = variableOrder;
    this.valueOrder = valueOrder;
    this.tracer = run.onStep && new Tracer(problem, run.onStep);
    // Each decision rules out a value or assigns a variable, so no branch is longer than there are values.
    const deepest = problem.network.unary.length;
    this.variables = new Int32Array(deepest);
    this.relations = new Int32Array(deepest);
    this.values = new Int32Array(deepest);
  }

  /** Returns true when it has finished, and false when it pauses because the run has made `untilChecks`. */
  search(untilChecks: number = Infinity): boolean {
    const { problem } = this;
    const { run } = problem;
    // The upper bound may have fallen during a pause.
    let isConsistent =
      this.isConsistent === undefined ? problem.propagate() : this.isConsistent && problem.isOpen();
    let followsAssignment = false;
    for (;;) {
      if (isConsistent && this.depth === 0) run.proveBound(problem.bound);
      const x: number = isConsistent ? this.nextVariable(followsAssignment) : NONE;
      if (x === NONE && this.depth === 0) return true;
      isConsistent = x === NONE ? this.refuteLastDecision() : this.decide(x);
      followsAssignment = x !== NONE;
      if (run.checks < untilChecks) continue;
      this.isConsistent = isConsistent;
      return false;
    }
  }

  /** The variable to branch on, or NONE if this node needs no more search. */
  private nextVariable(followsAssignment: boolean): number {
    const { problem } = this;
    if (problem.futureCount === 0) {
      problem.run.offer(problem.assignment, problem.bound);
      this.valueOrder.onSolution?.();
      return NONE;
    }
    const insists = this.insistOn !== NONE && !problem.isAssigned(this.insistOn);
    const x = insists ? this.insistOn : this.variableOrder.select();
    return (this.valueOrder.inspect?.(x, followsAssignment, this.depth) ?? true) ? x : NONE;
  }

  private decide(x: number): boolean {
    const { problem, options } = this;
    let value = this.valueOrder.select(x);
    let relation = EQUAL;
    if (options.branching === "split" && problem.sizeOf(x) > LARGEST_UNSPLIT_DOMAIN) {
      const middle = problem.middleOf(x);
      relation = value <= middle ? AT_MOST : ABOVE;
      value = middle;
    }
    problem.run.countNode();
    problem.save();
    this.variables[this.depth] = x;
    this.relations[this.depth] = relation;
    this.values[this.depth] = value;
    this.depth++;
    const isConsistent = this.applyAndPropagate(x, relation, value);
    this.insistOn = !isConsistent && options.lastConflict ? x : NONE;
    if (!isConsistent) this.valueOrder.onFailure?.(problem.futureCount === 0);
    return isConsistent;
  }

  private refuteLastDecision(): boolean {
    const { problem } = this;
    this.depth--;
    const x = this.variables[this.depth];
    const value = this.values[this.depth];
    problem.restore();
    if (!problem.isOpen()) return false;
    if (this.options.branching !== "each-value")
      return this.applyAndPropagate(x, NEGATION[this.relations[this.depth]], value);
    // One child per value: nothing is propagated between siblings, but hopeless ones are skipped.
    this.insistOn = x;
    problem.remove(x, value, value + 1);
    problem.dropHopeless?.(x);
    return problem.sizeOf(x) > 0;
  }

  private applyAndPropagate(x: number, relation: number, value: number): boolean {
    const { problem } = this;
    this.tracer?.begin(x, SYMBOLS[relation], value);
    if (relation === EQUAL) problem.assign(x, value);
    else if (relation === DIFFERENT) problem.remove(x, value, value + 1);
    else if (relation === AT_MOST) problem.remove(x, value + 1, problem.network.domainSizes[x]);
    else problem.remove(x, 0, value + 1);
    const isConsistent = problem.propagate();
    if (!isConsistent) this.variableOrder.onConflict?.();
    this.tracer?.end(isConsistent);
    return isConsistent;
  }
}
