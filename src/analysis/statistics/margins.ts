import type { Strata } from "./points.ts";
import { NORMAL_QUANTILE, studentQuantile } from "./quantiles.ts";
import type { Bounds, Fit } from "./types.ts";

/** A statistic of one set of plain numbers, and how far its interval reaches on each side. */
export interface Margins {
  readonly centre: number;
  readonly below: number;
  readonly above: number;
}

/** An infinite value makes the statistic infinite whatever the other problems show. */
export function withoutMargins(centre: number): Margins {
  return { centre, below: 0, above: 0 };
}

export interface Caution {
  /** A cap on the degrees of freedom, for a statistic that rests on fewer problems than all. */
  readonly mostFreedom?: number;
  /** A sample that has missed a long tail looks less skewed than it is, so this many standard errors are added. */
  readonly skewnessDoubt?: number;
  /** Each side allows for at least this much skewness, whatever is seen. */
  readonly leastSkewness?: number;
}

/**
 * Student's interval for a statistic that varies as the sum of `terms` does, one term for each problem.
 * On the side of a long tail it reaches as far as Hall's (1992) correction for skewness asks, in Willink's (2005)
 * form, which has Student's quantile and an unbiased third moment.
 */
export function marginsOf(
  centre: number,
  terms: readonly number[],
  strata: Strata,
  repeats: number,
  { mostFreedom = Infinity, skewnessDoubt = 0, leastSkewness = 0 }: Caution = {},
): Margins {
  let variance = 0;
  let thirdMoment = 0;
  let varianceOfVariance = 0;
  let varianceOfThirdMoment = 0;
  for (const stratum of strata) {
    let total = 0;
    for (const at of stratum) total += terms[at];
    const mean = total / stratum.length;
    let squares = 0;
    let cubes = 0;
    let squaredCubes = 0;
    for (const at of stratum) {
      const deviation = terms[at] - mean;
      squares += deviation * deviation;
      const cube = deviation * deviation * deviation;
      cubes += cube;
      squaredCubes += cube * cube;
    }
    const distinct = Math.max(2, stratum.length / repeats);
    const part = (squares * repeats * distinct) / (distinct - 1);
    variance += part;
    // A small sample understates skewness, and this factor makes up for it.
    thirdMoment += (cubes * (repeats * distinct) ** 2) / ((distinct - 1) * Math.max(1, distinct - 2));
    varianceOfVariance += (part * part) / (distinct - 1);
    // The third moment varies as much as these cubes suggest, and at least as much as that of normal values.
    const seen = squaredCubes * repeats ** 5 * (distinct / (distinct - 1)) ** 3;
    varianceOfThirdMoment += Math.max(seen, (6 * part ** 3) / distinct ** 2);
  }
  if (variance === 0) return withoutMargins(centre);
  if (!Number.isFinite(variance)) return { centre, below: Infinity, above: Infinity };

  // Strata that differ in spread leave fewer degrees of freedom (Satterthwaite 1946).
  const freedom = (variance * variance) / varianceOfVariance || 1;
  const quantile = studentQuantile(Math.min(freedom, mostFreedom));
  const error = Math.sqrt(variance);
  const skewness = thirdMoment / (variance * error) || 0;
  const doubt = skewnessDoubt * Math.sqrt(varianceOfThirdMoment / variance ** 3) || 0;
  // Hall's reach is longest near this skewness and falls beyond it, so the doubt goes no further.
  const worst = 9 / (8 * quantile);
  const shortest = skewedQuantile(quantile, Math.min(leastSkewness, worst));
  const reach = (seen: number): number =>
    error * Math.max(shortest, skewedQuantile(quantile, Math.max(seen, Math.min(seen + doubt, worst))));
  return { centre, below: reach(-skewness), above: reach(skewness) };
}

/** Inverts Hall's cubic transformation. The skewness is the statistic's, not that of single values. */
function skewedQuantile(quantile: number, skewness: number): number {
  if (skewness < 1e-6) return quantile;
  return (3 / skewness) * (1 - Math.cbrt(1 - skewness * (quantile + skewness / 6)));
}

/**
 * Takes the low end from the data at their least, and the high end from the data at their greatest. The truth
 * lies between the two, however the stopped runs would have ended. What cannot be computed, such as ∞ − ∞,
 * could be anything.
 */
export function spanning(
  least: Margins,
  greatest: Margins,
  systematicError: number,
): Required<Pick<Fit, "value" | "interval">> {
  const bias = NORMAL_QUANTILE * systematicError;
  return {
    value: widened(least.centre, greatest.centre),
    interval: widened(
      least.centre - Math.hypot(least.below, bias),
      greatest.centre + Math.hypot(greatest.above, bias),
    ),
  };
}

function widened(low: number, high: number): Bounds {
  return { low: Number.isNaN(low) ? -Infinity : low, high: Number.isNaN(high) ? Infinity : high };
}
