// Slurm's commands, and what their answers mean.
import { execFile } from "node:child_process";
import { basename } from "node:path";
import type { Definition } from "../../experiment/schema.ts";
import { InputError } from "../../model/input-error.ts";

export type SlurmSettings = NonNullable<Definition["slurm"]>;

/** A job's id holds only on its own cluster, which sbatch names if it is not the local one. */
export interface SlurmJob {
  readonly jobId: string;
  readonly cluster?: string;
}

export type TaskState = "active" | "ended" | "never started";

/** squeue prints a line for each task, and a large array has many. */
const MOST_OUTPUT_BYTES = 2 ** 28;
const JOB_NAME = "softarc";
const DEFAULT_ARRAY_LIMIT = 1001;
/** Any other state counts as active, so one that a later Slurm adds cannot get a task submitted twice. */
const FINAL_STATE =
  /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT)$/;
/** After these errors, the controller may have done what it was asked. */
const LOST_ANSWER = /timed? ?out|zero bytes|unexpected message|(send|receive) failure|connection reset/i;
/** A user's own defaults that would hide tasks from squeue, ask another cluster, make sbatch wait, or move a task's log. */
const MISLEADING_VARIABLE = /^(SQUEUE_.*|SLURM_CLUSTERS|SBATCH_WAIT|SBATCH_ERROR)$/;

/** One of Slurm's commands failed. */
export class SlurmFailure extends InputError {}

/** The command failed, but may have had its effect. */
export class LostAnswer extends SlurmFailure {}

function ask(program: string, args: readonly string[], input?: string): Promise<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !MISLEADING_VARIABLE.test(name)),
  );
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { env, maxBuffer: MOST_OUTPUT_BYTES }, (error, stdout, stderr) => {
      if (error?.code === "ENOENT") return reject(new SlurmFailure(`${program} is not on PATH`));
      // squeue can fail to reach a cluster and still exit with 0. Its silence then says nothing of the job.
      if (error === null && (stdout.trim() !== "" || !/error:/.test(stderr))) return resolve(stdout);
      const Failure = error?.signal || LOST_ANSWER.test(stderr) ? LostAnswer : SlurmFailure;
      reject(new Failure(`${program} failed: ${stderr.trim() || error?.signal || error?.message}`));
    });
    // A command that fails may not read its input, and its exit status says why.
    child.stdin?.on("error", () => {}).end(input);
  });
}

/** The clusters that the user's environment sends jobs to, if not the local one. */
export function chosenClusters(): string | undefined {
  return process.env.SBATCH_CLUSTERS || process.env.SLURM_CLUSTERS || undefined;
}

function flags(values: Record<string, string | boolean | undefined>): string[] {
  return Object.entries(values).flatMap(([flag, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? `--${flag}` : `--${flag}=${value}`;
  });
}

/** The most tasks that an array may have. */
export async function arrayLimit(): Promise<number> {
  // Some sites keep scontrol from users. sbatch will then say if there are too many.
  const config = await ask("scontrol", [...flags({ clusters: chosenClusters() }), "show", "config"]).catch(
    () => "",
  );
  return Math.min(
    Number(config.match(/^MaxArraySize\s*=\s*(\d+)/m)?.[1] ?? DEFAULT_ARRAY_LIMIT),
    Number(config.match(/\bmax_array_tasks=(\d+)/i)?.[1] ?? Infinity),
  );
}

/** Submits an array of one-core tasks that run `script` in `folder`. */
export async function submitArray(
  folder: string,
  tasks: number,
  script: string,
  { partition, account, qos, constraint, exclusive, time, memory, throttle }: SlurmSettings,
): Promise<SlurmJob> {
  const args = flags({
    parsable: true,
    "job-name": JOB_NAME,
    ntasks: "1",
    "cpus-per-task": "1",
    clusters: chosenClusters(),
    partition,
    account,
    qos,
    constraint,
    exclusive,
    time,
    mem: memory,
    array: `0-${tasks - 1}${throttle === undefined ? "" : `%${throttle}`}`,
    chdir: folder,
    output: "task-%a.log",
    // A requeued task keeps the log of its earlier start.
    "open-mode": "append",
  });
  const answer = await ask("sbatch", args, script);
  // A site's wrapper may print lines of its own.
  const [, jobId, cluster] = answer.match(/^(\d+)(?:;(\S+))?\s*$/m) ?? [];
  if (jobId === undefined) throw new LostAnswer(`sbatch gave no job id: ${JSON.stringify(answer.trim())}`);
  return { jobId, cluster };
}

/** Looks for a job whose id sbatch never gave, by the folder that it works in. */
export async function findJob(folder: string, clusters?: string): Promise<SlurmJob | undefined> {
  const args = flags({ all: true, states: "all", name: JOB_NAME, clusters, format: "%F %Z" });
  let cluster: string | undefined;
  for (const line of (await ask("squeue", args)).split("\n")) {
    cluster = line.match(/^CLUSTER: (\S+)/)?.[1] ?? cluster;
    const [, jobId, place] = line.trim().match(/^(\d+) (.+)$/) ?? [];
    if (jobId !== undefined && basename(place) === basename(folder)) return { jobId, cluster };
  }
  return undefined;
}

/** The tasks of a job that Slurm remembers. It forgets one some minutes after its end. */
export async function taskStates({ jobId, cluster }: SlurmJob): Promise<Map<number, TaskState>> {
  const which = { all: true, states: "all", clusters: cluster, jobs: jobId };
  const args = flags({ noheader: true, array: true, ...which, format: "%K %T %N" });
  const answer = await ask("squeue", args).catch((error) => {
    if (error instanceof SlurmFailure && /invalid job id/i.test(error.message)) return "";
    throw error;
  });
  return new Map(
    answer.split("\n").flatMap((line): [number, TaskState][] => {
      const [task, state = "", node] = line.trim().split(/\s+/);
      if (!/^\d+$/.test(task)) return [];
      if (!FINAL_STATE.test(state)) return [[Number(task), "active"]];
      return [[Number(task), state === "CANCELLED" && node === undefined ? "never started" : "ended"]];
    }),
  );
}

/** The time that the task in which this process runs has left. Undefined if it has no limit, or Slurm does not say. */
export async function secondsLeft(): Promise<number | undefined> {
  const { SLURM_ARRAY_JOB_ID: job, SLURM_ARRAY_TASK_ID: task } = process.env;
  const args = flags({ noheader: true, all: true, jobs: `${job}_${task}`, format: "%L" });
  const answer = await ask("squeue", args).catch(() => "");
  const parts = answer.trim().match(/^(?:(\d+)-)?(?:(\d+):)?(\d+):(\d+)$/);
  if (parts === null) return undefined;
  const [days, hours, minutes, seconds] = parts.slice(1).map((part) => Number(part ?? 0));
  return ((24 * days + hours) * 60 + minutes) * 60 + seconds;
}
