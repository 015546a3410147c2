// What a claim's keys add up to: its sides, its range, its statistic, and how to say them.
import type { Claim, Range, Side } from "../experiment/output-schema.ts";
import type { Statistic } from "./statistics/estimate.ts";

export type PublishedSide = Extract<Side, { published: unknown }>;

export function publishedSide({ compare }: Claim): PublishedSide | undefined {
  const side = compare?.[1];
  return typeof side === "object" && "published" in side ? side : undefined;
}

export function solversOn(side: Side): string[] {
  if (typeof side === "string") return [side];
  if ("best" in side) return side.best;
  if ("worst" in side) return side.worst;
  return "each" in side ? side.each : [];
}

/** The sides of a claim that is not a query. A solver's own values are a first side with no second. */
export function sidesOf({ compare, solver }: Claim): Side[] {
  return compare ?? (solver === undefined ? [] : [Array.isArray(solver) ? { each: solver } : solver]);
}

export function rangeOf({ ratio, difference, mean, at }: Claim): Range {
  return ratio ?? difference ?? mean ?? at ?? {};
}

/** Whether its values are ratios. Two sides cross where their ratio is 1. */
export function isRatio({ ratio, crossing }: Claim): boolean {
  return ratio !== undefined || crossing !== undefined;
}

/** Whether `means: arithmetic` is given and applies. A published mean is compared with an arithmetic one anyway. */
export function isRatioOfMeans(claim: Claim): boolean {
  const { means, compare, exact } = claim;
  return means === "arithmetic" && compare !== undefined && isRatio(claim) && !exact && !publishedSide(claim);
}

export function statisticOf(claim: Claim): Statistic {
  if (claim.crossing !== undefined) return "crossing";
  if (claim.trend !== undefined) return isRatio(claim) ? "factor" : "slope";
  if (!isRatio(claim)) return "mean";
  return isRatioOfMeans(claim) ? "ratio of means" : "geometric mean";
}

function describeSide(side: Side): string {
  if (typeof side === "string") return side;
  if ("published" in side)
    return `the published ${side.published}${side.solver === undefined ? "" : ` of ${side.solver}`}`;
  const [word] = Object.keys(side);
  return `${word === "each" ? word : `the ${word}`} of (${solversOn(side).join(", ")})`;
}

export function describeStatistic(claim: Claim): string {
  const { query, metric, trend, crossing, atLargest, exact } = claim;
  const sides = sidesOf(claim).map(describeSide);
  const subject =
    (query === undefined
      ? `${metric}, ${sides.join(isRatio(claim) ? " ÷ " : " − ")}`
      : "the query's values") + (atLargest === undefined ? "" : `, at the largest ${atLargest}`);
  const means = isRatioOfMeans(claim) ? "the arithmetic means of " : "";
  if (crossing !== undefined) return `${crossing} at which ${means}${subject} cross${means ? "" : "es"} 1`;
  if (trend !== undefined)
    return `${isRatio(claim) ? "factor" : "change"} for each unit of ${trend} in ${means}${subject}`;
  const mean = publishedSide(claim) ? "arithmetic mean" : statisticOf(claim);
  return `${mean} of ${subject}${exact ? ", each of which must hold" : ""}`;
}
