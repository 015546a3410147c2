// Chooses the arithmetic for a semiring, and runs either algorithm in it.
import { FORBIDDEN, type Network } from "../../model/network.ts";
import type { Run } from "../run/run.ts";
import { Refusal } from "../run/solver.ts";
import { type CostTables, separateCosts, summedCosts } from "./cost-tables.ts";
import { type EliminationPlan, planElimination } from "./elimination-plan.ts";
import { type FactorGraph, mapTables, type Sums, valuesIn } from "./factors.ts";
import { prune } from "./pruning.ts";
import {
  BOOLEAN,
  COUNTING,
  FUZZY,
  LOG_WEIGHTS,
  PLAIN_WEIGHTS,
  type Semiring,
  type SemiringName,
  sumOf,
  Underflow,
  WEIGHTED,
} from "./semiring.ts";
import { eliminateBothWays } from "./two-way-elimination.ts";
import { type Convergence, passMessages, type XacOptions } from "./xac.ts";

export const DEFAULT_MEMORY_MB = 2048;

/** Weighted and fuzzy sums are in the units of the tables. Counting and probabilistic ones are logarithms. */
export interface Inference extends Sums, Partial<Convergence> {
  readonly isExact: boolean;
  readonly width?: number;
  /** From exact counting: the counts themselves, in which Infinity stands for any that a double cannot hold. */
  readonly counts?: Sums;
  /** From the exact method in the weighted, fuzzy and Boolean semirings, if there is one. */
  readonly assignment?: number[];
}

const ARITHMETIC: Readonly<Record<SemiringName, Semiring>> = {
  weighted: WEIGHTED,
  fuzzy: FUZZY,
  boolean: BOOLEAN,
  counting: LOG_WEIGHTS,
  probabilistic: LOG_WEIGHTS,
};

export function costsFor(network: Network, semiring: SemiringName | Semiring): CostTables {
  if (typeof semiring !== "string") return separateCosts(network, semiring.name);
  return semiring === "fuzzy" ? separateCosts(network, semiring) : summedCosts(network);
}

function arithmeticOf(semiring: SemiringName | Semiring): Semiring {
  return typeof semiring === "string" ? ARITHMETIC[semiring] : semiring;
}

/** Costs that are only added and compared stay whole numbers, and so stay exact. */
function valuesFor(semiring: SemiringName | Semiring, costs: FactorGraph, scale: number): FactorGraph {
  if (semiring === "weighted" || semiring === "fuzzy") return costs;
  if (semiring === "counting") return valuesIn({ ...LOG_WEIGHTS, fromCost: () => 0 }, costs);
  return valuesIn(arithmeticOf(semiring), costs, scale);
}

export function inferByXac(
  run: Run,
  costs: CostTables,
  semiring: SemiringName | Semiring,
  options: XacOptions,
): Inference {
  const arithmetic = arithmeticOf(semiring);
  if (options.damping && arithmetic.mix === undefined) {
    throw new Refusal(
      `damping makes no sense in the ${arithmetic.name} semiring, which has no way to mix two messages`,
    );
  }
  return passMessages(run, arithmetic, valuesFor(semiring, costs, costs.scale), options);
}

export function inferExactly(
  run: Run,
  costs: CostTables,
  semiring: SemiringName | Semiring,
  memoryMb: number = DEFAULT_MEMORY_MB,
): Inference {
  const pruned = prune(costs);
  const plan = planElimination(pruned, memoryMb, run.arena);
  const arithmetic = arithmeticOf(semiring);
  const facts = { isExact: true, width: plan.width };
  const unpruned = ({ marginals, total }: Sums, zero: number = arithmetic.zero): Sums => ({
    total,
    marginals: marginals.map((values, x) => {
      const all = new Float64Array(costs.sizes[x]).fill(zero);
      for (const [place, a] of pruned.kept[x].entries()) all[a] = values[place];
      return all;
    }),
  });
  const eliminate = (): ReturnType<typeof eliminateBothWays> =>
    eliminateBothWays(run, arithmetic, valuesFor(semiring, pruned, costs.scale), plan);

  if (semiring === "probabilistic")
    return { ...facts, ...unpruned(byScaledWeights(run, pruned, costs.scale, plan) ?? eliminate()) };
  if (semiring === "counting") {
    const counts = eliminateBothWays(run, COUNTING, valuesIn(COUNTING, pruned), plan);
    const logarithms =
      counts.total === Infinity
        ? eliminate()
        : {
            total: Math.log(counts.total),
            marginals: counts.marginals.map((values) => values.map(Math.log)),
          };
    const isExact = counts.total <= Number.MAX_SAFE_INTEGER;
    return { ...facts, ...unpruned(logarithms), counts: unpruned(counts, 0), isExact };
  }
  const sums = eliminate();
  const hasBest = typeof semiring === "string" && sums.total !== arithmetic.zero;
  const assignment = hasBest ? sums.bestAssignment().map((place, x) => pruned.kept[x][place]) : undefined;
  return { ...facts, ...unpruned(sums), assignment };
}

/**
 * The sums of LOG_WEIGHTS, but worked out on the weights themselves. Each table and message is divided by its largest
 * weight, and the logarithm of that is kept apart. Undefined if the weights within one table still lie too far apart.
 */
function byScaledWeights(
  run: Run,
  costs: FactorGraph,
  scale: number,
  plan: EliminationPlan,
): Sums | undefined {
  const leastOf = (cells: Float64Array): number => {
    const least = sumOf(WEIGHTED, cells);
    return least === FORBIDDEN ? 0 : least;
  };
  let logScale = -costs.factors.reduce((sum, { cells }) => sum + leastOf(cells), 0) / scale;
  const fromZero = mapTables(costs, (cells) => {
    const least = leastOf(cells);
    return cells.map((cost) => cost - least);
  });
  const rescale = (cells: Float64Array, isUpward: boolean): void => {
    let largest = 0;
    for (let cell = 0; cell < cells.length; cell++) if (cells[cell] > largest) largest = cells[cell];
    if (largest === 0) return;
    const inverse = 1 / largest;
    for (let cell = 0; cell < cells.length; cell++) cells[cell] *= inverse;
    if (isUpward) logScale += Math.log(largest);
  };
  try {
    const sums = eliminateBothWays(
      run,
      PLAIN_WEIGHTS,
      valuesIn(PLAIN_WEIGHTS, fromZero, scale),
      plan,
      rescale,
    );
    const total = logScale + Math.log(sums.total);
    const marginals = sums.marginals.map((weights) => {
      const sum = sumOf(PLAIN_WEIGHTS, weights);
      return weights.map((weight) => (weight === 0 ? -Infinity : Math.log(weight / sum) + total));
    });
    return { marginals, total };
  } catch (error) {
    if (error instanceof Underflow) return undefined;
    throw error;
  }
}
