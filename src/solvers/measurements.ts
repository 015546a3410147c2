import { mean } from "simple-statistics";
import { InputError } from "../model/input-error.ts";
import type { Network } from "../model/network.ts";
import { exactMarginals } from "./marginals/exact-marginals.ts";
import { isFlat, spearman, spearmanByIndex } from "./marginals/spearman.ts";
import type { Limits, Run } from "./run/run.ts";
import { type ExactRanks, measureRanking } from "./semirings/ranking.ts";
import type { ConfiguredSolver } from "./solve.ts";

/** Something to record about a solver on an instance, in place of solving it. */
export interface Measurement<Reference = unknown> {
  readonly summary: string;
  /** Work on the instance that all its runs share. It is not part of any run's time. */
  prepare?(network: Network, limits: Limits): Reference;
  /** Returns the run's metrics. */
  measure(run: Run, solver: ConfiguredSolver, reference: Reference): Run["metrics"];
}

/** Gantan 2011, section 4.3. */
const valueOrdering: Measurement<Float64Array> = {
  summary: "Rank correlation between a solver's value costs at the root and the exact marginals",
  prepare: (network, { seconds }) => exactMarginals(network, { limits: { seconds } }),
  measure(run, { name, solver, options }, exact) {
    if (solver.valueCosts === undefined) throw new InputError(`${name} has no value ordering to measure`);
    const { domainSizes, firstSlot } = run.network;
    const costs = solver.valueCosts(run, options);
    const variables = domainSizes.map((_, x) => ({
      exact: Array.from(exact.subarray(firstSlot[x], firstSlot[x + 1])),
      heuristic: Array.from(costs.subarray(firstSlot[x], firstSlot[x + 1])),
    }));
    // Where all values are equally good, no order is better than another.
    const ranked = variables.filter((variable) => !isFlat(variable.exact));
    const withChoice = variables.filter((variable) => variable.exact.length > 1);
    return {
      rho: meanOrNull(ranked.map((variable) => spearman(variable.exact, variable.heuristic) ?? 0)),
      rho_by_index: meanOrNull(
        withChoice.map((variable) => spearmanByIndex(variable.exact, variable.heuristic)),
      ),
      left_out: 1 - ranked.length / variables.length,
    };
  },
};

function meanOrNull(values: number[]): number | null {
  return values.length === 0 ? null : mean(values);
}

const semiringOrdering: Measurement<ExactRanks> = {
  summary: "Rank correlation between a solver's value costs and the exact marginals in its semiring",
  prepare: () => new Map(),
  measure: measureRanking,
};

export const MEASUREMENTS: Readonly<Record<string, Measurement>> = {
  "value-ordering": valueOrdering,
  "semiring-ordering": semiringOrdering,
};

export function defineMeasurement<Reference>(measurement: Measurement<Reference>): Measurement<Reference> {
  return measurement;
}
