import { type Caution, type Margins, marginsOf, spanning, withoutMargins } from "./margins.ts";
import { cellsOf, type Points, type Strata } from "./points.ts";
import { lowBetaQuantile, lowChiSquaredQuantile, studentQuantile } from "./quantiles.ts";
import { areFinal, sum } from "./sample.ts";
import type { Fit, Settings } from "./types.ts";

/** In standard errors. It was chosen by simulation: more would cover longer tails, but decide fewer claims. */
const SKEWNESS_DOUBT = 1.5;

/** Three or four logarithms cannot show their skewness, so each side allows for this much. It too was chosen by simulation. */
const SKEWNESS_OF_FEW_LOGARITHMS = 0.2;

/** Fewer values may well look like a share, or look free of a long tail, when they are not. */
const FEWEST_TO_SHOW_A_SHAPE = 10;

type MeanOf = (values: readonly number[], strata: Strata, repeats: number) => Margins;

export function fitMean(points: Points, meanOf: MeanOf, settings: Required<Settings>): Fit {
  const { repeats, systematicError } = settings;
  const strata = cellsOf(points, repeats);
  const least = meanOf(points.low, strata, repeats);
  return spanning(least, areFinal(points) ? least : meanOf(points.high, strata, repeats), systematicError);
}

export function plainMean(
  values: readonly number[],
  strata: Strata,
  repeats: number,
  caution?: Caution,
): Margins {
  const mean = sum(values) / values.length;
  if (!Number.isFinite(mean)) return withoutMargins(mean);
  return marginsOf(
    mean,
    values.map((value) => value / values.length),
    strata,
    repeats,
    caution,
  );
}

export function meanOfLogarithms(values: readonly number[], strata: Strata, repeats: number): Margins {
  const areFew = values.length / repeats <= 4;
  return plainMean(values, strata, repeats, { leastSkewness: areFew ? SKEWNESS_OF_FEW_LOGARITHMS : 0 });
}

/**
 * A few values that are all 0 or 1 may be a share, or counts that happen to be small. The interval is a share's,
 * but its high end also allows for larger counts, by taking the 1s for exponential draws.
 */
export function shareOrCount(values: readonly number[], strata: Strata, repeats: number): Margins {
  const margins = share(values, strata, repeats);
  const trials = values.length / repeats;
  if (trials >= FEWEST_TO_SHOW_A_SHAPE) return margins;
  const draws = Math.max(1, margins.centre * trials);
  return {
    ...margins,
    above: Math.max(margins.above, exponentialLimit(draws / trials, draws) - margins.centre),
  };
}

/** The interval of Clopper and Pearson (1934), with one trial for each problem. */
export function share(values: readonly number[], _strata: Strata, repeats: number): Margins {
  const centre = sum(values) / values.length;
  const trials = values.length / repeats;
  const leastShare = (hits: number): number => (hits <= 0 ? 0 : lowBetaQuantile(hits, trials - hits + 1));
  return {
    centre,
    below: centre - leastShare(centre * trials),
    above: 1 - centre - leastShare((1 - centre) * trials),
  };
}

/**
 * Much of the mean of counts or times comes from rare hard problems, which a small sample has usually missed.
 * So the end away from zero also gets the reach that a lognormal tail would need. Values of both signs get
 * a part of that reach, which shrinks to nothing as the two signs come to balance.
 */
export function longTailedMean(
  values: readonly number[],
  strata: Strata,
  repeats: number,
  skewnessDoubt: number = SKEWNESS_DOUBT,
): Margins {
  const hasBothSigns = values.some((value) => value < 0) && values.some((value) => value > 0);
  const isShapeUnknown = hasBothSigns && values.length / repeats < FEWEST_TO_SHOW_A_SHAPE;
  const plain = plainMean(values, strata, repeats, {
    skewnessDoubt,
    leastSkewness: isShapeUnknown ? Infinity : 0,
  });
  if (plain.above === 0) return plain;
  const sizes = values.map(Math.abs);
  const meanSize = sum(sizes) / sizes.length;
  const lean = Math.abs(plain.centre) / meanSize;
  const reach = meanSize * ((lognormalLimit(sizes, strata, repeats) / meanSize) ** (lean * lean) - 1);
  const side = plain.centre > 0 ? "above" : "below";
  return reach > plain[side] ? { ...plain, [side]: reach } : plain;
}

/**
 * The upper limit for exp(μ + σ²/2), from the limits for μ and for σ² (Zou, Huo and Taleban 2009). It departs
 * from theirs in using Student's quantile for μ, and in pooling σ² over strata. Zeros add nothing.
 */
function lognormalLimit(values: readonly number[], strata: Strata, repeats: number): number {
  let squares = 0;
  let squaresAbove = 0;
  let total = 0;
  let spare = 0;
  let notZero = 0;
  let squaredWeights = 0;
  for (const stratum of strata) {
    const logs: number[] = [];
    for (const at of stratum) if (values[at] > 0) logs.push(Math.log(values[at]));
    if (logs.length === 0) continue;
    notZero += logs.length / repeats;
    spare += logs.length / repeats - 1;
    const centre = sum(logs) / logs.length;
    for (const log of logs) {
      squares += (log - centre) ** 2;
      if (log > centre) squaresAbove += (log - centre) ** 2;
    }
    total += logs.length * Math.exp(centre);
    squaredWeights += logs.length * Math.exp(2 * centre);
  }
  if (spare <= 0) return exponentialLimit(sum(values) / values.length, Math.max(1, notZero));
  const freedom = Math.max(1, spare);
  // Values near zero have far-flung logarithms, but say nothing of the upper tail.
  const variance = Math.min(squares, 2 * squaresAbove) / (freedom * repeats);
  const forCentre = (studentQuantile(freedom) * Math.sqrt(variance * repeats * squaredWeights)) / total;
  const forSpread = (variance / 2) * (freedom / lowChiSquaredQuantile(freedom) - 1);
  return (total / values.length) * Math.exp(variance / 2 + Math.hypot(forCentre, forSpread));
}

/** A lone value among zeros shows no spread, so it is taken for an exponential draw, which needs none. */
function exponentialLimit(mean: number, draws: number): number {
  return (mean * 2 * draws) / lowChiSquaredQuantile(2 * draws);
}
