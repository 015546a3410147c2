// What a claim's values show: their estimate and interval, and where that lies against the claimed range.
import type { Range } from "../experiment/output-schema.ts";
import type { Verdict } from "../store/records.ts";
import type { Values } from "./claim-values.ts";
import { plainMean } from "./plain-means.ts";
import { isInside, isOutside, tidy } from "./range.ts";
import {
  type Bounds,
  estimateFrom,
  type Observation,
  type Settings,
  type Statistic,
} from "./statistics/estimate.ts";
import {
  boundsAt,
  countDistinct,
  firstPositions,
  groupsOf,
  type Positions,
  partOf,
  type Sample,
  sampleOf,
} from "./statistics/sample.ts";

/** What the values show, before anything is held against them. */
export interface Finding {
  readonly verdict: Verdict;
  readonly value: Bounds;
  readonly interval?: Bounds;
  readonly note?: string;
}

/** One value for each group of values, both as measured and with their noise. */
function summarised(
  values: Values,
  groups: readonly Positions[],
  summaryOf: (group: Sample, positions: Positions) => Observation,
): Values {
  const of = (sample: Sample): Sample =>
    sampleOf(groups.map((group) => summaryOf(partOf(sample, group), group)));
  return { ...of(values), noisy: values.noisy && of(values.noisy) };
}

/** Each cell's arithmetic mean against its published number. Cells that share a place share their instances. */
export function againstPublished(values: Values, cells: readonly Positions[]): Values {
  return summarised(values, cells, (cell, [first]) => ({
    ...plainMean(cell, "mean"),
    problem: values.places?.[first] ?? "",
    cell: cell.cell[0],
  }));
}

/** A trend of arithmetic means runs through one ratio for each x. It is named for a problem, in case every x has the same. */
function ratiosAlongX(values: Values): Values {
  return summarised(values, groupsOf(values.x ?? []), (atOneX) => ({
    ...plainMean(atOneX, "ratio of means"),
    x: atOneX.x?.[0],
    problem: atOneX.problem.reduce((one, other) => Math.min(one, other)),
    cell: "",
  }));
}

/** Against one published mean, the instances are the sample. Against several, each of those comparisons is one value. */
export function valuesToAverage(
  values: Values,
  statistic: Statistic,
  cellMeans: Values | undefined,
): [Values, Statistic] {
  if (statistic === "factor" && values.under !== undefined) return [ratiosAlongX(values), statistic];
  if (cellMeans === undefined) return [values, statistic];
  return countDistinct(cellMeans.problem) === 1 ? [values, "mean"] : [cellMeans, statistic];
}

export function ofEveryValue(values: Values, statistic: Statistic, range: Range): Finding {
  const noisy = values.low.map((_, at) => boundsAt(values.noisy ?? values, at));
  return {
    verdict: verdictOf(
      noisy.every((value) => isInside(range, value)),
      noisy.some((value) => isOutside(range, value)),
    ),
    value: plainMean(values, statistic),
    interval: tidied(
      noisy.reduce<Bounds>(
        (span, { low, high }) => ({ low: Math.min(span.low, low), high: Math.max(span.high, high) }),
        noisy[0],
      ),
    ),
  };
}

export function ofMean(values: Values, statistic: Statistic, range: Range, settings: Settings): Finding {
  const isAverage = statistic === "mean" || statistic === "geometric mean";
  const least = statistic === "mean" ? -Infinity : 0;
  const { low, high, noisy } = values;
  if (isAverage && noisy === undefined && (low.includes(Infinity) || high.includes(least))) {
    const rest = firstPositions(low.length).filter((at) => low[at] !== Infinity && high[at] !== least);
    const ofRest = rest.length > 0 ? ofMean(partOf(values, rest), statistic, range, settings) : undefined;
    return ofExtremeMean(values, ofRest, statistic, range);
  }
  const measured = estimateFrom(noisy ?? values, statistic, settings);
  const interval = measured.interval && tidied(measured.interval);
  const plainValue = (): Bounds =>
    values.x === undefined ? plainMean(values, statistic) : estimateFrom(values, statistic, settings).value;
  return {
    verdict: interval === undefined ? "inconclusive" : verdictOn(range, interval),
    value: tidied(noisy === undefined ? measured.value : plainValue()),
    interval,
    note: measured.withheld,
  };
}

/**
 * One infinite value makes a mean infinite, whatever the others are, and that contradicts a range with an end on
 * that side. It never carries a claim alone, nor does a ratio of 0 or ∞, which may come of dividing by a zero.
 */
function ofExtremeMean(
  values: Values,
  ofRest: Finding | undefined,
  statistic: Statistic,
  range: Range,
): Finding {
  const value = plainMean(values, statistic);
  const verdict = verdictOn(range, value);
  const isBorneOut = ofRest === undefined ? countDistinct(values.problem) > 1 : ofRest.verdict === verdict;
  const isDecided = isBorneOut || (verdict === "contradicted" && value.low === value.high && value.low !== 0);
  const extreme = statistic === "mean" ? "infinite" : "0 or infinite";
  return {
    verdict: isDecided ? verdict : "inconclusive",
    value,
    interval: isDecided ? value : undefined,
    note: `Some values are ${extreme}${isDecided ? "" : ", and the others do not bear out the mean that this gives"}.`,
  };
}

function tidied({ low, high }: Bounds): Bounds {
  return { low: tidy(low), high: tidy(high) };
}

function verdictOn(range: Range, interval: Bounds): Verdict {
  return verdictOf(isInside(range, interval), isOutside(range, interval));
}

function verdictOf(holds: boolean, fails: boolean): Verdict {
  if (holds) return "reproduced";
  return fails ? "contradicted" : "inconclusive";
}
