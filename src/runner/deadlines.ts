// When the runner kills a worker that has not answered. The worker knows these rules too, so that it can spare a message.
import type { RunLimits } from "../experiment/schema.ts";

/** Starting a worker and building an instance are not the solver's time, but must also end. */
const LEAST_LOADING_SECONDS = 60;
/** Loading that is this quick takes next to nothing from the grace before a kill. */
const QUICK_LOADING_MILLISECONDS = 100;

/** Solvers stop themselves at their time limit. This is when one that has not is killed. */
export function hardSeconds(seconds: number): number {
  return 1.25 * seconds + 3;
}

/** The limit that holds until the worker says that the run starts. */
export function loadingSeconds({ seconds = Infinity }: RunLimits): number {
  return Math.max(LEAST_LOADING_SECONDS, seconds);
}

/** Whether the runner must be told that the run starts. That costs as much as a small run, so it is left out if it would change nothing. */
export function needsNewDeadline(limits: RunLimits, loadingMilliseconds: number): boolean {
  if (limits.cpuSeconds !== undefined) return true;
  if (limits.seconds === undefined) return false;
  return limits.seconds < loadingSeconds(limits) || loadingMilliseconds > QUICK_LOADING_MILLISECONDS;
}
