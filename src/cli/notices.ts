import { type Notice, noticeLine } from "../report/notices.ts";
import { oneLine } from "../report/text.ts";
import { inUsersTerms } from "./arguments.ts";

export function showNotices(experiment: string, notices: readonly Notice[]): void {
  for (const notice of notices) console.error(inUsersTerms(noticeLine(experiment, notice)));
}

/** A claim, figure or table that failed is bad input, although all else was done. */
export function showFaults(faults: readonly string[]): void {
  for (const fault of faults) console.error(oneLine(fault));
  if (faults.length > 0) process.exitCode ||= 2;
}
