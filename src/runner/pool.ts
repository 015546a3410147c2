import { arch, availableParallelism, platform, totalmem } from "node:os";
import { type Job, type PlannedRun, runSetupOf, type Setup } from "../experiment/plan.ts";
import type { PlannedInstance } from "../experiment/plan-instances.ts";
import { RunCodes } from "../experiment/run-code.ts";
import { packageVersion } from "../instances/files.ts";
import type { RunRecord, RunResult } from "../store/records.ts";
import { batchSize } from "./batch-size.ts";
import { MemoryGroup } from "./cgroup.ts";
import { ALWAYS_PAUSED, MOST_TRIES, withoutPause } from "./pauses.ts";
import { canMeasureProcesses } from "./process-group.ts";
import { thisProcessor } from "./processor.ts";
import { WorkerProcess } from "./worker-process.ts";

/** With no `memoryMb`, the workers divide this share of the memory among them. */
const WORKERS_SHARE_OF_MEMORY = 0.8;

export interface PoolSettings {
  /** All cores, if not given. */
  readonly workers?: number;
  readonly data: string;
  /** Ends the work at once. Runs under way are dropped. */
  readonly signal?: AbortSignal;
  readonly onRecord: (record: RunRecord) => void;
  /** Asked whenever a worker is free and no job waits. The worker ends when it is given none. */
  readonly moreJobs?: () => readonly Job[];
}

type Provenance = Pick<RunRecord, "versions" | "machine">;

function provenance(): Provenance {
  return {
    versions: { softarc: packageVersion(), node: process.versions.node },
    machine: {
      cpu: thisProcessor(),
      cores: availableParallelism(),
      system: `${platform()} ${arch()}`,
    },
  };
}

/** Does the jobs in worker processes. A worker that dies costs one run, and is replaced. */
export async function runJobs(setup: Setup, jobs: readonly Job[], settings: PoolSettings): Promise<void> {
  const { data, signal, onRecord } = settings;
  const workerCount = Math.min(settings.workers ?? availableParallelism(), jobs.length);
  const memoryGroup = new MemoryGroup();
  const fairMegabytes =
    (WORKERS_SHARE_OF_MEMORY * Math.min(totalmem(), memoryGroup.limitBytes())) / 2 ** 20 / workerCount;
  const where = provenance();
  const codes = await RunCodes.today();
  let waiting = jobs.toReversed();
  const spoiledTries = new Map<PlannedRun, number>();
  const workers: WorkerProcess[] = [];
  let isStopped = signal?.aborted ?? false;
  const stop = (): void => {
    isStopped = true;
    for (const worker of workers) worker.kill();
  };

  const nextBatch = (millisecondsForAJob: number): Job[] => {
    if (waiting.length === 0 && !isStopped) waiting = settings.moreJobs?.().toReversed() ?? [];
    return waiting.splice(-batchSize(millisecondsForAJob, waiting.length, workerCount)).reverse();
  };

  /** Has the worker do the batch, and puts back the runs that it did not finish. */
  const doBatch = async (worker: WorkerProcess, batch: readonly Job[]): Promise<void> => {
    const sent = batch.flatMap(({ instance, runs }) => runs.map((run) => ({ instance, run })));
    const unfinished = new Set(sent.map(({ run }) => run));
    await worker.run(batch, (index, reported, pausedSeconds) => {
      const { instance, run } = sent[index];
      const result = withoutPause(reported, pausedSeconds, setup, setup.solvers[run.solver]);
      const tries = (spoiledTries.get(run) ?? 0) + 1;
      if (result === undefined && tries < MOST_TRIES) spoiledTries.set(run, tries);
      else if (!isStopped) {
        unfinished.delete(run);
        onRecord(toRecord(setup, instance, run, result ?? ALWAYS_PAUSED, where, codes));
      }
    });
    const left = batch.map(({ instance, runs }) => ({
      instance,
      runs: runs.filter((run) => unfinished.has(run)),
    }));
    waiting.push(...left.filter(({ runs }) => runs.length > 0).reverse());
  };

  const serve = async (_: unknown, seat: number): Promise<void> => {
    let batch = nextBatch(Infinity);
    while (batch.length > 0 && !isStopped) {
      if (!workers[seat]?.isAlive) workers[seat] = new WorkerProcess(setup, data, fairMegabytes, memoryGroup);
      const start = performance.now();
      await doBatch(workers[seat], batch);
      batch = nextBatch((performance.now() - start) / batch.length);
    }
  };

  signal?.addEventListener("abort", stop);
  try {
    await Promise.all(Array.from({ length: workerCount }, serve));
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}

function toRecord(
  setup: Setup,
  instance: PlannedInstance,
  run: PlannedRun,
  result: RunResult,
  { versions, machine }: Provenance,
  codes: RunCodes,
): RunRecord {
  const runSetup = runSetupOf(setup, run.solver, instance.origin);
  const { solver } = runSetup;
  const isUnlimited = solver.limits.memoryMb !== undefined && !canMeasureProcesses();
  const { code, parts } = codes.of(runSetup);
  // V8 is slow to add many keys to a copy of an object, so the result's few come last.
  return {
    run_id: run.id,
    attempt: run.attempt,
    experiment: setup.experiment,
    plan_id: setup.planId,
    instance: instance.name,
    instance_key: instance.key,
    params: instance.params,
    replicate: instance.replicate,
    seed: instance.seed,
    solver: solver.name,
    known_low: instance.known?.[0],
    known_high: instance.known?.[1],
    setup: runSetup,
    code,
    parts,
    versions: solver.version === undefined ? versions : { ...versions, [solver.name]: solver.version },
    machine,
    finished_at: new Date().toISOString(),
    ...result,
    metrics: { ...result.metrics, ...(isUnlimited && { memoryLimit: "not enforced" }) },
  };
}
