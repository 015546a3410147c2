import type { Job, Plan } from "../experiment/plan.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";

/** The runs of a plan that are not stored, or that crashed. With `fresh`, all of them. */
export async function remainingJobs(snapshot: Snapshot, plan: Plan, fresh: boolean): Promise<Job[]> {
  const stored = await snapshot.rows<{ id: string; attempts: number; hasCrashed: boolean }>(`
    select run_id as id, max(attempt) as attempts, arg_max(status, attempt) = 'error' as "hasCrashed"
    from stored_runs where experiment = ${literal(plan.experiment.name)} group by run_id`);
  const byId = new Map(stored.map((row) => [row.id, row]));
  return plan.jobs.flatMap(({ instance, runs }) => {
    const remaining = runs.flatMap((run) => {
      const before = byId.get(run.id);
      if (before === undefined) return [run];
      return fresh || before.hasCrashed ? [{ ...run, attempt: before.attempts + 1 }] : [];
    });
    return remaining.length === 0 ? [] : [{ instance, runs: remaining }];
  });
}

export function countRuns(jobs: readonly Job[]): number {
  return jobs.reduce((sum, { runs }) => sum + runs.length, 0);
}
