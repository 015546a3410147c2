// Fair timing, for experiments whose claims are about CPU time.
import type { Network } from "../model/network.ts";
import { type ConfiguredSolver, type Outcome, type SolveSettings, solveNetwork } from "../solvers/solve.ts";

/** Each solver is warmed up for this many times the shortest measured time, and for no more than a second. */
const WARM_UP_FACTOR = 20;
const WARM_UP_ROUNDS = 4;

/**
 * Runs all the solvers in turn, unmeasured. V8 compiles shared code for the callers that it has seen, so
 * otherwise the first solver would pay for the compiling, and the later ones for the recompiling.
 */
export function warmUp(
  network: Network,
  solvers: readonly ConfiguredSolver[],
  minSeconds: number,
  settings: SolveSettings,
): void {
  const seconds = Math.min(1, WARM_UP_FACTOR * minSeconds) / WARM_UP_ROUNDS;
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    for (const solver of solvers) {
      try {
        const end = performance.now() + 1000 * seconds;
        while (performance.now() < end) solveNetwork(network, solver, { ...settings, limits: { seconds } });
      } catch {
        // The solver's own run will meet this, and report it.
      }
    }
  }
}

/** A run shorter than `minSeconds` is repeated until they add up to that, and gets their mean time. */
export function timeRepeatedly(solve: () => Outcome, minSeconds: number): Outcome {
  const first = solve();
  let { cpuSeconds, wallSeconds } = first;
  let repeats = 1;
  for (
    const end = performance.now() + 1000 * (minSeconds - wallSeconds);
    performance.now() < end;
    repeats++
  ) {
    const again = solve();
    cpuSeconds += again.cpuSeconds;
    wallSeconds += again.wallSeconds;
  }
  return { ...first, cpuSeconds: cpuSeconds / repeats, wallSeconds: wallSeconds / repeats };
}
