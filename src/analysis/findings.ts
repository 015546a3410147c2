// What a claim's values show: their estimate and interval, and where that lies against the claimed range.
import { groupBy } from "../experiment/group-by.ts";
import type { Range } from "../experiment/output-schema.ts";
import type { Verdict } from "../store/records.ts";
import type { ClaimValue } from "./claim-values.ts";
import { plainMean } from "./plain-means.ts";
import { isInside, isOutside, tidy } from "./range.ts";
import { type Bounds, estimate, type Settings, type Statistic } from "./statistics/estimate.ts";
import { problemsIn } from "./statistics/points.ts";

/** What the values show, before anything is held against them. */
export interface Finding {
  readonly verdict: Verdict;
  readonly value: Bounds;
  readonly interval?: Bounds;
  readonly note?: string;
}

function noisyOnes(values: readonly ClaimValue[]): readonly ClaimValue[] {
  return values[0].noisy === undefined ? values : values.map(({ noisy }) => noisy as ClaimValue);
}

/** One cell's arithmetic mean against its published number. Cells that share a place share their instances. */
export function againstPublished(cell: readonly ClaimValue[]): ClaimValue {
  const [{ place = "", noisy, cell: name }] = cell;
  const meanOf = (some: readonly ClaimValue[]): ClaimValue => ({
    ...plainMean(some, "mean"),
    problem: place,
    cell: name,
  });
  return { ...meanOf(cell), noisy: noisy && meanOf(noisyOnes(cell)) };
}

/** A trend of arithmetic means runs through one ratio for each x. It is named for a problem, in case every x has the same. */
function ratioAtOneX(values: readonly ClaimValue[]): ClaimValue {
  const [{ x, noisy }] = values;
  const [problem] = values.map((value) => value.problem).sort();
  const ratioOf = (some: readonly ClaimValue[]): ClaimValue => ({
    ...plainMean(some, "ratio of means"),
    x,
    problem,
    cell: "",
  });
  return { ...ratioOf(values), noisy: noisy && ratioOf(noisyOnes(values)) };
}

/** Against one published mean, the instances are the sample. Against several, each of those comparisons is one value. */
export function sampleOf(
  values: readonly ClaimValue[],
  statistic: Statistic,
  cellMeans: readonly ClaimValue[] | undefined,
): [readonly ClaimValue[], Statistic] {
  if (statistic === "factor" && values[0].under !== undefined)
    return [groupBy(values, ({ x }) => String(x)).map(ratioAtOneX), statistic];
  if (cellMeans === undefined) return [values, statistic];
  return problemsIn(cellMeans) === 1 ? [values, "mean"] : [cellMeans, statistic];
}

export function ofEveryValue(values: readonly ClaimValue[], statistic: Statistic, range: Range): Finding {
  const noisy = noisyOnes(values);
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

export function ofMean(
  values: readonly ClaimValue[],
  statistic: Statistic,
  range: Range,
  settings: Settings,
): Finding {
  const isAverage = statistic === "mean" || statistic === "geometric mean";
  const least = statistic === "mean" ? -Infinity : 0;
  const isExtreme = ({ low, high }: Bounds): boolean => low === Infinity || high === least;
  if (isAverage && values[0].noisy === undefined && values.some(isExtreme)) {
    const rest = values.filter((value) => !isExtreme(value));
    return ofExtremeMean(
      values,
      rest.length > 0 ? ofMean(rest, statistic, range, settings) : undefined,
      statistic,
      range,
    );
  }
  const noisy = noisyOnes(values);
  const measured = estimate(noisy, statistic, settings);
  const interval = measured.interval && tidied(measured.interval);
  const plainValue = (): Bounds =>
    values[0].x === undefined ? plainMean(values, statistic) : estimate(values, statistic, settings).value;
  return {
    verdict: interval === undefined ? "inconclusive" : verdictOn(range, interval),
    value: tidied(noisy === values ? measured.value : plainValue()),
    interval,
    note: measured.withheld,
  };
}

/**
 * One infinite value makes a mean infinite, whatever the others are, and that contradicts a range with an end on
 * that side. It never carries a claim alone, nor does a ratio of 0 or ∞, which may come of dividing by a zero.
 */
function ofExtremeMean(
  values: readonly ClaimValue[],
  ofRest: Finding | undefined,
  statistic: Statistic,
  range: Range,
): Finding {
  const value = plainMean(values, statistic);
  const verdict = verdictOn(range, value);
  const isBorneOut = ofRest === undefined ? problemsIn(values) > 1 : ofRest.verdict === verdict;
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
