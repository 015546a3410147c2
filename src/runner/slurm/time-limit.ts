import { setTimeout as sleep } from "node:timers/promises";
import { secondsLeft } from "./commands.ts";

const MOST_MARGIN_SECONDS = 30;
/** A short task keeps back only this share of its time. */
const MARGIN_SHARE = 0.1;
/** Node's timers hold less than 25 days. */
const LONGEST_SLEEP_SECONDS = 86_400;

/**
 * Resolves shortly before Slurm would end this task, and never if it has no limit. Slurm's own `--signal` may come
 * a minute early, which is all of a short task's time. The wait does not keep the process alive.
 */
export async function timeIsNearlyUp(): Promise<void> {
  // Slurm sets this from version 23.02 on, and it saves a question to the controller.
  const end = Number(process.env.SLURM_JOB_END_TIME);
  let left = end > 0 ? end - Date.now() / 1000 : await secondsLeft();
  if (left === undefined) return new Promise(() => {});
  const margin = Math.min(MOST_MARGIN_SECONDS, Math.max(0, MARGIN_SHARE * left));
  // squeue gives whole seconds.
  while (left > margin + 1) {
    const seconds: number = Math.min(LONGEST_SLEEP_SECONDS, left - margin);
    await sleep(1000 * seconds, undefined, { ref: false });
    // A suspension or an administrator may have moved the end meanwhile.
    left = (await secondsLeft()) ?? left - seconds;
  }
}
