// Means with no interval, for a single cell or an exact claim. Each problem weighs the same, however often it was run.
import { groupBy } from "../experiment/group-by.ts";
import type { ClaimValue } from "./claim-values.ts";
import { tidy } from "./range.ts";
import type { Bounds, Statistic } from "./statistics/estimate.ts";
import { problemsIn } from "./statistics/points.ts";

/** The plain mean of the values, or their geometric mean, or the mean of the first side over that of the second. */
export function plainMean(values: readonly ClaimValue[], statistic: Statistic): Bounds {
  // Most often each problem has one value, and grouping them would take longer than all the rest.
  const problems =
    problemsIn(values) === values.length ? undefined : groupBy(values, ({ problem }) => problem);
  const average = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
    items.reduce((sum, item) => sum + of(item), 0) / items.length;
  const mean = (of: (value: ClaimValue) => number): number =>
    problems === undefined ? average(values, of) : average(problems, (runs) => average(runs, of));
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
