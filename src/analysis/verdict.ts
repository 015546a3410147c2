// From a claim's rows to its verdict. Wherever the evidence could mislead, the verdict is withheld and a note says why.
import type { Claim } from "../experiment/output-schema.ts";
import type { ColumnTable } from "../store/column-table.ts";
import type { ClaimRecord, Verdict } from "../store/records.ts";
import { describeStatistic, isRatio, publishedSide, rangeOf, statisticOf } from "./claim-form.ts";
import { LEFT_OUT } from "./claim-query.ts";
import { readValues } from "./claim-values.ts";
import { againstPublished, ofEveryValue, ofMean, valuesToAverage } from "./findings.ts";
import { atLimit, isTime } from "./metric.ts";
import { plainMean } from "./plain-means.ts";
import { describeRange, isInside, tidy } from "./range.ts";
import type { Bounds } from "./statistics/estimate.ts";
import { NORMAL_QUANTILE } from "./statistics/quantiles.ts";
import {
  boundsAt,
  countDistinct,
  groupsOf,
  type Positions,
  partOf,
  type Sample,
} from "./statistics/sample.ts";
import { type TimingNoise, timingNoise } from "./timing-noise.ts";

export type Judgement = Omit<ClaimRecord, "claim" | "source" | "says" | "query">;

/** What is known of the runs behind a claim's rows. */
export interface Context {
  /** For instances that hold one problem, the name of the first of them. */
  readonly problemOf: ReadonlyMap<string, string>;
  readonly problems: number;
  /** How many pairs of an instance and a replicate share a problem, on average. */
  readonly repeats: number;
  /** Whether all the planned runs are stored. */
  readonly isComplete: boolean;
  readonly isFairlyTimed: boolean;
}

/** If a greater share of the rows has no value, the rest may be a biased selection. */
const MOST_LEFT_OUT = 0.1;

/** Throws an InputError at `place` if the rows do not hold numbers that the claim can use. */
export function judgeRows(claim: Claim, table: ColumnTable, context: Context, place: string): Judgement {
  const noise = noiseOf(claim, table, context);
  const { values, leftOut, namesProblems } = readValues(claim, table, context.problemOf, noise, place);
  const count = values.low.length;
  const range = rangeOf(claim);
  const repeats = namesProblems ? 1 : Math.max(context.repeats, count / Math.max(1, context.problems), 1);
  const counted = (problems: readonly number[]): number => Math.ceil(tidy(countDistinct(problems) / repeats));
  const isPublished = publishedSide(claim) !== undefined;
  const notes = [
    leftOut.size > 0 &&
      `Left out: ${[...leftOut]
        .map(([reason, count]) => `${reason} (${count})`)
        .sort()
        .join(", ")}.`,
    isPublished && table.rows.length === 0 && "No run has a published value to match.",
  ];
  const described = {
    exact: claim.exact,
    statistic: describeStatistic(claim),
    claimed: describeRange(range),
    instances: counted(values.problem),
    stopped: counted(problemsOnlyBounded(values)),
    left_out: table.rows.length - count,
    fault: null,
  };
  if (count === 0) {
    const none = {
      estimate: null,
      estimate_is: null,
      ci_low: null,
      ci_high: null,
      cells_holding: 0,
      cells: 0,
    };
    return { verdict: "untested", ...none, ...described, note: joined(notes) };
  }

  const statistic = statisticOf(claim);
  const cells = (claim.trend ?? claim.crossing) === undefined ? groupsOf(values.cell) : [];
  const cellMeans = isPublished ? againstPublished(values, cells) : undefined;
  // A query may give anything that it computes from times, but a ratio of them is as noisy as they are.
  const isTimedQuery = claim.query !== undefined && isTime(claim.query) && isRatio(claim) && !claim.exact;
  const found = claim.exact
    ? ofEveryValue(cellMeans ?? values, statistic, range)
    : ofMean(...valuesToAverage(values, statistic, cellMeans), range, {
        repeats,
        isShare: isShareClaim(claim, table),
        systematicError: isTimedQuery ? Math.log1p(noise.share) / NORMAL_QUANTILE : 0,
      });
  const holds = (cell: Positions, at: number): boolean => {
    if (cellMeans !== undefined) return isInside(range, boundsAt(cellMeans, at));
    return claim.exact
      ? cell.every((position) => isInside(range, boundsAt(values, position)))
      : isInside(range, plainMean(partOf(values, cell), statistic));
  };
  const unwanted =
    described.left_out - (leftOut.get(LEFT_OUT.missed) ?? 0) - (leftOut.get(LEFT_OUT.bothStopped) ?? 0);
  const doubt = doubtOf(claim, found.verdict, unwanted, count, context.isComplete);
  notes.push(
    doubt ?? false,
    cellMeans !== undefined && !claim.exact && countDistinct(cellMeans.problem) === 2
      ? "Two published rows are too few for an interval over rows. Test each alone, or both with exact."
      : (found.note ?? false),
    repeats > 1 &&
      !claim.exact &&
      "Rows may share a problem, so the interval is widened. Give the query an instance column for a closer one.",
    found.verdict === "inconclusive" &&
      !context.isFairlyTimed &&
      values.noisy !== undefined &&
      "Times are rough unless the experiment sets timing.",
  );
  const [least, most] = [isRatio(claim) && statistic !== "crossing" ? 0 : -Infinity, Infinity];
  const { low = least, high = most } = found.interval ?? {};
  return {
    verdict: doubt === undefined ? found.verdict : "inconclusive",
    ...describeEstimate(found.value, least),
    ci_low: low > least || low === high ? low : null,
    ci_high: high < most || low === high ? high : null,
    cells_holding: cells.filter(holds).length,
    cells: cells.length,
    ...described,
    note: joined(notes),
  };
}

function noiseOf(claim: Claim, { columns, values, rows }: ColumnTable, context: Context): TimingNoise {
  const coresAt = columns.indexOf("cores");
  const cores =
    coresAt < 0 ? 1 : rows.reduce((most, row) => Math.max(most, Number(values[coresAt][row]) || 1), 1);
  return timingNoise({
    isFairlyTimed: context.isFairlyTimed,
    isSingle: claim.exact && publishedSide(claim) === undefined,
    instancesPerCore: (context.problems * context.repeats) / cores,
  });
}

/** Whether the values can be nothing but 0 or 1: a solver's `solved`, or a query's true or false. */
function isShareClaim(claim: Claim, { columns, values, rows }: ColumnTable): boolean {
  if (claim.query === undefined) return claim.compare === undefined && atLimit(claim.metric) === "0 or 1";
  const given = values[columns.indexOf(columns.includes("low") ? "low" : "value")];
  return rows.some((row) => typeof given[row] === "boolean");
}

function joined(notes: readonly (string | false)[]): string | null {
  return notes.filter(Boolean).join(" ") || null;
}

function problemsOnlyBounded({ low, high, under, problem }: Sample): number[] {
  const found: number[] = [];
  for (let at = 0; at < low.length; at++)
    if (low[at] !== high[at] || under?.low[at] !== under?.high[at]) found.push(problem[at]);
  return found;
}

/** Why the verdict cannot stand, given how many rows were left out against the claim's wishes and how many were kept. */
function doubtOf(
  claim: Claim,
  verdict: Verdict,
  lost: number,
  kept: number,
  isComplete: boolean,
): string | undefined {
  if (verdict === "inconclusive") return undefined;
  if (claim.exact && verdict === "reproduced") {
    if (lost > 0) return "It holds for the values that there are, but it is a claim about all of them.";
    if (!isComplete) return "It holds so far, but some planned runs are not stored.";
  }
  // One counterexample refutes an exact claim whatever is missing, unless it is itself a cell's mean.
  if (claim.exact && publishedSide(claim) === undefined) return undefined;
  return lost > MOST_LEFT_OUT * (lost + kept)
    ? "Over a tenth of the values are left out, so the rest may be a biased selection."
    : undefined;
}

/** `least` is the low end of a value about which nothing is known. */
function describeEstimate({ low, high }: Bounds, least: number): Pick<Judgement, "estimate" | "estimate_is"> {
  if (low === high) return { estimate: low, estimate_is: "the value" };
  if (low > least) return { estimate: low, estimate_is: "at least" };
  return high < Infinity ? { estimate: high, estimate_is: "at most" } : { estimate: null, estimate_is: null };
}
