import { type ChildProcess, fork } from "node:child_process";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import type { Job, PlannedRun, Setup } from "../experiment/plan.ts";
import type { RunLimits } from "../experiment/schema.ts";
import type { RunResult, TrajectoryPoint } from "../store/records.ts";
import { addressSpaceArguments } from "./address-space.ts";
import type { MemoryGroup } from "./cgroup.ts";
import { hardSeconds, loadingSeconds } from "./deadlines.ts";
import { type FromWorker, MOST_MESSAGE_LENGTH, type ToWorker } from "./messages.ts";
import { cpuSecondsOf, groupMegabytes, isSuspended, killGroup, membersOf } from "./process-group.ts";
import { addPoint } from "./trajectory.ts";
import { LONGEST_SILENCE_MILLISECONDS } from "./watchdog.ts";

const EXTENSION = extname(import.meta.url);

/** The path of one of softarc's own files, built or not. */
export function ownProgram(name: string): string {
  return fileURLToPath(new URL(`../${name}${EXTENSION}`, import.meta.url));
}

/** The arguments that make Node run one of softarc's own files, built or not. */
export function nodeArguments(): string[] {
  const loader = EXTENSION === ".ts" ? ["--import", import.meta.resolve("tsx/esm")] : [];
  return [...addressSpaceArguments(), ...loader];
}

const WATCH_MILLISECONDS = 100;
/** How long a dead worker's last words may take to arrive. */
const LAST_OUTPUT_MILLISECONDS = 500;
/** How the kernel's kill shows: in the worker or program itself, or in a shell around the program. */
const WAS_KILLED = /ended with (SIGKILL|exit status 137)$/;

/** One worker, the leader of its own process group, so that all it starts can be ended with it. */
export class WorkerProcess {
  isAlive = true;
  private readonly child: ChildProcess;
  private readonly setup: Setup;
  /** For runs that set no memory limit. */
  private readonly fairMegabytes: number;
  private readonly memoryGroup: MemoryGroup;
  private earlierKills = 0;
  private readonly watch: NodeJS.Timeout;
  private ticks = 0;
  private lastTickAt = performance.now();
  /** The milliseconds up to the last tick, without those in which this process or the worker stood still. */
  private awakeAtTick = 0;
  private printed = "";
  /** What the run in progress has reported. */
  private points: TrajectoryPoint[] = [];
  private limits: RunLimits = {};
  private isProgram = false;
  private startedAt = 0;
  private deadline = Infinity;
  /** The CPU time of the whole group at which it is killed. */
  private cpuDeadline = Infinity;
  /** Why this side killed it. */
  private verdict?: RunResult;
  private deliver?: (result: RunResult, pausedSeconds: number) => void;

  constructor(setup: Setup, data: string, fairMegabytes: number, memoryGroup: MemoryGroup) {
    this.memoryGroup = memoryGroup;
    this.setup = setup;
    this.fairMegabytes = fairMegabytes;
    this.child = fork(ownProgram("runner/worker"), [String(process.pid)], {
      execArgv: nodeArguments(),
      detached: true,
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.child.stderr?.on("data", (chunk) => {
      this.printed = (this.printed + chunk).slice(-2 * MOST_MESSAGE_LENGTH);
    });
    this.child.on("message", (message: FromWorker) => this.receive(message));
    this.child.on("error", (error) => this.ended(error.message));
    // Ending the group first closes the pipes that its other members hold.
    this.child.on("exit", () => {
      this.kill();
      setTimeout(() => this.child.stderr?.destroy(), LAST_OUTPUT_MILLISECONDS).unref();
    });
    this.child.on("close", (code, signal) => this.ended(signal ?? `exit status ${code}`));
    this.watch = setInterval(() => this.enforceLimits(), WATCH_MILLISECONDS);
    this.send({ setup, data });
  }

  /** Reports each result as it comes, counting runs through all the jobs. If the worker dies, that is the last result reported. */
  run(
    jobs: readonly Job[],
    onResult: (index: number, result: RunResult, pausedSeconds: number) => void,
  ): Promise<void> {
    const runs = jobs.flatMap((job) => job.runs);
    return new Promise((resolve, reject) => {
      let done = 0;
      this.deliver = (reported, pausedSeconds) => {
        const result = this.wasKilledForMemory(reported) ? outOfMemory(reported) : reported;
        try {
          onResult(
            done++,
            this.points.length === 0 ? result : { trajectory: this.points, ...result },
            pausedSeconds,
          );
        } catch (error) {
          this.deliver = undefined;
          return reject(error);
        }
        if (done < runs.length && this.isAlive) return this.expect(runs[done]);
        this.deliver = undefined;
        resolve();
      };
      this.expect(runs[0]);
      this.send({ jobs });
    });
  }

  kill(): void {
    clearInterval(this.watch);
    killGroup(this.child.pid, () => this.child.kill("SIGKILL"));
  }

  private send(message: ToWorker): void {
    // A failure to send means that the worker has died, which "close" reports.
    this.child.send(message, () => {});
  }

  private expect(run: PlannedRun): void {
    this.printed = "";
    this.points = [];
    this.earlierKills = this.memoryGroup.recentKills();
    const { limits, version } = this.setup.solvers[run.solver];
    this.limits = limits;
    this.isProgram = version !== undefined;
    this.cpuDeadline = Infinity;
    this.allow(loadingSeconds(limits));
  }

  private wasKilledForMemory({ status, message }: RunResult): boolean {
    return (
      status === "error" && WAS_KILLED.test(message ?? "") && this.memoryGroup.kills() > this.earlierKills
    );
  }

  /** The clock for deadlines, in milliseconds. Ticks come often, so a long gap between two is a pause. */
  private awake(): number {
    return this.awakeAtTick + Math.min(LONGEST_SILENCE_MILLISECONDS, performance.now() - this.lastTickAt);
  }

  private allow(seconds: number): void {
    this.startedAt = this.awake();
    this.deadline = this.startedAt + 1000 * hardSeconds(seconds);
  }

  private startClocks(): void {
    const { seconds = Infinity, cpuSeconds } = this.limits;
    this.allow(seconds);
    if (cpuSeconds !== undefined) this.cpuDeadline = this.groupCpuSeconds() + hardSeconds(cpuSeconds);
  }

  private groupCpuSeconds(): number {
    return this.child.pid === undefined ? 0 : cpuSecondsOf(membersOf(this.child.pid));
  }

  private receive(message: FromWorker): void {
    if ("points" in message) for (const point of message.points) addPoint(this.points, point);
    else if (this.verdict !== undefined) return;
    else if ("isStarting" in message) this.startClocks();
    else this.deliver?.(message.result, message.pausedSeconds);
  }

  private enforceLimits(): void {
    if (this.child.pid === undefined || !isSuspended(this.child.pid)) this.awakeAtTick = this.awake();
    this.lastTickAt = performance.now();
    if (this.deliver === undefined || this.child.pid === undefined) return;
    const { memoryMb = this.fairMegabytes } = this.limits;
    // Reading /proc costs time that other runs are measuring, so it is rare unless a limit is set.
    const isTenthTick = ++this.ticks % 10 === 0;
    const readsMemory = this.limits.memoryMb !== undefined || isTenthTick;
    // A program's own worker watches its CPU time, and many threads may use a lot of it during the grace.
    const readsCpu = isTenthTick && this.cpuDeadline < Infinity && !this.isProgram;
    const isLate = this.awakeAtTick > this.deadline;
    if (isLate || (readsCpu && this.groupCpuSeconds() > this.cpuDeadline)) {
      this.verdict = {
        status: "limit",
        metrics: { stoppedBy: isLate ? "seconds" : "cpuSeconds" },
        message: "killed: it did not stop at its time limit",
      };
    } else if (readsMemory && groupMegabytes(this.child.pid) > memoryMb) {
      this.verdict = { status: "memory", message: `killed: it used more than ${Math.round(memoryMb)} MB` };
    }
    if (this.verdict !== undefined) this.kill();
  }

  private ended(how: string): void {
    this.isAlive = false;
    this.kill();
    const status = /out of memory|bad_alloc/i.test(this.printed) ? "memory" : "error";
    const verdict: RunResult = this.verdict ?? { status, message: `the worker ended with ${how}` };
    const message = `${this.printed.trim()}\n${verdict.message}`.trim();
    this.deliver?.({ ...verdict, message, wall_seconds: (this.awake() - this.startedAt) / 1000 }, 0);
  }
}

function outOfMemory(result: RunResult): RunResult {
  return {
    ...result,
    status: "memory",
    message: `${result.message}\nkilled: the system had no more memory for it`,
  };
}
