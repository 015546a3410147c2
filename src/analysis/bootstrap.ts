import { Random } from "../generators/random.ts";

/** A value known to lie between two ends, which are equal unless a run was stopped. */
export interface Bounds {
  readonly low: number;
  readonly high: number;
}

export interface Observation extends Bounds {
  /** Its place on the axis of a trend. */
  readonly x?: number;
}

/** The least and the greatest that a statistic can be, however the stopped runs would have ended. */
export type Statistic = (sample: readonly Observation[]) => Bounds;

const RESAMPLES = 2000;

export const meanOf: Statistic = (sample) => {
  let low = 0;
  let high = 0;
  for (const observation of sample) {
    low += observation.low;
    high += observation.high;
  }
  return widened(low / sample.length, high / sample.length);
};

/** The least-squares slope on x. It is a weighted sum, so each end takes the end that its weight favours. */
export const slopeOf: Statistic = (sample) => {
  const centre = sample.reduce((sum, { x = 0 }) => sum + x, 0) / sample.length;
  let low = 0;
  let high = 0;
  let spread = 0;
  for (const observation of sample) {
    const weight = (observation.x ?? 0) - centre;
    if (Math.abs(weight) < 1e-12) continue;
    low += weight * (weight > 0 ? observation.low : observation.high);
    high += weight * (weight > 0 ? observation.high : observation.low);
    spread += weight * weight;
  }
  return widened(low / spread, high / spread);
};

/** What cannot be computed, such as ∞ − ∞ or a slope at one x, could be anything. */
function widened(low: number, high: number): Bounds {
  return { low: Number.isNaN(low) ? -Infinity : low, high: Number.isNaN(high) ? Infinity : high };
}

/** The 95% percentile interval. It depends on the seed and the values, and not on their order. */
export function bootstrapInterval(
  observations: readonly Observation[],
  statistic: Statistic,
  seed: string,
): Bounds {
  const sorted = observations.toSorted(
    (one, other) => (one.x ?? 0) - (other.x ?? 0) || one.low - other.low || one.high - other.high || 0,
  );
  const random = new Random(seed);
  const sample = [...sorted];
  const lows = new Float64Array(RESAMPLES + 1);
  const highs = new Float64Array(RESAMPLES + 1);

  for (let resample = 0; resample <= RESAMPLES; resample++) {
    for (let at = 0; at < sample.length; at++) sample[at] = sorted[random.below(sorted.length)];
    ({ low: lows[resample], high: highs[resample] } = statistic(sample));
  }
  return { low: lows.sort()[0.025 * RESAMPLES], high: highs.sort()[0.975 * RESAMPLES] };
}
