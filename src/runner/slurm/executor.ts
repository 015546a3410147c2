import { setTimeout as sleep } from "node:timers/promises";
import { type Job, runIdsOf, type Setup } from "../../experiment/plan.ts";
import { Snapshot } from "../../store/snapshot.ts";
import { runEstimator } from "../cost-estimate.ts";
import type { ExecutorSettings } from "../local.ts";
import { countRuns } from "../remaining.ts";
import { Batch } from "./batch.ts";
import { arrayLimit, SlurmFailure, type SlurmSettings } from "./commands.ts";
import { cutIntoPieces } from "./pieces.ts";
import { withoutRuns } from "./queue.ts";
import { settleEnded } from "./settle.ts";

const DEFAULT_SHARDS = 100;
const FIRST_POLL_MILLISECONDS = 500;
const LAST_POLL_MILLISECONDS = 30_000;

export interface ClusterSettings extends ExecutorSettings {
  readonly slurm: SlurmSettings;
  /** Returns once the runs are submitted. */
  readonly detach?: boolean;
  readonly onNotice: (message: string) => void;
}

/**
 * Submits the runs that are neither stored nor left to active tasks, and waits for all. `findRemaining` is asked
 * after Slurm is, so a task that ends in between is not taken for one that never ran. Returns whether all tasks ended.
 */
export async function runOnSlurm(
  setup: Setup,
  findRemaining: () => Promise<Job[]>,
  settings: ClusterSettings,
): Promise<boolean> {
  const { results, signal, onNotice } = settings;
  const { faults, active } = await settleEnded(
    Batch.unsettled(results).filter((batch) => batch.submission?.experiment === setup.experiment),
    settings,
  );
  if (signal?.aborted) return false;
  faults.forEach(onNotice);
  const underWay = new Set([...active].flatMap(([batch, tasks]) => runIdsOf(leftTo(batch, tasks))));
  const remaining = await findRemaining();
  const jobs = withoutRuns(remaining, underWay);
  const awaited = countRuns(jobs) < countRuns(remaining) ? [...active.keys()] : [];
  for (const { submission } of awaited) onNotice(`Slurm job ${submission?.jobId} is still at work.`);
  if (jobs.length > 0) {
    const batch = await submit(setup, jobs, settings);
    onNotice(
      `Submitted ${countRuns(jobs)} runs as Slurm job ${batch.submission?.jobId}, in ${batch.tasks.length} tasks.`,
    );
    awaited.push(batch);
  }
  return awaited.length === 0 || (!settings.detach && waitFor(awaited, settings));
}

/** What active tasks have claimed, and what they may yet claim. */
function leftTo(batch: Batch, tasks: readonly number[]): Job[] {
  const { ofTask, unclaimed } = batch.shares();
  return [...unclaimed, ...tasks.flatMap((task) => ofTask.get(task) ?? [])];
}

async function submit(
  setup: Setup,
  jobs: readonly Job[],
  { results, data, slurm }: ClusterSettings,
): Promise<Batch> {
  const most = Math.max(1, Math.min(slurm.shards ?? DEFAULT_SHARDS, await arrayLimit()));
  const estimate = await Snapshot.use(results, (snapshot) => runEstimator(snapshot, setup));
  const pieces = cutIntoPieces(jobs, most, (instance, run) => estimate(instance, run)?.seconds);
  return Batch.submit(results, { setup, data }, pieces, Math.min(most, pieces.length), slurm);
}

async function waitFor(
  batches: readonly Batch[],
  { signal, onProgress, onNotice }: ClusterSettings,
): Promise<boolean> {
  const finished = (): number =>
    batches
      .flatMap((batch) => batch.tasks.map((task) => batch.finishedBy(task) ?? 0))
      .reduce((sum, runs) => sum + runs, 0);
  const before = finished();
  for (let pause = FIRST_POLL_MILLISECONDS; ; pause = Math.min(LAST_POLL_MILLISECONDS, 1.1 * pause)) {
    await sleep(pause, undefined, { signal }).catch(() => {});
    if (signal?.aborted) return false;
    onProgress(finished() - before);
    try {
      const states = await Promise.all(batches.map((batch) => batch.taskStates()));
      if (states.some((tasks) => [...tasks.values()].includes("active"))) continue;
      const { faults, active } = await settleEnded(batches, { signal, onNotice });
      faults.forEach(onNotice);
      if (active.size === 0) return !signal?.aborted;
    } catch (error) {
      if (!(error instanceof SlurmFailure)) throw error;
      onNotice(`${error.message}. Still waiting.`);
    }
  }
}
