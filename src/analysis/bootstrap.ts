import seedrandom from "seedrandom";

/** A value known to lie between two ends, which are equal unless a run was stopped. */
export interface Bounds {
  readonly low: number;
  readonly high: number;
}

export interface Observation extends Bounds {
  /** Its place on the axis of a trend. */
  readonly x?: number;
}

/** Observations as columns, and the rows of them that were drawn. */
interface Sample {
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  readonly xs: Float64Array;
  readonly drawn: Int32Array;
}

const RESAMPLES = 2000;

/** Each gives the least and the greatest that it can be, however the stopped runs would have ended. */
const STATISTICS = {
  mean({ lows, highs, drawn }: Sample): Bounds {
    let low = 0;
    let high = 0;
    for (let at = 0; at < drawn.length; at++) {
      low += lows[drawn[at]];
      high += highs[drawn[at]];
    }
    return widened(low / drawn.length, high / drawn.length);
  },

  /** The least-squares slope on x. It is a weighted sum, so each end takes the end that its weight favours. */
  slope({ lows, highs, xs, drawn }: Sample): Bounds {
    let centre = 0;
    for (let at = 0; at < drawn.length; at++) centre += xs[drawn[at]];
    centre /= drawn.length;
    let low = 0;
    let high = 0;
    let spread = 0;
    for (let at = 0; at < drawn.length; at++) {
      const row = drawn[at];
      const weight = xs[row] - centre;
      if (Math.abs(weight) < 1e-12) continue;
      low += weight * (weight > 0 ? lows[row] : highs[row]);
      high += weight * (weight > 0 ? highs[row] : lows[row]);
      spread += weight * weight;
    }
    return widened(low / spread, high / spread);
  },
};

export type Statistic = keyof typeof STATISTICS;

/** What cannot be computed, such as ∞ − ∞ or a slope at one x, could be anything. */
function widened(low: number, high: number): Bounds {
  return { low: Number.isNaN(low) ? -Infinity : low, high: Number.isNaN(high) ? Infinity : high };
}

/** Sorted, so that nothing depends on the order in which the rows came. */
function wholeSample(observations: readonly Observation[]): Sample {
  const sorted = observations.toSorted(
    (one, other) => (one.x ?? 0) - (other.x ?? 0) || one.low - other.low || one.high - other.high || 0,
  );
  return {
    lows: Float64Array.from(sorted, ({ low }) => low),
    highs: Float64Array.from(sorted, ({ high }) => high),
    xs: Float64Array.from(sorted, ({ x = 0 }) => x),
    drawn: Int32Array.from(sorted.keys()),
  };
}

export function estimateOf(observations: readonly Observation[], statistic: Statistic): Bounds {
  return STATISTICS[statistic](wholeSample(observations));
}

/** The 95% percentile interval. */
export function bootstrapInterval(
  observations: readonly Observation[],
  statistic: Statistic,
  seed: string,
): Bounds {
  const sample = wholeSample(observations);
  const { drawn } = sample;
  const { int32 } = seedrandom.tychei(seed);
  const rowsPerUnit = drawn.length / 2 ** 30;
  const lows = new Float64Array(RESAMPLES + 1);
  const highs = new Float64Array(RESAMPLES + 1);
  for (let resample = 0; resample <= RESAMPLES; resample++) {
    for (let at = 0; at < drawn.length; at++) drawn[at] = (int32() >>> 2) * rowsPerUnit;
    ({ low: lows[resample], high: highs[resample] } = STATISTICS[statistic](sample));
  }
  return { low: lows.sort()[0.025 * RESAMPLES], high: highs.sort()[0.975 * RESAMPLES] };
}
