import { z } from "zod";
import { NetworkBuilder } from "../model/builder.ts";
import type { Model } from "../model/model.ts";
import { FORBIDDEN, type Network } from "../model/network.ts";
import { parseOptions } from "../model/options.ts";
import { LimitReached } from "../solvers/run/run.ts";
import { costsFor } from "../solvers/semirings/inference.ts";
import { limitSchema, networkOf } from "./arguments.ts";
import { costEntry, withRefusalsExplained } from "./marginals.ts";
import { solvesSharing } from "./shared-limits.ts";

export interface FuzzyOptimum {
  readonly status: "optimal" | "infeasible" | "limit";
  /** The cost of the dearest function under `assignment`. */
  readonly cost: number | null;
  /** A value index for each variable. At a limit, it is the best so far. */
  readonly assignment: number[] | null;
}

const optionsSchema = z.strictObject({
  limits: z.strictObject({ seconds: limitSchema }).default({}),
});

/**
 * An assignment whose dearest function costs least, at any width. Forbidding every tuple above some level leaves a
 * classical problem, so this bisects on the level and has `best` solve each.
 */
export function fuzzyOptimum<Variables extends object>(
  problem: Model<Variables> | Network,
  options: { readonly limits?: { readonly seconds?: number } } = {},
): FuzzyOptimum {
  const { limits } = parseOptions(optionsSchema, options, () => "the settings of fuzzyOptimum");
  const solveNext = solvesSharing({ limits });
  const network = networkOf(problem, "fuzzyOptimum");
  const costs = withRefusalsExplained(network, () => costsFor(network, "fuzzy"));
  const { sizes, factors } = costs;
  const distinct = new Set([-Infinity]);
  for (const { cells } of factors) for (const cost of cells) if (cost !== FORBIDDEN) distinct.add(cost);
  const levels = Float64Array.from(distinct).sort();
  const dearest = (assignment: readonly number[]): number =>
    factors.reduce(
      (most, { scope, cells }) =>
        Math.max(most, cells[scope.reduce((cell, x) => cell * sizes[x] + assignment[x], 0)]),
      -Infinity,
    );

  const upTo = (level: number): Network => {
    const builder = new NetworkBuilder(sizes);
    for (const { scope, cells } of factors)
      builder.addTable(
        scope,
        cells.map((cost) => (cost > level ? FORBIDDEN : 0)),
      );
    return builder.build();
  };

  let best: number[] | null = null;
  let isStopped = false;
  try {
    // No level below `low` has a solution, and `best` reaches level `high`.
    for (let low = 0, high = levels.length; low < high; ) {
      const middle = best === null ? high - 1 : Math.floor((low + high) / 2);
      const { assignment } = solveNext(upTo(levels[middle]), true);
      if (assignment === null) low = middle + 1;
      else {
        best = Array.from(assignment);
        high = levels.indexOf(dearest(best));
      }
    }
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    isStopped = true;
  }
  return {
    status: isStopped ? "limit" : best === null ? "infeasible" : "optimal",
    cost: best && costEntry(network, costs, dearest(best)),
    assignment: best,
  };
}
