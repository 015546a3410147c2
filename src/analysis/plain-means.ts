// Means with no interval, for a single cell or an exact claim. Each problem weighs the same, however often it was run.
import { tidy } from "./range.ts";
import type { Bounds, Statistic } from "./statistics/estimate.ts";
import { groupsOf, isRising, logarithms, picked, type Sample, sum } from "./statistics/sample.ts";

function average(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The plain mean of the values, or their geometric mean, or the mean of the first side over that of the second. */
export function plainMean(sample: Sample, statistic: Statistic): Bounds {
  // Most often each problem has one value, and grouping them would take longer than all the rest.
  const problems = isRising(sample.problem) ? undefined : groupsOf(sample.problem);
  const mean = (values: readonly number[]): number =>
    average(problems?.map((runs) => average(picked(values, runs))) ?? values);
  const endOf = (end: "low" | "high", opposite: "low" | "high"): number => {
    if (statistic === "geometric mean") return Math.exp(mean(logarithms(sample[end])));
    const under = statistic === "mean" ? undefined : sample.under?.[opposite];
    return mean(sample[end]) / (under === undefined ? 1 : mean(under));
  };
  const [low, high] = [endOf("low", "high"), endOf("high", "low")];
  // What cannot be computed, such as ∞ − ∞, could be anything.
  return { low: Number.isNaN(low) ? -Infinity : tidy(low), high: Number.isNaN(high) ? Infinity : tidy(high) };
}
