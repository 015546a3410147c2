// Cuts runs into the pieces that tasks claim one by one, with the likely longest first (Graham, 1969).
import type { Job, PlannedRun } from "../../experiment/plan.ts";
import type { PlannedInstance } from "../../experiment/plan-instances.ts";
import { instanceSizer } from "./instance-size.ts";

/** Undefined for a run of which nothing is known. */
export type SecondsOf = (instance: PlannedInstance, run: PlannedRun) => number | undefined;

/** Runs that one task does in a row. */
export type Piece = readonly Job[];

/** Finer pieces even the tasks out better, but each claim is a name in a shared folder. */
const PIECES_PER_TASK = 50;
const MOST_FULL_PIECES = 10_000;
/** Towards the end, pieces shrink so that this many are left for each task. */
const PIECES_LEFT_PER_TASK = 4;
/** Runs that were too quick for the clock must still be spread. */
const LEAST_SECONDS = 1e-6;

/** Runs of one instance that are not to be parted. */
interface Part extends Job {
  readonly seconds: number;
  /** The size of the instance if the seconds are a mere guess, or else -1. */
  readonly size: number;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/**
 * Runs with no estimate come first, since any of them may be long, and among them those of the largest instances.
 * The runs of an instance stay together if they fit into one piece, since the instance is then built once.
 */
export function cutIntoPieces(jobs: readonly Job[], tasks: number, secondsOf: SecondsOf): Piece[] {
  const estimates = jobs.map(({ instance, runs }) => runs.map((run) => secondsOf(instance, run)));
  const known = estimates.flat().filter((seconds) => seconds !== undefined);
  const usual = known.length === 0 ? 1 : sum(known) / known.length;
  const costs = estimates.map((row) => row.map((seconds) => Math.max(LEAST_SECONDS, seconds ?? usual)));
  const total = sum(costs.map(sum));
  const fullPiece = total / Math.min(MOST_FULL_PIECES, PIECES_PER_TASK * tasks);
  const sizeOf = instanceSizer();

  const parts = jobs.flatMap(({ instance, runs }, job): Part[] => {
    const size = estimates[job].includes(undefined) ? sizeOf(instance) : -1;
    const seconds = sum(costs[job]);
    if (seconds <= fullPiece) return [{ instance, runs, seconds, size }];
    return runs.map((run, at) => ({
      instance,
      runs: [run],
      seconds: costs[job][at],
      size: estimates[job][at] === undefined ? size : -1,
    }));
  });
  parts.sort((a, b) => b.size - a.size || b.seconds - a.seconds);

  const pieces: Job[][] = [];
  let left = total;
  let room = 0;
  for (const { instance, runs, seconds } of parts) {
    if (seconds > room) {
      pieces.push([]);
      room = Math.min(fullPiece, left / (PIECES_LEFT_PER_TASK * tasks));
    }
    const piece = pieces[pieces.length - 1];
    const earlier = piece.at(-1)?.instance === instance ? piece.pop() : undefined;
    piece.push({ instance, runs: [...(earlier?.runs ?? []), ...runs] });
    room -= seconds;
    left -= seconds;
  }
  return pieces;
}
