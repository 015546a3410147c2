import type { Job, Setup } from "../experiment/plan.ts";
import type { RunResult, TrajectoryPoint } from "../store/records.ts";

/** The setup comes first, then one batch of jobs at a time. */
export type ToWorker = { readonly setup: Setup; readonly data: string } | { readonly jobs: readonly Job[] };

/** A batch gets one result for each of its runs, in order. */
export type FromWorker =
  /** The worker stood still for `pausedSeconds` of the solver's time. */
  | { readonly result: RunResult; readonly pausedSeconds: number }
  /** More points of the run in progress. They stand unless its result has a trajectory of its own. */
  | { readonly points: readonly TrajectoryPoint[] }
  /** The solver's time starts now. It is sent only for a run that has a time limit. */
  | { readonly isStarting: true };

/** How much of what a solver prints is kept, from the end. */
export const MOST_MESSAGE_LENGTH = 4000;
