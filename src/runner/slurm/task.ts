// The program that each task of a job array runs. It writes a journal, and never opens the database.
import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "../../experiment/plan.ts";
import { Journal } from "../../store/journal.ts";
import type { RunRecord } from "../../store/records.ts";
import { runJobs } from "../pool.ts";
import { countRuns } from "../remaining.ts";
import { Batch, type Ending } from "./batch.ts";
import { Claimant } from "./claimant.ts";
import { withoutRuns } from "./queue.ts";
import { timeIsNearlyUp } from "./time-limit.ts";

const MILLISECONDS_BETWEEN_NOTES = 1000;
/** Slurm signals a task's processes one by one, so this one may hear of a run's end before it hears of its own. */
const MILLISECONDS_FOR_A_SIGNAL = 250;

const batch = new Batch(process.argv[2]);
const task = Number(process.env.SLURM_ARRAY_TASK_ID);
const shard = batch.shard(task);
const context = shard ?? batch.context;
if (context === undefined)
  throw new Error(
    `${batch.folder} has no work for task ${task}. Is it on a file system that this node shares?`,
  );
const claimant = shard === undefined ? new Claimant(batch.queue, task) : undefined;
const moreJobs = (): readonly Job[] => claimant?.next() ?? [];

// Slurm starts a requeued task from the beginning.
const done = batch.doneBy(task);
const owned = shard?.jobs ?? claimant?.jobs() ?? [];
const unfinished = withoutRuns(owned, done);
const finishedEarlier = countRuns(owned) - countRuns(unfinished);
let finished = finishedEarlier;
let notedAt = -Infinity;
let wasSignalled = false;
let cause: Ending["cause"];
const journal = new Journal(batch.results, `${batch.writer}${task}`);
const stopped = new AbortController();
const held: Promise<void>[] = [];

function cancel(): void {
  wasSignalled = true;
  stopped.abort();
}

function keep(run: RunRecord): void {
  journal.append({ run });
  batch.noteDone(task, run.run_id);
  done.add(run.run_id);
  finished++;
  if (performance.now() < notedAt + MILLISECONDS_BETWEEN_NOTES) return;
  notedAt = performance.now();
  batch.noteFinished(task, finished);
}

/** A worker that dies of Slurm's signal has not failed, and a program that stops for it has not finished. */
function onRecord(run: RunRecord): void {
  if (run.status === "error" && run.message?.endsWith("ended with SIGTERM")) cancel();
  else if (run.status !== "error" && run.setup.solver.version === undefined) keep(run);
  else held.push(sleep(MILLISECONDS_FOR_A_SIGNAL).then(() => (wasSignalled ? undefined : keep(run))));
}

process.on("SIGTERM", cancel);
timeIsNearlyUp().then(() => {
  cause = "time";
  console.error("The task's time is nearly up, so it stops. Every finished run is kept.");
  stopped.abort();
});
batch.noteFinished(task, finished);
let handedBack: string[] | undefined;
try {
  const { setup, data } = context;
  const jobs = unfinished.length > 0 ? unfinished : moreJobs();
  await runJobs(setup, jobs, { workers: 1, data, signal: stopped.signal, onRecord, moreJobs });
  await Promise.all(held);
  // If this task's whole time was too short for one run, another's would be too.
  if (cause === "time" && finished > finishedEarlier) handedBack = claimant?.handBack(done);
} finally {
  journal.seal();
  batch.noteEnding(task, { finished, cause, handedBack });
}
