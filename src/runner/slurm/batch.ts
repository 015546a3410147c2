import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Job, Setup } from "../../experiment/plan.ts";
import { shownPath, writeWhole } from "../../instances/files.ts";
import { sealJournalsOf } from "../../store/journal.ts";
import { countRuns } from "../remaining.ts";
import { nodeArguments, ownProgram } from "../worker-process.ts";
import { activeTasks, arrayLimit, type SlurmSettings, submitArray } from "./commands.ts";

const DEFAULT_SHARDS = 100;

/** All that one task needs. */
export interface Shard {
  readonly setup: Setup;
  readonly jobs: readonly Job[];
  readonly data: string;
}

interface Submission {
  readonly jobId: string;
  readonly experiment: string;
  readonly runsOfTask: readonly number[];
}

/**
 * One job array, as a folder under results/slurm that every node sees. It holds a shard, a log and a count of
 * finished runs for each task. Nothing is kept in memory, so the user can leave and come back.
 */
export class Batch {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Those that were submitted, and have not been settled. */
  static unsettled(results: string): Batch[] {
    const root = resolve(results, "slurm");
    const batches = existsSync(root) ? readdirSync(root).map((name) => new Batch(join(root, name))) : [];
    return batches.filter((batch) => existsSync(batch.path("submission.json")));
  }

  static submit(results: string, { setup, jobs, data }: Shard, settings: SlurmSettings): Batch {
    const batch = new Batch(resolve(results, "slurm", randomBytes(5).toString("hex")));
    const count = Math.max(1, Math.min(jobs.length, settings.shards ?? DEFAULT_SHARDS, arrayLimit()));
    // Dealt in turn, so that each task gets its share of the hard instances.
    const shards = Array.from({ length: count }, (): Job[] => []);
    for (const [index, job] of jobs.entries()) shards[index % count].push(job);
    try {
      for (const [task, dealt] of shards.entries())
        writeWhole(batch.path(`shard-${task}.json`), JSON.stringify({ setup, data, jobs: dealt }));
      const jobId = submitArray(
        batch.folder,
        count,
        [process.execPath, ...nodeArguments(), ownProgram("runner/slurm/task"), batch.folder],
        settings,
      );
      const submission: Submission = {
        jobId,
        experiment: setup.experiment,
        runsOfTask: shards.map(countRuns),
      };
      writeWhole(batch.path("submission.json"), JSON.stringify(submission));
    } catch (error) {
      rmSync(batch.folder, { recursive: true, force: true });
      throw error;
    }
    return batch;
  }

  get results(): string {
    return resolve(this.folder, "..", "..");
  }

  /** Undefined once it is settled, perhaps by another process. */
  get submission(): Submission | undefined {
    return this.read("submission.json");
  }

  /** Starts the names of its tasks' journals. */
  get writer(): string {
    return `slurm-${basename(this.folder)}-`;
  }

  shard(task: number): Shard | undefined {
    return this.read(`shard-${task}.json`);
  }

  /** Undefined for a task that has not started. */
  finishedBy(task: number): number | undefined {
    return this.read(`finished-${task}.json`);
  }

  noteFinished(task: number, runs: number): void {
    writeWhole(this.path(`finished-${task}.json`), String(runs));
  }

  activeTasks(): Set<number> {
    const { submission } = this;
    return submission === undefined ? new Set() : activeTasks(submission.jobId);
  }

  /** For a batch with no active task. Returns a line for each task that ended early, whose logs are then kept. */
  settle(): string[] {
    const { jobId, runsOfTask = [] } = this.submission ?? {};
    sealJournalsOf(this.results, this.writer);
    const faults = runsOfTask.flatMap((runs, task) => {
      const finished = this.finishedBy(task);
      if (finished === runs) return [];
      const log = this.path(`task-${task}.log`);
      const how =
        finished === undefined
          ? "died before it started"
          : `ended after about ${finished} of its ${runs} runs`;
      return `Slurm task ${jobId}_${task} ${how}. ${existsSync(log) ? `See ${shownPath(log)}` : "It left no log"}.`;
    });
    rmSync(faults.length === 0 ? this.folder : this.path("submission.json"), {
      recursive: true,
      force: true,
    });
    return faults;
  }

  private path(file: string): string {
    return join(this.folder, file);
  }

  private read<T>(file: string): T | undefined {
    return existsSync(this.path(file)) ? JSON.parse(readFileSync(this.path(file), "utf8")) : undefined;
  }
}
