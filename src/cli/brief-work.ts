import { setFlagsFromString } from "node:v8";

/**
 * Judging is over in seconds, and runs most of its code only briefly. V8 would spend more on optimising that code,
 * and on sharing small collections among threads, than either saves. Solvers run in other processes, and are not affected.
 */
export function tuneForBriefWork(): void {
  setFlagsFromString("--no-turbo-inlining");
  setFlagsFromString("--no-parallel-scavenge");
  // Only Node 20's V8 has this flag, and another would complain of it.
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=1000000");
}
