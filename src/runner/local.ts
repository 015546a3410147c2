import type { Job, Setup } from "../experiment/plan.ts";
import { collectJournals } from "../store/database.ts";
import { Journal } from "../store/journal.ts";
import { type PoolSettings, runJobs } from "./pool.ts";

export interface ExecutorSettings extends Omit<PoolSettings, "onRecord"> {
  readonly results: string;
  /** Told how many of the jobs' runs have finished. */
  readonly onProgress: (finished: number) => void;
}

const LEAST_MILLISECONDS_BETWEEN_COLLECTIONS = 5000;
/** A pause is at least this many times the last collection, which keeps collecting to a hundredth of the time. */
const PAUSE_PER_COLLECTION = 100;
/** Collecting also comes sooner when this many runs wait, which bounds its memory. */
const MOST_RUNS_BETWEEN_COLLECTIONS = 2500;

/** Does the jobs on this machine, moving their journal into the database now and then. */
export async function runLocally(
  setup: Setup,
  jobs: readonly Job[],
  settings: ExecutorSettings,
): Promise<void> {
  const journal = new Journal(settings.results);
  let finished = 0;
  let collecting: Promise<void> | undefined;
  let due = {
    time: performance.now() + LEAST_MILLISECONDS_BETWEEN_COLLECTIONS,
    runs: MOST_RUNS_BETWEEN_COLLECTIONS,
  };

  const collect = async (): Promise<void> => {
    const start = performance.now();
    // A failure leaves the journal in place, and the last collection reports it.
    await collectJournals(settings.results, 0).catch(() => {});
    const pause = Math.max(
      LEAST_MILLISECONDS_BETWEEN_COLLECTIONS,
      PAUSE_PER_COLLECTION * (performance.now() - start),
    );
    due = { time: performance.now() + pause, runs: finished + MOST_RUNS_BETWEEN_COLLECTIONS };
    collecting = undefined;
  };

  try {
    await runJobs(setup, jobs, {
      ...settings,
      onRecord(run) {
        journal.append({ run });
        settings.onProgress(++finished);
        if (collecting !== undefined || (performance.now() < due.time && finished < due.runs)) return;
        journal.seal();
        collecting = collect();
      },
    });
  } finally {
    await collecting;
    journal.seal();
  }
}
