// The run's counters are kept by the caller, in structure/structure.ts. Either of its two functions may end the solve.
declare function reportChecks(checks: f64): void;
declare function reportNode(checks: f64): void;

const CHECKS_PER_REPORT: f64 = 50_000;

/** All the checks that this module has made. */
export let checksMade: f64 = 0;
let reported: f64 = 0;

export function spend(checks: f64): void {
  checksMade += checks;
}

/** Gives the run a chance to stop. Cheap enough for any loop. */
export function poll(): void {
  if (checksMade - reported >= CHECKS_PER_REPORT) report();
}

export function report(): void {
  reportChecks(takeUnreported());
}

export function countNode(): void {
  reportNode(takeUnreported());
}

function takeUnreported(): f64 {
  const checks = checksMade - reported;
  reported = checksMade;
  return checks;
}
