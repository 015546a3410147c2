// How far a measured time may be from the time that the solver needs. No number of instances averages this
// away, since it leans the same way on all of them. docs/claims.md has the measurements behind these numbers.
import type { Bounds } from "./statistics/estimate.ts";

export interface TimingNoise {
  /** The share by which one side's times may all be too long. */
  readonly share: number;
  /** The seconds by which they may be too long besides. */
  readonly seconds: number;
  /** The share of runs that may have been a worker's first, and so paid for compiling the solver. */
  readonly cold: number;
}

export interface TimingConditions {
  readonly isFairlyTimed: boolean;
  /** Whether each single time counts, as in an exact claim, and not only their mean. */
  readonly isSingle?: boolean;
  /** How many instances there were for each core of the machine. */
  readonly instancesPerCore?: number;
}

/** One run can be held up this long by garbage collection or by other work on the machine. */
const LONGEST_PAUSE_SECONDS = 0.02;

/** Compiling makes a first run longer by up to this many times its own length, and by no more than these seconds. */
const COMPILING = { factor: 12, seconds: 0.25 };

export function timingNoise({
  isFairlyTimed,
  isSingle,
  instancesPerCore = Infinity,
}: TimingConditions): TimingNoise {
  // With `timing`, solvers are warm and short runs are repeated, but a ratio still moves by a tenth between reruns.
  if (isFairlyTimed) return { share: 0.1, seconds: isSingle ? LONGEST_PAUSE_SECONDS : 1e-6, cold: 0 };
  // Without it, whichever solver comes first on an instance meets cold caches.
  return isSingle
    ? { share: 0.25, seconds: LONGEST_PAUSE_SECONDS, cold: 1 }
    : { share: 0.25, seconds: 0.002, cold: Math.min(1, 1 / instancesPerCore) };
}

/**
 * The tick of a run's clock. Only an external program reports no checks. The system counts its CPU time in
 * hundredths of a second, and a program that tells its own time is taken to tell thousandths.
 */
export const TICK_SQL =
  "case when checks is not null then 0 when round(cpu_seconds, 2) = round(cpu_seconds, 6) then 0.01 else 0.001 end::double";

/**
 * Raises the high end of a time to the longest that the same work might have taken on the other side.
 * A value that is only computed from times has a null `tick`. It is not in seconds, so only shares apply to it.
 */
export function withNoise({ low, high }: Bounds, noise: TimingNoise, tick: number | null): Bounds {
  const size = Math.abs(high);
  const compiling = Math.min(COMPILING.factor * size, tick === null ? Infinity : COMPILING.seconds);
  const seconds = tick === null ? 0 : Math.max(noise.seconds, tick);
  const noisy = high + noise.share * size + seconds + noise.cold * compiling;
  return { low, high: Number.isFinite(high) ? noisy : high };
}

/** Bounds on a time that is compared with no other of ours. Its low end keeps its sign, so that it has a logarithm. */
export function withNoiseBothWays(time: Bounds, noise: TimingNoise, tick: number | null): Bounds {
  const longest = withNoise({ low: time.low, high: time.low }, noise, tick).high;
  const isPositive = time.low > 0 && time.low < Infinity;
  return { low: isPositive ? time.low ** 2 / longest : time.low, high: withNoise(time, noise, tick).high };
}
