import { z } from "zod";
import { Model } from "../model/model.ts";
import { type Assignment, type Network, valueName, variableName } from "../model/network.ts";
import { parseOptions } from "../model/options.ts";
import { reportedCost } from "../model/reported-costs.ts";
import { configureSolver } from "../solvers/registry.ts";
import type { Limits } from "../solvers/run/run.ts";
import type { Options, Solver } from "../solvers/run/solver.ts";
import type { Relation, Step } from "../solvers/run/step.ts";
import { type Outcome, solveNetwork } from "../solvers/solve.ts";
import { limitSchema, networkOf } from "./arguments.ts";
import { type Conflict, findConflict } from "./conflict.ts";
import { findStrategy, refuseStrategyIfUnfit, type WinningStrategy } from "./strategy.ts";

export type Domains<Variables> = { readonly [Name in keyof Variables]: readonly Variables[Name][] };

/** One decision of the search, by name. */
export interface TraceEvent<Variables> extends Omit<Step, "variable" | "value" | "before" | "after"> {
  readonly variable: keyof Variables;
  readonly relation: Relation;
  readonly value: Variables[keyof Variables];
  readonly before: Domains<Variables>;
  readonly after: Domains<Variables>;
}

export interface SolveOptions<Variables> {
  /** A built-in solver's name, or one from `defineSolver`. By default `best`. */
  readonly solver?: string | Solver;
  /** The solver's own options. */
  readonly options?: Options;
  readonly limits?: Limits;
  readonly seed?: number;
  /** If there is no solution, also find the `conflict`. That search has the same limits again. */
  readonly explain?: boolean;
  /** For a quantified problem, also find the winner's `strategy`. That search has the same limits again. */
  readonly strategy?: boolean;
  readonly onSolution?: (found: { readonly cost: number; readonly solution: Variables }) => void;
  readonly onTrace?: (event: TraceEvent<Variables>) => void;
}

export interface SolveResult<Variables> extends Outcome {
  readonly solution: Variables | null;
  /** Only with `explain`, and only if the status is `infeasible`. */
  readonly conflict?: Conflict;
  /** Only if it was asked for, and the solve itself was not stopped. */
  readonly strategy?: WinningStrategy<Variables[keyof Variables]>;
}

/** For a network: each value's name, or its index where it has none. */
export type NamedValues = Record<string, string | number>;

const settingsSchema = z.strictObject({
  ...Object.fromEntries(
    ["solver", "options", "onSolution", "onTrace"].map((key) => [key, z.unknown().optional()]),
  ),
  limits: z
    .strictObject({ checks: limitSchema, nodes: limitSchema, seconds: limitSchema, cpuSeconds: limitSchema })
    .optional(),
  seed: z.int().optional(),
  explain: z.boolean().optional(),
  strategy: z.boolean().optional(),
});

export function solve<Variables extends object>(
  model: Model<Variables>,
  settings?: SolveOptions<Variables>,
): SolveResult<Variables>;
export function solve(network: Network, settings?: SolveOptions<NamedValues>): SolveResult<NamedValues>;
export function solve(
  problem: Model<NamedValues> | Network,
  settings: SolveOptions<NamedValues> = {},
): SolveResult<NamedValues> {
  parseOptions(settingsSchema, settings, () => "the settings of solve");
  const { solver = "best", options = {}, limits, seed, explain, strategy, onSolution, onTrace } = settings;
  const network = networkOf(problem, "solve");
  if (strategy) refuseStrategyIfUnfit(network);
  const valueAt = (x: number, a: number): NamedValues[string] =>
    problem instanceof Model ? (problem.valueAt(x, a) as string) : valueName(network, x, a);
  const byName = <T>(entryOf: (x: number) => T): Record<string, T> =>
    Object.fromEntries(network.domainSizes.map((_, x) => [variableName(network, x), entryOf(x)]));
  const solutionOf = (assignment: Assignment): NamedValues => byName((x) => valueAt(x, assignment[x]));
  const domainsOf = (domains: Step["before"]): Domains<NamedValues> =>
    byName((x) => domains[x].map((a) => valueAt(x, a)));

  const configured =
    typeof solver === "string"
      ? configureSolver(solver, options)
      : {
          name: "this solver",
          solver,
          options: parseOptions(solver.options, options, () => "the solver's options"),
        };
  const outcome = solveNetwork(network, configured, {
    limits,
    seed,
    onSolution:
      onSolution &&
      ((run) =>
        onSolution({
          cost: reportedCost(network, run.solution ?? [], run.upperBound),
          solution: solutionOf(run.solution ?? []),
        })),
    onStep:
      onTrace &&
      ((step) =>
        onTrace({
          ...step,
          variable: variableName(network, step.variable),
          value: valueAt(step.variable, step.value),
          before: domainsOf(step.before),
          after: domainsOf(step.after),
        })),
  });
  return {
    ...outcome,
    solution: outcome.assignment && solutionOf(outcome.assignment),
    ...(explain && outcome.status === "infeasible" && { conflict: findConflict(network, { limits, seed }) }),
    ...(strategy &&
      outcome.status !== "limit" && { strategy: findStrategy(network, outcome, valueAt, { limits, seed }) }),
  };
}
