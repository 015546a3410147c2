import { z } from "zod";
import { count } from "../../model/options.ts";
import { toUserCost } from "../../model/units.ts";
import { projectRaised } from "../consistency/node-consistency.ts";
import type { Propagator } from "../consistency/propagator.ts";
import { memoryOption } from "../elimination/bucket-elimination.ts";
import { type BucketPlan, cellsIn, checkMemory, planBuckets } from "../elimination/bucket-plan.ts";
import { minFillOrder } from "../elimination/min-fill.ts";
import { MiniBuckets } from "../elimination/mini-buckets.ts";
import { cheapestValue, type ValueOrder } from "../orders/value-orders.ts";
import type { Run } from "../run/run.ts";
import { defineSolver } from "../run/solver.ts";
import type { ReversibleArray } from "../state/reversible-array.ts";
import type { State } from "../state/state.ts";
import { DEFAULT_SEARCH } from "./options.ts";
import { Subproblem } from "./subproblem.ts";

const options = z.strictObject({
  estimate: z
    .enum(["mini-buckets", "one-variable"])
    .default("mini-buckets")
    .describe("the cost to go; one-variable is the tutorial's, with its order of variables and values"),
  iBound: count
    .default(3)
    .describe("the most variables in a mini-bucket's message; exact from the induced width"),
  order: z.enum(["min-fill", "index"]).default("min-fill").describe("of the variables, for mini-buckets"),
  memoryMb: memoryOption,
});

type Options = z.output<typeof options>;

/** A wider function is only forward-checked. */
const MOST_CELLS_OF_FUNCTION = 2 ** 20;

function planFor(run: Run, { iBound, order, memoryMb }: Options): BucketPlan {
  const { network } = run;
  const plan = planBuckets(network, order === "index" ? [...network.domainSizes.keys()] : minFillOrder(run), {
    fits: (scope) => scope.length <= iBound,
    mostCellsOfFunction: MOST_CELLS_OF_FUNCTION,
    mostCells: cellsIn(memoryMb),
  });
  checkMemory(plan, memoryMb, "Lower iBound");
  if (plan.leftOut.length > 0)
    run.recordFallback("forward checking in place of mini-buckets for functions of more than 2^20 tuples");
  return plan;
}

/** Follows a search in the plan's order, and reads each node's bound from tables made beforehand. */
class MiniBucketBound implements Propagator, ValueOrder {
  private readonly state: State;
  private readonly order: readonly number[];
  private readonly tables: MiniBuckets;
  private readonly estimate: ReversibleArray;
  /** By slot: the estimate once that value is assigned. Valid for the next variable and those before it. */
  private readonly ahead: Float64Array;

  constructor(state: State, plan: BucketPlan) {
    this.state = state;
    this.order = plan.buckets.map(({ variable }) => variable);
    this.tables = new MiniBuckets(state.run, state.network, plan);
    this.estimate = state.reversible(Float64Array.of(this.tables.root));
    this.ahead = new Float64Array(state.network.unary.length);
  }

  get nextVariable(): number {
    return this.order[this.order.length - this.state.futureCount];
  }

  ownBound(): number {
    return this.estimate.values[0];
  }

  propagate(): boolean {
    const { state, order } = this;
    const level = order.length - state.futureCount;
    if (level > 0)
      this.estimate.set(
        0,
        this.ahead[state.firstSlot[order[level - 1]] + state.assignment[order[level - 1]]],
      );
    // The tables know nothing of what forward checking has removed, so the one-variable estimate can be the higher.
    projectRaised(state);
    if (state.hasFailed || this.ownBound() >= state.run.upperBound) return false;
    if (level < order.length)
      this.tables.extend(level, state.assignment, this.ownBound(), this.ahead, state.firstSlot[order[level]]);
    return true;
  }

  select(x: number): number {
    return cheapestValue(this.state, x, this.ahead, this.state.firstSlot[x]);
  }
}

/** The tutorial's estimate: each unassigned variable takes its best value given the assigned ones. */
function oneVariableBound(state: State): Propagator {
  return {
    propagate() {
      projectRaised(state);
      return !state.hasFailed;
    },
  };
}

/** Branch and bound with forward checking and mini-buckets (Hofstetter and Gralla, section 3). */
export const bbmb = defineSolver({
  summary: "Branch and bound with forward checking and a mini-bucket bound",
  options,
  traces: true,
  solve(run, given) {
    const search = { ...DEFAULT_SEARCH, branching: "each-value" } as const;
    const plan = given.estimate === "mini-buckets" ? planFor(run, given) : undefined;
    const create = (state: State): Propagator =>
      plan === undefined ? oneVariableBound(state) : new MiniBucketBound(state, plan);
    const problem = new Subproblem(run, search, { create, removesOnlyForbidden: true });
    const { state, propagator } = problem;
    if (problem.propagate()) run.metrics.root_bound = toUserCost(run.network.units, problem.bound);
    const orders =
      propagator instanceof MiniBucketBound
        ? { variableOrder: { select: () => propagator.nextVariable }, valueOrder: propagator }
        : { valueOrder: { select: (x: number) => state.domains.values[state.firstSlot[x]] } };
    problem.newSearch(orders).search();
  },
});
