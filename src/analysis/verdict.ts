import { groupBy } from "../experiment/group-by.ts";
import type { Claim } from "../experiment/output-schema.ts";
import type { ClaimRecord, Verdict } from "../store/records.ts";
import { type Bounds, bootstrapInterval, estimateOf, type Observation } from "./bootstrap.ts";
import { isInside, isOutside } from "./range.ts";

export interface ClaimValue extends Observation {
  /** The parameter cell that it belongs to. */
  readonly cell: string;
}

export type Judgement = Pick<
  ClaimRecord,
  "verdict" | "estimate" | "estimate_is" | "ci_low" | "ci_high" | "cells_holding" | "cells"
>;

/** Resampling fewer values says nothing about their spread. */
const FEWEST_FOR_AN_INTERVAL = 3;

export function judge(claim: Claim, values: readonly ClaimValue[], seed: string): Judgement {
  const none = { estimate: null, estimate_is: null, ci_low: null, ci_high: null, cells_holding: 0, cells: 0 };
  if (values.length === 0) return { ...none, verdict: "untested" };

  const range = claim.ratio ?? claim.difference ?? claim.mean ?? {};
  const [toScale, fromScale] = claim.ratio === undefined ? [Number, Number] : [Math.log, Math.exp];
  const scaled = values.map((value) => ({ ...value, low: toScale(value.low), high: toScale(value.high) }));
  const unscaled = ({ low, high }: Bounds): Bounds => ({
    low: tidy(fromScale(low)),
    high: tidy(fromScale(high)),
  });
  const statistic = claim.trend === undefined ? "mean" : "slope";
  const measured = estimateOf(scaled, statistic);
  const estimate = describeEstimate(unscaled(measured), measured);

  const cells = claim.trend === undefined ? groupBy(claim.exact ? values : scaled, ({ cell }) => cell) : [];
  const holding = cells.filter((cell) =>
    claim.exact
      ? cell.every((value) => isInside(range, value))
      : isInside(range, unscaled(estimateOf(cell, "mean"))),
  );
  const summary = { ...none, ...estimate, cells: cells.length, cells_holding: holding.length };
  const ends = (interval: Bounds): Pick<Judgement, "ci_low" | "ci_high"> => ({
    ci_low: Number.isFinite(interval.low) ? unscaled(interval).low : null,
    ci_high: Number.isFinite(interval.high) ? unscaled(interval).high : null,
  });
  if (claim.exact) {
    return {
      ...summary,
      ...ends(spanOf(scaled)),
      verdict: verdictOf(
        holding.length === cells.length,
        values.some((value) => isOutside(range, value)),
      ),
    };
  }
  if (values.length < FEWEST_FOR_AN_INTERVAL) return { ...summary, verdict: "inconclusive" };

  const scaledInterval = bootstrapInterval(scaled, statistic, seed);
  const interval = unscaled(scaledInterval);
  return {
    ...summary,
    verdict: verdictOf(isInside(range, interval), isOutside(range, interval)),
    ...ends(scaledInterval),
  };
}

function spanOf(values: readonly Bounds[]): Bounds {
  return values.reduce((span, { low, high }) => ({
    low: Math.min(span.low, low),
    high: Math.max(span.high, high),
  }));
}

/** Drops the last digits, where a logarithm and its inverse disagree. */
function tidy(value: number): number {
  return Number(value.toPrecision(13));
}

function verdictOf(holds: boolean, fails: boolean): Verdict {
  if (holds) return "reproduced";
  return fails ? "contradicted" : "inconclusive";
}

function describeEstimate(
  { low, high }: Bounds,
  scaled: Bounds,
): Pick<Judgement, "estimate" | "estimate_is"> {
  if (low === high && Number.isFinite(low)) return { estimate: low, estimate_is: "the value" };
  if (Number.isFinite(scaled.low)) return { estimate: low, estimate_is: "at least" };
  return Number.isFinite(scaled.high)
    ? { estimate: high, estimate_is: "at most" }
    : { estimate: null, estimate_is: null };
}
