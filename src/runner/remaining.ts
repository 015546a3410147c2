import { type Job, type Plan, type PlannedRun, type Setup, withJobs } from "../experiment/plan.ts";
import type { PlannedInstance } from "../experiment/plan-instances.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";
import { findStoredRuns, type StoredRun } from "./stored-runs.ts";

/** A stored run from other code. It stands for the planned one only if a sample of its kind replays alike. */
export interface Unverified {
  readonly instance: PlannedInstance;
  readonly run: PlannedRun;
  readonly stored: StoredRun;
}

export interface Remaining {
  /** The plan, in which each stored run has taken the place of the one that it stands for. */
  readonly plan: Plan;
  /** The runs that are not stored, or that crashed. */
  readonly jobs: readonly Job[];
  readonly unverified: readonly Unverified[];
}

export interface Reuse {
  /** Repeats every run. */
  readonly fresh?: boolean;
  /** Builds that could not be verified, and so are not to be trusted. */
  readonly distrusted?: ReadonlySet<string>;
}

/** Compares a plan with the store. */
export async function findRemaining(
  snapshot: Snapshot,
  plan: Plan,
  { fresh = false, distrusted }: Reuse,
): Promise<Remaining> {
  const findStored = await findStoredRuns(snapshot, plan);
  const jobs: Job[] = [];
  const unverified: Unverified[] = [];
  const planned = plan.jobs.map((job) => {
    const { instance } = job;
    const toRun: PlannedRun[] = [];
    const runs = job.runs.map((run) => {
      const stored = findStored(instance, run);
      const isRepeat = stored?.build.standing === "current" && (fresh || stored.hasCrashed);
      if (isRepeat) toRun.push({ ...run, id: stored.id, attempt: stored.attempts + 1 });
      else if (stored === undefined || fresh || distrusted?.has(stored.build.build)) {
        toRun.push(run);
        return run;
      } else if (stored.build.standing === "unchecked") unverified.push({ instance, run, stored });
      return stored.id === run.id ? run : { ...run, id: stored.id };
    });
    if (toRun.length > 0) jobs.push({ instance, runs: toRun });
    return runs.every((run, at) => run === job.runs[at]) ? job : { instance, runs };
  });
  return { plan: withJobs(plan, planned), jobs, unverified };
}

/** The runs of these jobs that have not reached the store meanwhile. One that crashed there gets another attempt. */
export async function notStored(
  snapshot: Snapshot,
  { experiment }: Setup,
  jobs: readonly Job[],
): Promise<Job[]> {
  const stored = await snapshot.rows<{ id: string; attempts: number; hasCrashed: boolean }>(`
    select run_id as id, max(attempt) as attempts, arg_max(status, attempt) = 'error' as "hasCrashed"
    from stored_runs where experiment = ${literal(experiment)} group by run_id`);
  const byId = new Map(stored.map((row) => [row.id, row]));
  return jobs.flatMap(({ instance, runs }) => {
    const left = runs.flatMap((run) => {
      const { attempts = 0, hasCrashed = false } = byId.get(run.id) ?? {};
      return attempts < run.attempt || hasCrashed ? { ...run, attempt: attempts + 1 } : [];
    });
    return left.length === 0 ? [] : { instance, runs: left };
  });
}

export function countRuns(jobs: readonly Job[]): number {
  return jobs.reduce((sum, { runs }) => sum + runs.length, 0);
}
