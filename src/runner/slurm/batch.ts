import { randomBytes } from "node:crypto";
import { appendFileSync, existsSync, readdirSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Job, Setup } from "../../experiment/plan.ts";
import { writeWhole } from "../../instances/files.ts";
import { InputError } from "../../model/input-error.ts";
import { shellWord } from "../shell-word.ts";
import { nodeArguments, ownProgram } from "../worker-process.ts";
import {
  chosenClusters,
  findJob,
  LostAnswer,
  type SlurmJob,
  type SlurmSettings,
  submitArray,
  type TaskState,
  taskStates,
} from "./commands.ts";
import type { Piece } from "./pieces.ts";
import { Queue, type Shares } from "./queue.ts";
import { readJson, readText } from "./shared-files.ts";

/** What a task needs besides its runs. */
export interface Context {
  readonly setup: Setup;
  readonly data: string;
}

/** Earlier versions had no queue, and gave each task its runs beforehand. Their jobs may still be on a cluster. */
interface Shard extends Context {
  readonly jobs: readonly Job[];
}

/** It has no job id until Slurm is known to have taken it. */
interface Submission extends Partial<SlurmJob> {
  readonly experiment: string;
  readonly tasks?: number;
  /** Stands instead of `tasks` in a job that has shards. */
  readonly runsOfTask?: readonly number[];
}

/** The last thing that a task writes. One that is killed outright writes none. */
export interface Ending {
  readonly finished: number;
  readonly cause?: "time" | "set-up";
  /** The names of the pieces that it left to other tasks. */
  readonly handedBack?: readonly string[];
}

/**
 * One job array, as a folder under results/slurm that every node sees. It holds the queue, and a log and notes
 * of progress for each task. Nothing is kept in memory, so the user can leave and come back.
 */
export class Batch {
  readonly folder: string;
  readonly queue: Queue;

  constructor(folder: string) {
    this.folder = folder;
    this.queue = new Queue(this.path("queue"));
  }

  /** Those that were submitted, and have not been settled. */
  static unsettled(results: string): Batch[] {
    const root = resolve(results, "slurm");
    const batches = existsSync(root) ? readdirSync(root).map((name) => new Batch(join(root, name))) : [];
    return batches.filter((batch) => existsSync(batch.path("submission.json")));
  }

  static async submit(
    results: string,
    context: Context,
    pieces: readonly Piece[],
    tasks: number,
    settings: SlurmSettings,
  ): Promise<Batch> {
    const batch = new Batch(resolve(results, "slurm", randomBytes(5).toString("hex")));
    const submission: Submission = {
      experiment: context.setup.experiment,
      tasks,
      cluster: chosenClusters(),
    };
    let job: SlurmJob;
    try {
      batch.write("context.json", context);
      batch.queue.fill(pieces);
      // It is written first, so that the job can be found even if this process dies while sbatch works.
      batch.write("submission.json", submission);
      job = await submitArray(batch.folder, tasks, batch.script(settings), settings);
    } catch (error) {
      if (!(error instanceof LostAnswer)) {
        rmSync(batch.folder, { recursive: true, force: true });
        throw error;
      }
      const found = await findJob(batch.folder, submission.cluster).catch(() => undefined);
      if (found === undefined) {
        throw new InputError(
          `${error.message}. Slurm may have taken the job all the same. Give the same command again: it looks for the job before it submits another`,
        );
      }
      job = found;
    }
    batch.write("submission.json", { ...submission, ...job });
    return batch;
  }

  private script({ setup = [] }: SlurmSettings): string {
    const ending = `${shellWord(this.path("ending-"))}"$SLURM_ARRAY_TASK_ID".json`;
    const failedSetUp: Ending = { finished: 0, cause: "set-up" };
    const command = [process.execPath, ...nodeArguments(), ownProgram("runner/slurm/task"), this.folder];
    const setUpLines = [setup].flat();
    return [
      // `module` is a function that only bash inherits.
      setUpLines.length === 0 ? "#!/bin/sh" : "#!/usr/bin/env bash",
      `softarc_ending=${ending}`,
      'rm -f "$softarc_ending"',
      // The shell exits only if it does not reach `exec`.
      `trap ${shellWord(`echo '${JSON.stringify(failedSetUp)}' >"$softarc_ending"`)} EXIT`,
      "set -e",
      ...setUpLines,
      `exec ${command.map(shellWord).join(" ")}\n`,
    ].join("\n");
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

  /** The numbers of its tasks, or none once it is settled. */
  get tasks(): number[] {
    const { tasks, runsOfTask = [] } = this.submission ?? {};
    return Array.from({ length: tasks ?? runsOfTask.length }, (_, task) => task);
  }

  get context(): Context | undefined {
    return this.read("context.json");
  }

  shares(): Shares {
    if (this.submission?.runsOfTask === undefined) return this.queue.shares();
    return { ofTask: new Map(this.tasks.map((task) => [task, this.shard(task)?.jobs ?? []])), unclaimed: [] };
  }

  shard(task: number): Shard | undefined {
    return this.read(`shard-${task}.json`);
  }

  logOf(task: number): string {
    return this.path(`task-${task}.log`);
  }

  /** It may lag by a few runs. Undefined for a task that has not started. */
  finishedBy(task: number): number | undefined {
    return this.read(`finished-${task}.json`);
  }

  noteFinished(task: number, runs: number): void {
    this.write(`finished-${task}.json`, runs);
  }

  /** The ids of the runs that a task has journalled. Its journals cannot say, since they go once they are collected. */
  doneBy(task: number): Set<string> {
    return new Set(
      readText(this.path(`done-${task}.txt`))
        ?.split("\n")
        .filter(Boolean),
    );
  }

  noteDone(task: number, runId: string): void {
    // The line break comes first, so that a torn line spoils no later one.
    appendFileSync(this.path(`done-${task}.txt`), `\n${runId}`);
  }

  endingOf(task: number): Ending | undefined {
    return this.read(`ending-${task}.json`);
  }

  noteEnding(task: number, ending: Ending): void {
    this.noteFinished(task, ending.finished);
    this.write(`ending-${task}.json`, ending);
  }

  /** Notes that just these tasks have ended. Returns the time at which each was first seen so. */
  seenEnded(tasks: readonly number[]): Record<number, number> {
    const before = this.read<Record<number, number>>("seen-ended.json") ?? {};
    const times = Object.fromEntries(tasks.map((task) => [task, before[task] ?? Date.now()]));
    if (JSON.stringify(times) !== JSON.stringify(before)) this.write("seen-ended.json", times);
    return times;
  }

  /** Asks Slurm. A task that it does not know is left out. */
  async taskStates(): Promise<Map<number, TaskState>> {
    const { submission } = this;
    if (submission === undefined) return new Map();
    const { jobId, cluster } = submission;
    if (jobId !== undefined) return taskStates({ jobId, cluster });
    const job = await findJob(this.folder, cluster);
    if (job === undefined) return new Map();
    this.write("submission.json", { ...submission, ...job });
    return taskStates(job);
  }

  /** Settles it. */
  close({ keepsLogs }: { keepsLogs: boolean }): void {
    const spent = [this.path("submission.json"), keepsLogs ? this.path("queue") : this.folder];
    for (const path of spent) rmSync(path, { recursive: true, force: true });
  }

  private path(file: string): string {
    return join(this.folder, file);
  }

  private write(file: string, value: unknown): void {
    writeWhole(this.path(file), JSON.stringify(value));
  }

  private read<T>(file: string): T | undefined {
    return readJson(this.path(file));
  }
}
