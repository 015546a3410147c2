import { join, resolve } from "node:path";
import { studyOf } from "../analysis/study.ts";
import { locateExperiments } from "../experiment/locate.ts";
import { type Job, makePlan, type Plan, runIdsOf } from "../experiment/plan.ts";
import { readExperiment } from "../experiment/read.ts";
import type { Profile } from "../experiment/schema.ts";
import { catalogueEntry, presenceOf } from "../instances/catalogue.ts";
import { PACKAGE_ROOT } from "../instances/files.ts";
import { checkOutputs } from "../report/outputs.ts";
import { runLocally } from "../runner/local.ts";
import { countRuns, remainingJobs } from "../runner/remaining.ts";
import { collectJournals } from "../store/database.ts";
import { Journal } from "../store/journal.ts";
import { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";
import { type Published, publish } from "./publish.ts";

export interface WorkSettings {
  readonly results: string;
  readonly data: string;
  readonly profile: Profile;
  readonly seed?: number;
  readonly jobs?: number;
  /** Repeats runs that are already stored. */
  readonly fresh?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (finished: number, total: number) => void;
}

/** A plan, and the part of it that is left to do. */
export interface Work {
  readonly plan: Plan;
  readonly jobs: readonly Job[];
  /** Those that must wait until their instances are fetched. */
  readonly lacking: readonly Job[];
  /** Whether the store has this plan as the experiment's latest. */
  readonly isLatest: boolean;
}

/** Checks and plans experiments. It writes nothing, so bad input leaves the store as it was. */
export async function prepareWork(requests: readonly string[], settings: WorkSettings): Promise<Work[]> {
  const plans: Plan[] = [];
  for (const file of locateExperiments(requests))
    plans.push(await makePlan(await readExperiment(file, settings.profile, settings.seed)));
  return Snapshot.use(settings.results, async (snapshot) => {
    const work: Work[] = [];
    for (const plan of plans) {
      const [latest] = await snapshot.rows<{ file: string | null }>(
        `select file from latest_plans where plan_id = ${literal(plan.setup.planId)}`,
      );
      // A stored plan covers its claims and figures, which were checked before it was stored.
      if (latest === undefined) await Snapshot.use(undefined, (empty) => checkOutputs(empty, studyOf(plan)));
      const remaining = await remainingJobs(snapshot, plan, settings.fresh ?? false);
      const lacking = remaining.filter(
        ({ instance: { origin } }) =>
          "catalogue" in origin && presenceOf(catalogueEntry(origin.catalogue), settings.data) !== "present",
      );
      work.push({
        plan,
        jobs: remaining.filter((job) => !lacking.includes(job)),
        lacking,
        isLatest: latest?.file === storedPath(plan),
      });
    }
    return work;
  });
}

function storedPath({ experiment: { path } }: Plan): string | null {
  return path.startsWith(join(PACKAGE_ROOT, "experiments")) ? null : path;
}

/** Does the runs that are left. Each is safe in a journal as soon as it ends. */
export async function doWork({ plan, jobs, isLatest }: Work, settings: WorkSettings): Promise<void> {
  const { results, signal } = settings;
  if (!isLatest) journalPlan(plan, results);
  const total = countRuns(jobs);
  const onProgress = (finished: number): void => settings.onProgress?.(finished, total);
  await runLocally(plan.setup, jobs, {
    results,
    signal,
    onProgress,
    data: resolve(settings.data),
    workers: settings.jobs,
  });
}

function journalPlan(plan: Plan, results: string): void {
  const { name, profile, definition } = plan.experiment;
  const runIds = runIdsOf(plan.jobs);
  const journal = new Journal(results);
  journal.append({
    plan: {
      plan_id: plan.setup.planId,
      experiment: name,
      profile,
      definition,
      param_types: plan.paramTypes,
      file: storedPath(plan),
      planned_at: new Date().toISOString(),
      run_count: runIds.length,
      run_ids: runIds,
    },
  });
  journal.seal();
}

/** Writes the outputs and takes the journals in. `isCollected` is false if another program holds the database. */
export async function finishWork(
  { plan }: Work,
  { results }: WorkSettings,
): Promise<Published & { isCollected: boolean }> {
  const wasCollected = await collectJournals(results);
  const published = await Snapshot.use(results, (snapshot) => publish(snapshot, results, studyOf(plan)));
  return { ...published, isCollected: await collectJournals(results, wasCollected ? undefined : 0) };
}
