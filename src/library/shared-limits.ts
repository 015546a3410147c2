import type { Network } from "../model/network.ts";
import { Arena } from "../solvers/kernels/arena.ts";
import { configureSolver } from "../solvers/registry.ts";
import { LimitReached, type Limits } from "../solvers/run/run.ts";
import { type Outcome, type SolveSettings, solveNetwork } from "../solvers/solve.ts";

export type SharedSettings = Pick<SolveSettings, "limits" | "seed" | "guard">;

const FOUND = "a solution";

/** Solves one network, or with `anyWillDo` only until it has a solution. It throws LimitReached when the limits are spent. */
export type SolveNext = (network: Network, anyWillDo?: boolean) => Outcome;

/** For a question that takes many solves by `best`, which must keep to the limits all together. */
export function solvesSharing({ limits = {}, ...settings }: SharedSettings): SolveNext {
  const best = configureSolver("best", {});
  const arena = new Arena();
  const deadline = performance.now() + 1000 * (limits.seconds ?? Infinity);
  let { nodes = Infinity, checks = Infinity, cpuSeconds = Infinity } = limits;
  const stop = (): void => {
    throw new LimitReached(FOUND);
  };
  return (network, anyWillDo = false) => {
    const left: Limits = { nodes, checks, cpuSeconds, seconds: (deadline - performance.now()) / 1000 };
    for (const [limit, amount] of Object.entries(left)) if (amount <= 0) throw new LimitReached(limit);
    const outcome = solveNetwork(network, best, {
      ...settings,
      arena,
      limits: { ...limits, ...left },
      onSolution: anyWillDo ? stop : undefined,
    });
    nodes -= outcome.nodes;
    checks -= outcome.checks;
    cpuSeconds -= outcome.cpuSeconds;
    const { stoppedBy } = outcome.metrics;
    if (outcome.status === "limit" && stoppedBy !== FOUND) throw new LimitReached(String(stoppedBy));
    return outcome;
  };
}
