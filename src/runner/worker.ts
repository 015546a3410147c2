// The program that each worker process runs.

import type { Job, Setup } from "../experiment/plan.ts";
import type { RunLimits } from "../experiment/schema.ts";
import { withNonFiniteSpelled } from "../store/json-text.ts";
import type { RunResult, TrajectoryPoint } from "../store/records.ts";
import { Executor, failure } from "./executor.ts";
import { type FromWorker, LEAST_LOADING_SECONDS, MOST_MESSAGE_LENGTH, type ToWorker } from "./messages.ts";
import { killGroup } from "./process-group.ts";
import { Watchdog } from "./watchdog.ts";

const watchdog = new Watchdog(Number(process.argv[2]));

function send(message: FromWorker): Promise<unknown> {
  return new Promise((sent) => process.send?.(message, undefined, undefined, sent));
}

/** Node writes to the channel at once while it has room, so this works from a solver that never yields. */
function sendPoints(points: readonly TrajectoryPoint[]): void {
  void send({ points });
}

/** Collects what is printed in this process. The function returned hands it over and starts again. */
function capturePrinting(): () => string {
  let printed = "";
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (...args: unknown[]) => boolean;
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      printed = (printed + Buffer.from(chunk).toString()).slice(-MOST_MESSAGE_LENGTH);
      return write(chunk, ...rest);
    };
  }
  return () => {
    const text = printed;
    printed = "";
    return text;
  };
}

/** Loading that is this quick takes next to nothing from the grace before a kill. */
const QUICK_LOADING_MILLISECONDS = 100;

/**
 * The runner gives loading a deadline of its own, and sets the run's when it is told that the run starts.
 * Telling it costs as much as a small run, so that is left out where the two deadlines would be the same.
 */
function needsNewDeadline({ seconds, cpuSeconds }: RunLimits, loadingMilliseconds: number): boolean {
  if (cpuSeconds !== undefined) return true;
  if (seconds === undefined) return false;
  return seconds < LEAST_LOADING_SECONDS || loadingMilliseconds > QUICK_LOADING_MILLISECONDS;
}

async function work(
  setup: Setup,
  ready: Promise<Executor>,
  job: Job,
  takePrinted: () => string,
): Promise<void> {
  const loading = ready.then((executor) => executor.load(job.instance));
  for (const run of job.runs) {
    const solver = setup.solvers[run.solver];
    const takenUpAt = performance.now();
    let result: RunResult;
    let pausedBefore: number | undefined;
    try {
      const loaded = await loading;

      const startClock = async (): Promise<void> => {
        if (needsNewDeadline(solver.limits, performance.now() - takenUpAt)) await send({ isStarting: true });
        pausedBefore = watchdog.pausedSeconds();
      };
      result = await (await ready).execute(loaded, solver, startClock, sendPoints);
    } catch (error) {
      result = failure(error);
    }
    const pausedSeconds = pausedBefore === undefined ? 0 : watchdog.pausedSeconds() - pausedBefore;
    const message = [takePrinted().trim(), result.message].filter(Boolean).join("\n").toWellFormed();
    const metrics = withNonFiniteSpelled(result.metrics);
    await send({ result: { ...result, metrics, message: message || undefined }, pausedSeconds });
  }
}

process.on("disconnect", () => killGroup(process.pid));
const takePrinted = capturePrinting();
let context: { setup: Setup; ready: Promise<Executor> };
process.on("message", (message: ToWorker) => {
  if ("job" in message) {
    void work(context.setup, context.ready, message.job, takePrinted);
  } else {
    context = { setup: message.setup, ready: Executor.create(message.setup, message.data) };
    // Each job reports the failure as its own.
    context.ready.catch(() => {});
  }
});
