// How far a measured time may be from the time that the solver needs. No number of instances averages this
// away, since it leans the same way on all of them. docs/claims.md has the measurements behind these numbers.
import type { Bounds } from "./statistics/estimate.ts";

export interface TimingNoise {
  /** The share by which one side's times may all be too long. */
  readonly share: number;
  /** The seconds by which any one time may be too long. */
  readonly seconds: number;
}

/** With `timing`, solvers are warm and short runs are repeated. A ratio still moves by a tenth between reruns. */
const FAIR: TimingNoise = { share: 0.1, seconds: 1e-6 };

/** Without it, whichever solver comes first pays for compiling and for cold caches. */
const UNFAIR: TimingNoise = { share: 0.25, seconds: 0.002 };

export function timingNoise(isFairlyTimed: boolean): TimingNoise {
  return isFairlyTimed ? FAIR : UNFAIR;
}

/**
 * The tick of a run's clock. Only an external program reports no checks. The system counts its CPU time in
 * hundredths of a second, and a program that tells its own time is taken to tell thousandths.
 */
export const TICK_SQL =
  "case when checks is not null then 0 when round(cpu_seconds, 2) = round(cpu_seconds, 6) then 0.01 else 0.001 end::double";

/**
 * Bounds on a time, with the noise that may lie between it and another. Either may be too long by the noise,
 * so each bound on their ratio or difference charges it to one of them: the high end of each is raised.
 */
export function withNoise({ low, high }: Bounds, { share, seconds }: TimingNoise): Bounds {
  return { low, high: high + share * Math.abs(high) + seconds };
}

/** Bounds on a time that is compared with no other of ours. Its low end stays above zero, so that it has a logarithm. */
export function withNoiseBothWays(time: Bounds, noise: TimingNoise): Bounds {
  const shortest = Math.max(time.low / 2, time.low / (1 + noise.share) - noise.seconds);
  return { low: Math.min(time.low, shortest), high: withNoise(time, noise).high };
}
