// The run's counters are kept by the caller, in structure/structure.ts. Either of its two functions may end the solve.
declare function reportChecks(checks: f64): void;
declare function reportNode(checks: f64): void;

const CHECKS_PER_REPORT: f64 = 50_000;

class Checks {
  made: f64 = 0;
  reported: f64 = 0;
}
const counted = new Checks();

/** All the checks that this module has made. */
export function checksMade(): f64 {
  return counted.made;
}

export function spend(checks: f64): void {
  counted.made += checks;
}

/** Gives the run a chance to stop. Cheap enough for any loop. */
export function poll(): void {
  if (counted.made - counted.reported >= CHECKS_PER_REPORT) report();
}

export function report(): void {
  reportChecks(takeUnreported());
}

export function countNode(): void {
  reportNode(takeUnreported());
}

function takeUnreported(): f64 {
  const checks = counted.made - counted.reported;
  counted.reported = counted.made;
  return checks;
}
