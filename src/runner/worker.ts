// The program that each worker process runs.

import type { Job, Setup } from "../experiment/plan.ts";
import { withNonFiniteSpelled } from "../store/json-text.ts";
import type { RunResult, TrajectoryPoint } from "../store/records.ts";
import { needsNewDeadline } from "./deadlines.ts";
import { Executor, failure } from "./executor.ts";
import { type FromWorker, MOST_MESSAGE_LENGTH, type ToWorker } from "./messages.ts";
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
process.on("message", async (message: ToWorker) => {
  if ("jobs" in message) {
    for (const job of message.jobs) await work(context.setup, context.ready, job, takePrinted);
  } else {
    context = { setup: message.setup, ready: Executor.create(message.setup, message.data) };
    // Each job reports the failure as its own.
    context.ready.catch(() => {});
  }
});
