import { resolve } from "node:path";
import { studyOf } from "../analysis/study.ts";
import { locateExperiments } from "../experiment/locate.ts";
import { type Job, makePlan, type Plan } from "../experiment/plan.ts";
import { findProgram } from "../experiment/program-code.ts";
import { readExperiment } from "../experiment/read.ts";
import type { Profile } from "../experiment/schema.ts";
import { InputError } from "../model/input-error.ts";
import { checkOutputs } from "../report/check-outputs.ts";
import { plural } from "../report/text.ts";
import { runLocally } from "../runner/local.ts";
import { countRuns, findRemaining, notStored, type Reuse } from "../runner/remaining.ts";
import { type Runnable, sortByRunnable } from "../runner/runnable.ts";
import { chooseSamples, type Sample } from "../runner/samples.ts";
import type { SlurmSettings } from "../runner/slurm/commands.ts";
import { runOnSlurm } from "../runner/slurm/executor.ts";
import { verifySamples } from "../runner/verify.ts";
import { collectJournals } from "../store/database.ts";
import { isStoredAs, journalPlan, type LatestPlan, latestPlans } from "../store/plans.ts";
import { Snapshot } from "../store/snapshot.ts";
import { displacementByRun } from "./displacement.ts";
import { keepPublished, lastPublished } from "./last-published.ts";
import { type Published, publish } from "./publish.ts";

/** From this many runs in a plan, memory matters more than speed. */
export const MANY_RUNS = 50_000;

export interface WorkSettings {
  readonly results: string;
  readonly data: string;
  readonly profile: Profile;
  readonly seed?: number;
  readonly jobs?: number;
  /** Repeats runs that are already stored. */
  readonly fresh?: boolean;
  readonly executor?: "local" | "slurm";
  /** These override the experiment's. */
  readonly slurm?: SlurmSettings;
  readonly detach?: boolean;
  readonly signal?: AbortSignal;
  readonly onNotice?: (message: string) => void;
  readonly onProgress?: (finished: number, total: number) => void;
}

/** A plan, and the part of it that is left to do. */
export interface Work extends Runnable {
  /** As the file alone gives it, and with the stored runs in their places. */
  readonly asked: Plan;
  readonly plan: Plan;
  /** What must be replayed before stored runs from other code are trusted. */
  readonly samples: readonly Sample[];
  /** The plan that `runs` shows for this experiment now. */
  readonly latest?: LatestPlan;
  /** Present if there is nothing to do, not even to judge or draw. */
  readonly published?: Published;
}

/** A cluster's login node is not for long runs, so those are made again by its tasks and not replayed here. */
const MOST_SECONDS_ON_A_LOGIN_NODE = 60;

/** Checks and plans experiments. It writes nothing, so bad input leaves the store as it was. */
export async function prepareWork(requests: readonly string[], settings: WorkSettings): Promise<Work[]> {
  const plans: Plan[] = [];
  for (const file of locateExperiments(requests))
    plans.push(await makePlan(await readExperiment(file, settings.profile, settings.seed)));
  const work = await Snapshot.use(settings.results, async (snapshot) => {
    const found: Work[] = [];
    for (const plan of plans) found.push(await workOn(snapshot, plan, settings));
    return found;
  });
  // A stored plan covers its claims and figures, which were checked before it was stored.
  for (const { plan } of work.filter(({ plan, latest }) => latest?.plan_id !== plan.setup.planId))
    await Snapshot.use(undefined, (empty) => checkOutputs(empty, studyOf(plan)));
  return work;
}

async function workOn(snapshot: Snapshot, asked: Plan, settings: WorkSettings & Reuse): Promise<Work> {
  const { plan, jobs, unverified } = await findRemaining(snapshot, asked, settings);
  const { canRun, ...runnable } = sortByRunnable(plan.setup, jobs, unverified, settings.data);
  const mostSeconds = settings.executor === "slurm" ? MOST_SECONDS_ON_A_LOGIN_NODE : undefined;
  const replayable = unverified.filter(({ instance, run }) => canRun(instance, run));
  const samples = await chooseSamples(snapshot, plan.setup, replayable, mostSeconds);
  const [latest] = await latestPlans(snapshot, [plan.experiment.name]);
  const isDone = runnable.jobs.length === 0 && samples.length === 0 && isStoredAs(plan, latest);
  const published = isDone ? await lastPublished(snapshot, settings.results, studyOf(plan)) : undefined;
  return { ...runnable, asked, plan, samples, latest, published };
}

/** Replays the samples. In the work returned, the stored runs that they did not verify are left to do. */
export async function verifyWork(work: Work, settings: WorkSettings): Promise<Work> {
  const { plan, samples } = work;
  if (samples.length === 0) return work;
  const { results, signal, onNotice = () => {} } = settings;
  const count = samples.reduce((sum, { witnesses }) => sum + witnesses.length, 0);
  onNotice(
    `${plan.experiment.name}: the code has changed, so ${plural(count, "stored run")} will be replayed as a sample.`,
  );
  const pool = { results, signal, data: resolve(settings.data), workers: settings.jobs };
  const failed = await verifySamples(plan.setup, samples, pool);
  if (failed.length > 0) {
    const solvers = [...new Set(failed.map(({ solver }) => solver.name))].join(", ");
    onNotice(`The sample does not confirm the runs of ${solvers}, so they will be made again.`);
  }
  const distrusted = new Set(failed.flatMap(({ builds }) => builds.map(({ build }) => build)));
  return Snapshot.use(results, (snapshot) => workOn(snapshot, work.asked, { ...settings, distrusted }));
}

/** Does the runs that are left. Each is safe in a journal as soon as it ends. Returns false if some are still to come. */
export async function doWork({ plan, jobs, latest }: Work, settings: WorkSettings): Promise<boolean> {
  const { results, signal, detach, onNotice = () => {} } = settings;
  if (settings.executor === "slurm" && findProgram("sbatch", ".") === undefined) {
    throw new InputError(
      "sbatch is not on PATH. Run this where Slurm's commands are, or leave out --executor slurm",
    );
  }
  if (!isStoredAs(plan, latest)) {
    const displaced = latest && displacementByRun(plan, latest);
    if (displaced !== undefined) onNotice(displaced);
    journalPlan(plan, results);
  }
  const total = countRuns(jobs);
  const onProgress = (finished: number): void => settings.onProgress?.(finished, total);
  const common = { results, signal, onProgress, data: resolve(settings.data), workers: settings.jobs };
  if (settings.executor !== "slurm") {
    await runLocally(plan.setup, jobs, common);
    return !signal?.aborted;
  }
  const stillLeft = (): Promise<Job[]> =>
    Snapshot.use(results, (snapshot) => notStored(snapshot, plan.setup, jobs));
  return runOnSlurm(plan.setup, stillLeft, {
    ...common,
    detach,
    onNotice,
    slurm: { ...plan.experiment.definition.slurm, ...settings.slurm },
  });
}

/** Writes the outputs and takes the journals in. `isCollected` is false if another program holds the database. */
export async function finishWork(
  { plan, published: last }: Work,
  { results }: WorkSettings,
): Promise<Published & { isCollected: boolean }> {
  // Parsing a large plan's journals takes memory, which is better not spent while a snapshot holds all else.
  if (countRuns(plan.jobs) >= MANY_RUNS) await collectJournals(results, 0);
  const publishAndKeep = async (snapshot: Snapshot): Promise<Published> => {
    const published = await publish(snapshot, results, studyOf(plan));
    if (published.isSelfContained && published.faults.length === 0)
      await keepPublished(snapshot, results, published);
    return published;
  };
  const published =
    last ??
    (await Snapshot.use(results, publishAndKeep).catch(async (error) => {
      // The runs belong in the database even if a figure fails.
      await collectJournals(results, 0);
      throw error;
    }));
  return { ...published, isCollected: await collectJournals(results) };
}
