// The program that each task of a job array runs. It writes a journal, and never opens the database.
import { Journal } from "../../store/journal.ts";
import { runJobs } from "../pool.ts";
import { Batch } from "./batch.ts";

const MILLISECONDS_BETWEEN_NOTES = 1000;

const batch = new Batch(process.argv[2]);
const task = Number(process.env.SLURM_ARRAY_TASK_ID);
const shard = batch.shard(task);
if (shard === undefined)
  throw new Error(`${batch.folder} has no shard ${task}. Is it on a file system that this node shares?`);

const journal = new Journal(batch.results, `${batch.writer}${task}`);
const cancelled = new AbortController();
process.on("SIGTERM", () => cancelled.abort());
let finished = 0;
let notedAt = -Infinity;
batch.noteFinished(task, 0);
try {
  await runJobs(shard.setup, shard.jobs, {
    workers: 1,
    data: shard.data,
    signal: cancelled.signal,
    onRecord(run) {
      // Slurm signals the worker too, and a run that dies of that has not failed.
      if (run.status === "error" && run.message?.endsWith("ended with SIGTERM")) return cancelled.abort();
      journal.append({ run });
      finished++;
      if (performance.now() < notedAt + MILLISECONDS_BETWEEN_NOTES) return;
      notedAt = performance.now();
      batch.noteFinished(task, finished);
    },
  });
} finally {
  journal.seal();
  batch.noteFinished(task, finished);
}
