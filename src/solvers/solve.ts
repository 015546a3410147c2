import { InputError } from "../model/input-error.ts";
import type { Network } from "../model/network.ts";
import { reportedBound, reportedCost } from "../model/reported-costs.ts";
import { toUserCost } from "../model/units.ts";
import { FOR_QUANTIFIED } from "./run/quantified-names.ts";
import { LimitReached, Run, type RunSettings } from "./run/run.ts";
import { type Options, Refusal, type Solver } from "./run/solver.ts";

export type SolveStatus = "optimal" | "infeasible" | "unproven" | "limit";

/** A finished or stopped solve, in the user's units. */
export interface Outcome {
  readonly status: SolveStatus;
  readonly cost: number | null;
  /** The proved bound on the optimum. When maximising, the optimum is at most this. It allows for any rounding. */
  readonly lowerBound: number | null;
  readonly assignment: number[] | null;
  readonly nodes: number;
  readonly checks: number;
  readonly cpuSeconds: number;
  readonly wallSeconds: number;
  readonly metrics: Run["metrics"];
}

/** A solver with its options checked and filled in, under the name that the user knows it by. */
export interface ConfiguredSolver {
  readonly name: string;
  readonly solver: Solver;
  readonly options: Options;
}

export interface SolveSettings extends RunSettings {
  /** Wraps the solver's work, and may end it by throwing LimitReached. */
  readonly guard?: (work: () => void) => void;
}

export function solveNetwork(
  network: Network,
  configured: ConfiguredSolver,
  settings: SolveSettings = {},
): Outcome {
  try {
    admit(network, configured);
    return solveAdmitted(network, configured, settings);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new InputError(`${configured.name} cannot solve ${network.name}: ${error.message}`);
  }
}

function admit(network: Network, { solver, options }: ConfiguredSolver): void {
  if (network.quantifiers !== undefined && solver.problems !== "quantified too") {
    throw new Refusal(
      `it solves plain problems, and this one is quantified. Use one of: ${FOR_QUANTIFIED.join(", ")}.`,
    );
  }
  solver.refuseIfUnfit?.(network, options);
  const reason = solver.refusal?.(network, options);
  if (reason !== undefined) throw new Refusal(reason);
}

function solveAdmitted(network: Network, configured: ConfiguredSolver, settings: SolveSettings): Outcome {
  const { solver, options } = configured;
  const { guard = (work) => work() } = settings;
  if (settings.onStep !== undefined && (!solver.traces || network.quantifiers !== undefined)) {
    throw new InputError(
      `${configured.name} has no trace here. The branch and bound solvers and bbmb have one, on plain problems`,
    );
  }
  settings.watcher?.onStart();
  const elapsed = startStopwatch();
  const run = new Run(network, settings);
  const isSound = solver.isSound?.(options) ?? true;
  let status: SolveStatus;
  try {
    guard(() => {
      const returned: unknown = solver.solve(run, options);
      if (returned instanceof Promise)
        throw new Error("solve must finish its work before it returns, so it cannot be async");
    });
    if (isSound) run.proveBound(run.upperBound);
    if (!isSound) status = "unproven";
    else status = run.solution === undefined ? "infeasible" : "optimal";
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    status = "limit";
    run.metrics.stoppedBy = error.message;
  }
  const times = elapsed();
  return {
    status,
    cost: run.solution === undefined ? null : reportedCost(network, run.solution, run.upperBound),
    lowerBound:
      isSound && status !== "infeasible"
        ? reportedBound(network, toUserCost(network.units, run.lowerBound))
        : null,
    assignment: run.solution === undefined ? null : Array.from(run.solution),
    nodes: run.nodes,
    checks: run.checks,
    ...times,
    metrics: run.metrics,
  };
}

export function startStopwatch(): () => { cpuSeconds: number; wallSeconds: number } {
  const wallStart = performance.now();
  const cpuStart = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(cpuStart);
    return { cpuSeconds: (user + system) / 1e6, wallSeconds: (performance.now() - wallStart) / 1000 };
  };
}
