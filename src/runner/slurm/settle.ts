// Finds out what became of the tasks that have ended.
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { shownPath } from "../../instances/files.ts";
import { sealJournalsOf } from "../../store/journal.ts";
import { Snapshot } from "../../store/snapshot.ts";
import { literal } from "../../store/sql-text.ts";
import { countRuns } from "../remaining.ts";
import type { Batch } from "./batch.ts";

/** By default, an NFS client may show a folder as it was up to 60 seconds ago (`acdirmax`). */
const PATIENCE_SECONDS = 70;
const FIRST_PAUSE_MILLISECONDS = 500;
const LAST_PAUSE_MILLISECONDS = 10_000;

interface EndedTask {
  readonly task: number;
  /** The runs that it claimed, and did not hand back. */
  readonly runs: number;
  /** Undefined if there is no sign that it started. */
  readonly finished?: number;
  /** Whether more of what it wrote may yet appear. */
  readonly isLate: boolean;
}

interface Survey {
  readonly batch: Batch;
  readonly active: readonly number[];
  readonly ended: readonly EndedTask[];
  /** The runs that no task has claimed. They are counted only if a task has ended. */
  readonly unclaimed: number;
}

export interface Settled {
  /** A line for each task that ended early. */
  readonly faults: string[];
  /** Whether that left runs undone. Other tasks do the work of one that had claimed none. */
  readonly lacksRuns: boolean;
  /** The batches that are not settled, with their tasks that wait or run. */
  readonly active: Map<Batch, readonly number[]>;
}

/**
 * Settles the batches that have ended. It first waits for what ended tasks wrote to appear on this machine, since
 * their runs would otherwise be made again. If `signal` ends that wait, nothing is settled.
 */
export async function settleEnded(
  batches: readonly Batch[],
  { signal, onNotice }: { signal?: AbortSignal; onNotice: (message: string) => void },
): Promise<Settled> {
  let pause = FIRST_PAUSE_MILLISECONDS;
  while (!signal?.aborted) {
    const surveys: Survey[] = [];
    for (const batch of batches) surveys.push(await survey(batch));
    if (!surveys.some(({ ended }) => ended.some(({ isLate }) => isLate))) {
      const atWork = surveys.filter(({ active }) => active.length > 0);
      const over = surveys.filter(({ active }) => active.length === 0);
      return {
        faults: over.flatMap(settle),
        lacksRuns: over.some(({ ended, unclaimed }) => unclaimed > 0 || ended.some(isShort)),
        active: new Map(atWork.map(({ batch, active }) => [batch, active])),
      };
    }
    if (pause === FIRST_PAUSE_MILLISECONDS)
      onNotice(
        `Some Slurm tasks have left no last word. Waiting up to ${PATIENCE_SECONDS} s for their files.`,
      );
    await sleep(pause, undefined, { signal }).catch(() => {});
    pause = Math.min(LAST_PAUSE_MILLISECONDS, 1.5 * pause);
  }
  return { faults: [], lacksRuns: false, active: new Map() };
}

async function survey(batch: Batch): Promise<Survey> {
  const states = await batch.taskStates();
  const { tasks, submission: { experiment = "" } = {} } = batch;
  const active = tasks.filter((task) => states.get(task) === "active");
  const gone = tasks.filter((task) => states.get(task) !== "active");
  const seenAt = tasks.length === 0 ? {} : batch.seenEnded(gone);
  if (gone.length === 0) return { batch, active, ended: [], unclaimed: 0 };
  const attempts = await storedAttempts(batch.results, experiment);
  const handedBack = new Set(batch.queue.handedBack());
  const shares = batch.shares();
  const unclaimed = countRuns(shares.unclaimed);
  const ended = gone.map((task): EndedTask => {
    const planned = shares.ofTask.get(task)?.flatMap((job) => job.runs) ?? [];
    const runs = planned.length;
    const stored = planned.filter(({ id, attempt }) => (attempts.get(id) ?? 0) >= attempt).length;
    const ending = batch.endingOf(task);
    const noted = batch.finishedBy(task);
    const finished = stored > 0 ? Math.max(stored, noted ?? 0) : noted;
    const neverStarted = states.get(task) === "never started" && finished === undefined;
    // Without a last word, a piece that looks unclaimed may be this task's, since claims can appear late too.
    const isAllHere =
      ending === undefined
        ? neverStarted || (runs > 0 && stored === runs && unclaimed === 0)
        : stored >= ending.finished && (ending.handedBack ?? []).every((name) => handedBack.has(name));
    const isLate = !isAllHere && Date.now() < seenAt[task] + 1000 * PATIENCE_SECONDS;
    return { task, runs, finished, isLate };
  });
  return { batch, active, ended, unclaimed };
}

function isShort({ runs, finished = 0 }: EndedTask): boolean {
  return finished < runs;
}

/** The last attempt at each run that this machine can see, in the database or in a journal. */
async function storedAttempts(results: string, experiment: string): Promise<Map<string, number>> {
  const rows = await Snapshot.use(results, (snapshot) =>
    snapshot.rows<{ id: string; attempt: number }>(`
      select run_id as id, max(attempt) as attempt
      from stored_runs where experiment = ${literal(experiment)} group by run_id`),
  );
  return new Map(rows.map(({ id, attempt }) => [id, attempt]));
}

/** The logs are kept if a task ended early. */
function settle({ batch, ended, unclaimed }: Survey): string[] {
  const { submission } = batch;
  if (submission === undefined) return [];
  sealJournalsOf(batch.results, batch.writer);
  // A task that did all that it had claimed still ended early if it left pieces in the queue.
  const early = ended.filter((task) => unclaimed > 0 || task.finished === undefined || isShort(task));
  const wasTaken = submission.jobId !== undefined || ended.some(({ finished }) => finished !== undefined);
  const faults = wasTaken
    ? early.map((task) => describeFault(batch, task))
    : [`Slurm has no trace of the last job for ${submission.experiment}.`];
  if (wasTaken && unclaimed > 0)
    faults.push(`The tasks ended with ${runsText(unclaimed)} still in their queue.`);
  batch.close({ keepsLogs: faults.length > 0 });
  return faults;
}

function runsText(count: number): string {
  return count === 1 ? "1 run" : `${count} runs`;
}

function describeFault(batch: Batch, { task, runs, finished }: EndedTask): string {
  const cause = batch.endingOf(task)?.cause;
  const share = finished === runs ? runsText(runs) : `${finished} of its ${runs} runs`;
  let how = `ended after ${share}`;
  if (cause === "set-up") how = "failed in its set-up, before softarc started";
  else if (finished === undefined) how = "died before it started";
  else if (cause === "time") {
    const advice = finished === 0 ? ", so it needs a longer --time" : "";
    how = `stopped before its time ran out, after ${share}${advice}`;
  }
  const jobId = batch.submission?.jobId;
  const log = batch.logOf(task);
  return `Slurm task ${jobId === undefined ? task : `${jobId}_${task}`} ${how}. ${existsSync(log) ? `See ${shownPath(log)}` : "It left no log"}.`;
}
