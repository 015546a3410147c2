import { fitCrossing } from "./crossing.ts";
import { fitMean, longTailedMean, meanOfLogarithms, share, shareOrCount } from "./means.ts";
import { pointsOf, problemsAmong } from "./points.ts";
import { FEWEST_FOR_A_RATIO_OF_MEANS, fitRatioOfMeans } from "./ratio-of-means.ts";
import { areFinal, countDistinct, logarithms, type Sample, sampleOf } from "./sample.ts";
import { fitSlope } from "./slope.ts";
import {
  ANYTHING,
  type Bounds,
  type Estimate,
  FEWEST_PROBLEMS,
  FEWEST_TO_SHOW_NO_SPREAD,
  type Fit,
  type Name,
  type Observation,
  type Settings,
  type Statistic,
} from "./types.ts";

export type { Bounds, Estimate, Name, Observation, Settings, Statistic };

/** A statistic and its 95% interval, on the scale of the observations. docs/intervals.md gives the methods. */
export function estimate(
  observations: readonly Observation[],
  statistic: Statistic,
  settings?: Settings,
): Estimate {
  return estimateFrom(sampleOf(observations), statistic, settings);
}

/** The same, for observations that are already kept by columns. */
export function estimateFrom(
  sample: Sample,
  statistic: Statistic,
  { systematicError = 0, repeats = 1, isShare = false }: Settings = {},
): Estimate {
  if (sample.low.length === 0) return { value: ANYTHING, problems: 0, withheld: "There are no values." };
  const isOfRatios = statistic !== "mean" && statistic !== "slope";
  if (isOfRatios && (hasNegative(sample.high) || hasNegative(sample.under?.high ?? []))) {
    const problems = Math.ceil(tidy(countDistinct(sample.problem) / repeats));
    return { value: ANYTHING, problems, withheld: "A ratio cannot be taken of negative values." };
  }
  const { value, interval, problems, withheld } = onOwnScale(sample, statistic, {
    systematicError,
    repeats,
    isShare,
  });
  const unscale = isOfRatios && statistic !== "crossing" ? Math.exp : unchanged;
  const natural = ({ low, high }: Bounds): Bounds => ({ low: tidy(unscale(low)), high: tidy(unscale(high)) });
  // An infinite mean has no width either, but no further problem could change it.
  const isFlat = interval !== undefined && interval.low === interval.high && Number.isFinite(interval.low);
  if (statistic.includes("mean") && isFlat && problems < FEWEST_TO_SHOW_NO_SPREAD)
    return {
      value: natural(value),
      problems,
      withheld:
        "The values are all the same, which needs six distinct problems to be more than chance. Use exact for a claim about these problems alone.",
    };
  return interval === undefined
    ? { value: natural(value), problems, withheld }
    : { value: natural(value), interval: natural(interval), problems };
}

/** Ratios and factors come back as logarithms. */
function onOwnScale(sample: Sample, statistic: Statistic, settings: Required<Settings>): Estimate {
  const counted = (fit: Fit, named: number): Estimate => {
    const problems = Math.ceil(tidy(named / settings.repeats));
    // In simulations of skewed values, these two covered the truth as seldom as four times in five.
    const isFrail =
      (statistic === "mean" || statistic === "slope") && fit.interval?.low !== fit.interval?.high;
    if (problems === FEWEST_PROBLEMS && isFrail)
      return {
        value: fit.value,
        problems,
        withheld: "An interval on a plain mean or slope needs four distinct problems.",
      };
    if (problems >= FEWEST_PROBLEMS) return { ...fit, problems };
    const found = problems === 1 ? "is only one" : "are only two";
    return {
      value: fit.value,
      problems,
      withheld: `An interval needs three distinct problems, and there ${found}.`,
    };
  };
  if (statistic === "crossing") return counted(crossing(sample, settings), countDistinct(sample.problem));

  const alongX = statistic === "slope" || statistic === "factor";
  const isLogarithmic = statistic === "geometric mean" || statistic === "factor";
  const points = pointsOf(isLogarithmic ? inLogarithms(sample) : sample, alongX);
  const named = problemsAmong(points);
  if (alongX) return counted(fitSlope(points, settings, statistic === "slope"), named);
  if (statistic === "ratio of means") return counted(fitRatioOfMeans(points, settings), named);
  if (statistic === "geometric mean") return counted(fitMean(points, meanOfLogarithms, settings), named);
  const isZeroOrOne = [sample.low, sample.high].every((ends) => ends.every((end) => end === 0 || end === 1));
  if (!isZeroOrOne) return counted(fitMean(points, longTailedMean, settings), named);
  return counted(fitMean(points, settings.isShare ? share : shareOrCount, settings), named);
}

function crossing(sample: Sample, settings: Required<Settings>): Fit {
  const isOfMeans = sample.under !== undefined;
  return fitCrossing(sample, {
    of: (members) => onOwnScale(members, isOfMeans ? "ratio of means" : "geometric mean", settings),
    trend: () => (isOfMeans ? undefined : onOwnScale(sample, "factor", settings)),
    fewestProblems: (isOfMeans ? FEWEST_FOR_A_RATIO_OF_MEANS : FEWEST_PROBLEMS) * settings.repeats,
  });
}

function unchanged(value: number): number {
  return value;
}

function hasNegative(values: readonly number[]): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] < 0) return true;
  return false;
}

function inLogarithms(sample: Sample): Sample {
  const low = logarithms(sample.low);
  const { problem, cell, x, under } = sample;
  return { low, high: areFinal(sample) ? low : logarithms(sample.high), problem, cell, x, under };
}

/** Drops the last digits, where a logarithm and its inverse disagree, and the sign of a zero. */
function tidy(value: number): number {
  return Number(value.toPrecision(13));
}
