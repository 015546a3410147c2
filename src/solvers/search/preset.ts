import { FORBIDDEN } from "../../model/network.ts";
import { LEVELS } from "../consistency/levels.ts";
import { MessagePassing } from "../marginals/message-passing.ts";
import { randomOrder, supportOrder, unaryOrder, type ValueOrder } from "../orders/value-orders.ts";
import type { Run } from "../run/run.ts";
import { defineSolver, type Solver } from "../run/solver.ts";
import { optionsWithDefaults, type SearchOptions, searchOptions } from "./options.ts";
import { Subproblem } from "./subproblem.ts";
import { XacOrder } from "./xac-order.ts";

/** A solver that is the shared search with other defaults. */
export function searchPreset(summary: string, parts: Partial<SearchOptions>): Solver<SearchOptions> {
  return defineSolver<SearchOptions>({
    summary,
    traces: true,
    options: optionsWithDefaults(parts).superRefine((options, context) => {
      const fault = conflictIn(options);
      if (fault !== undefined) context.addIssue({ code: "custom", message: fault });
    }),
    isSound: ({ treePruning, radicalPruning }) => treePruning !== "published" && !radicalPruning,
    solve(run, options) {
      const problem = subproblemFor(run, options);
      problem.newSearch({ valueOrder: valueOrderFor(problem, options) }).search();
    },
    idleOptions,
    valueCosts,
  });
}

export function subproblemFor(run: Run, options: SearchOptions): Subproblem {
  return new Subproblem(run, options, LEVELS[options.consistency](run));
}

function valueOrderFor({ state, propagator }: Subproblem, options: SearchOptions): ValueOrder {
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

/** An option's description starts with the technique that heeds it. */
function idleOptions({ consistency, valueOrder, treePruning, onOff }: SearchOptions): string[] {
  const isUsed = {
    "VAC:": consistency.endsWith("vac"),
    "xAC:": valueOrder === "marginals",
    "TP:": treePruning === "published",
  };
  const idle = Object.entries(isUsed).flatMap(([technique, used]) => (used ? [] : technique));
  if (!onOff) idle.push("xAC: OnOff");
  return Object.entries(searchOptions.shape).flatMap(([name, { description }]) =>
    idle.some((technique) => description?.startsWith(technique)) ? name : [],
  );
}

function conflictIn(options: SearchOptions): string | undefined {
  const usesMarginals = options.valueOrder === "marginals";
  if (!usesMarginals && (options.treePruning !== "off" || options.onOff || options.radicalPruning)) {
    return "treePruning, onOff and radicalPruning need valueOrder: marginals";
  }
  if (usesMarginals && options.consistency === "none")
    return "marginals need consistency: forward, or a stronger one";
  return undefined;
}

function valueCosts(run: Run, options: SearchOptions): Float64Array {
  const problem = subproblemFor(run, options);
  const { state } = problem;
  if (!problem.propagate()) return state.unary.values.fill(FORBIDDEN);
  if (options.valueOrder !== "marginals") return state.unary.values;
  const messages = new MessagePassing(state, options);
  const costs = new Float64Array(run.network.unary.length);
  run.metrics.converged = messages.compute();
  run.network.domainSizes.forEach((size, x) => {
    costs.set(
      messages.cells.subarray(messages.marginalOf(x), messages.marginalOf(x) + size),
      state.firstSlot[x],
    );
  });
  return costs;
}
