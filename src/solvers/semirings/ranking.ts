// Chapter 4's question in any semiring: how well does a solver rank each variable's values?
import { mean } from "simple-statistics";
import { z } from "zod";
import { InputError } from "../../model/input-error.ts";
import { evaluate, FORBIDDEN, type Network } from "../../model/network.ts";
import { count } from "../../model/options.ts";
import { isFlat, spearman } from "../marginals/spearman.ts";
import { Run } from "../run/run.ts";
import { defineSolver, type Options, type Solver } from "../run/solver.ts";
import type { CostTables } from "./cost-tables.ts";
import { mapTables } from "./factors.ts";
import { costsFor, type Inference, inferByXac, inferExactly } from "./inference.ts";
import { SEMIRING_NAMES, type SemiringName } from "./semiring.ts";

/** Sums in different orders differ in their last digits, and that must not break a tie. */
const TIE_DECIMALS = 7;

const questionSchema = z.object({
  semiring: z.enum(SEMIRING_NAMES).default("weighted"),
  forbidFrom: z
    .number()
    .optional()
    .describe("forbids each tuple that costs this much or more, unless the costs are real"),
});
type Question = z.infer<typeof questionSchema>;

const optionsSchema = z.strictObject({
  ...questionSchema.shape,
  damping: z.number().min(0).lt(1).default(0).describe("the share of its old value that a message keeps"),
  iterations: count.default(100),
});

function costsOf(network: Network, { semiring, forbidFrom }: Question): CostTables {
  if (forbidFrom === undefined || network.energies !== undefined) return costsFor(network, semiring);
  const costs = costsFor(network, "fuzzy");
  const hardened = (cost: number): number => (cost / costs.scale >= forbidFrom ? FORBIDDEN : cost);
  return { ...costs, ...mapTables(costs, (cells) => cells.map(hardened)) };
}

/** By slot: how far each value is behind its variable's best. */
function regrets({ marginals, beliefs = marginals }: Inference, semiring: SemiringName): Float64Array {
  const sign = semiring === "weighted" || semiring === "fuzzy" ? 1 : -1;
  return Float64Array.from(
    beliefs.flatMap((values) => {
      const costs = Array.from(values, (value) => sign * value);
      const least = costs.reduce((one, other) => Math.min(one, other));
      return costs.map((cost) => (cost === least ? 0 : Number((cost - least).toFixed(TIE_DECIMALS))));
    }),
  );
}

function valueCosts(run: Run, options: z.infer<typeof optionsSchema>): Float64Array {
  const inference = inferByXac(run, costsOf(run.network, options), options.semiring, options);
  run.metrics.converged = inference.converged ?? null;
  run.metrics.iterations = inference.iterations ?? null;
  return regrets(inference, options.semiring);
}

export const xacSemiring: Solver<z.infer<typeof optionsSchema>> = defineSolver({
  summary: "Gives each variable the value that xAC ranks first in a semiring, with no search",
  options: optionsSchema,
  isSound: () => false,
  valueCosts,
  solve(run, options) {
    const { network } = run;
    const costs = valueCosts(run, options);
    const assignment = network.domainSizes.map(
      (_, x) => costs.indexOf(0, network.firstSlot[x]) - network.firstSlot[x],
    );
    // That assignment is the only node that it visits.
    run.countNode();
    run.offer(assignment, evaluate(network, assignment));
  },
});

/** By question: the exact answer, which the first run that needs it works out. */
export type ExactRanks = Map<string, { readonly costs: Float64Array; readonly width: number | null }>;

/** Compares a solver's value costs with the exact marginals of its `semiring`, or the weighted ones if it has none. */
export function measureRanking(
  run: Run,
  { name, solver, options }: { readonly name: string; readonly solver: Solver; readonly options: Options },
  known: ExactRanks,
): Run["metrics"] {
  if (solver.valueCosts === undefined) throw new InputError(`${name} has no value ordering to measure`);
  const { network, arena } = run;
  const question = questionSchema.parse(options);
  const key = JSON.stringify(question);
  let reference = known.get(key);
  if (reference === undefined) {
    // It has a run of its own, so that its checks are not counted as the solver's.
    const apart = new Run(network, { arena, limits: { seconds: run.secondsLeft } });
    const inference = inferExactly(apart, costsOf(network, question), question.semiring);
    reference = { costs: regrets(inference, question.semiring), width: inference.width ?? null };
    known.set(key, reference);
  }
  const byVariable = (costs: Float64Array): number[][] =>
    network.domainSizes.map((_, x) =>
      Array.from(costs.subarray(network.firstSlot[x], network.firstSlot[x + 1])),
    );
  const exact = byVariable(reference.costs);
  const heuristic = byVariable(solver.valueCosts(run, options));
  // No order is better than another where all values tie, and an observed variable is ranked right for nothing.
  const isGiven = (x: number): boolean =>
    network.unary.subarray(network.firstSlot[x], network.firstSlot[x + 1]).filter(Number.isFinite).length <=
    1;
  const ranked = [...exact.keys()].filter((x) => !isFlat(exact[x]) && !isGiven(x));
  const meanOf = (score: (x: number) => number): number | null =>
    ranked.length === 0 ? null : mean(ranked.map(score));
  return {
    semiring: question.semiring,
    width: reference.width,
    ranked: ranked.length,
    rho: meanOf((x) => spearman(exact[x], heuristic[x]) ?? 0),
    // The chance that a value which the solver ranks first is a best one.
    first_is_best: meanOf((x) => {
      const least = heuristic[x].reduce((one, other) => Math.min(one, other));
      return mean(exact[x].filter((_, a) => heuristic[x][a] === least).map((regret) => Number(regret === 0)));
    }),
  };
}
