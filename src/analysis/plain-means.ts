// Means with no interval, for a single cell or an exact claim. Each problem weighs the same, however often it was run.
import { groupBy } from "../experiment/group-by.ts";
import type { ClaimValue } from "./claim-values.ts";
import { tidy } from "./range.ts";
import type { Bounds, Statistic } from "./statistics/estimate.ts";

export function problemsIn(values: readonly { readonly problem: string }[]): number {
  const problems = new Set<string>();
  for (const { problem } of values) problems.add(problem);
  return problems.size;
}

/** The plain mean of the values, or their geometric mean, or the mean of the first side over that of the second. */
export function plainMean(values: readonly ClaimValue[], statistic: Statistic): Bounds {
  const problems = groupBy(values, ({ problem }) => problem);
  const mean = (of: (value: ClaimValue) => number): number =>
    problems.reduce((sum, runs) => sum + runs.reduce((part, run) => part + of(run), 0) / runs.length, 0) /
    problems.length;
  const endOf = (end: "low" | "high", opposite: "low" | "high"): number => {
    if (statistic === "geometric mean") return Math.exp(mean((value) => Math.log(value[end])));
    return (
      mean((value) => value[end]) / (statistic === "mean" ? 1 : mean(({ under }) => under?.[opposite] ?? 1))
    );
  };
  const [low, high] = [endOf("low", "high"), endOf("high", "low")];
  // What cannot be computed, such as ∞ − ∞, could be anything.
  return { low: Number.isNaN(low) ? -Infinity : tidy(low), high: Number.isNaN(high) ? Infinity : tidy(high) };
}
