import { z } from "zod";
import { FORBIDDEN } from "../../model/network.ts";
import { MessagePassing } from "../marginals/message-passing.ts";
import type { Run } from "../run/run.ts";
import { defineSolver, type Solver } from "../run/solver.ts";
import { type SearchOptions, searchOptions } from "./options.ts";
import { Subproblem } from "./subproblem.ts";

/** A solver that is the one search with other defaults. */
export function searchPreset(summary: string, parts: Partial<SearchOptions>): Solver<SearchOptions> {
  return defineSolver<SearchOptions>({
    summary,
    traces: true,
    options: optionsWithDefaults(parts).superRefine((options, context) => {
      const fault = conflictIn(options);
      if (fault !== undefined) context.addIssue({ code: "custom", message: fault });
    }),
    isSound: ({ treePruning, radicalPruning }) => treePruning !== "published" && !radicalPruning,
    solve: (run, options) => void new Subproblem(run, options).newSearch().search(),
    valueCosts,
  });
}

/** The search's options, with other defaults for some. */
export function optionsWithDefaults(parts: Partial<SearchOptions>): typeof searchOptions {
  const changed = Object.entries(parts).map(([key, value]) => {
    const option: z.ZodDefault<z.ZodType> = searchOptions.shape[key as keyof SearchOptions];
    return [
      key,
      option
        .unwrap()
        .default(value)
        .describe(option.description ?? ""),
    ];
  });
  return z.strictObject({ ...searchOptions.shape, ...(Object.fromEntries(changed) as object) });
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
  const problem = new Subproblem(run, options);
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
