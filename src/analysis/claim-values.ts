// Reads a claim's rows as observations, and counts those that give none.
import type { Claim } from "../experiment/output-schema.ts";
import { InputError } from "../model/input-error.ts";
import type { ColumnTable } from "../store/column-table.ts";
import type { Value } from "../store/table.ts";
import { isRatio, isRatioOfMeans, publishedSide } from "./claim-form.ts";
import { LEFT_OUT } from "./claim-query.ts";
import type { Bounds } from "./statistics/estimate.ts";
import { boundsAt, type Ends, numbered, picked, type Sample } from "./statistics/sample.ts";
import { type TimingNoise, withNoise, withNoiseBothWays } from "./timing-noise.ts";

export interface Values extends Sample {
  /** For times: the same values, with all the noise that they may hold. */
  readonly noisy?: Sample;
  /** What each published number is given for. */
  readonly places?: readonly string[];
}

export interface ClaimValues {
  readonly values: Values;
  /** How many rows gave no value, for each reason. */
  readonly leftOut: ReadonlyMap<string, number>;
  /** Whether the rows say which problem they come from. Otherwise each is taken for one. */
  readonly namesProblems: boolean;
}

function textOf(value: Value | undefined): string {
  if (typeof value !== "object") return String(value);
  return JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part));
}

/** JavaScript would read blank text or an empty list as 0, which is no measurement. */
function numberOf(value: Value | undefined, place: string): number {
  if (typeof value === "number") return value;
  const isBlank = typeof value === "object" || (typeof value === "string" && value.trim() === "");
  if (isBlank || (Number.isNaN(Number(value)) && value !== "NaN"))
    throw new InputError(
      `a claim's values must be numbers, but one is ${JSON.stringify(textOf(value))}`,
      place,
    );
  return Number(value);
}

export function readValues(
  claim: Claim,
  { columns, values: byColumn, rows }: ColumnTable,
  problemOf: ReadonlyMap<string, string>,
  noise: TimingNoise,
  place: string,
): ClaimValues {
  const isQuery = claim.query !== undefined;
  const at = (column: string): number => columns.indexOf(column);
  const required = (column: string): number => {
    // A claim whose query failed is judged on a table with no columns at all.
    if (at(column) < 0 && columns.length > 0)
      throw new InputError(`this query gives no column named ${column}`, place);
    return at(column);
  };
  const [lowAt, highAt] = (at("low") < 0 ? ["value", "value"] : ["low", "high"]).map(required);
  const axis = claim.trend ?? claim.crossing;
  const xAt = axis === undefined ? -1 : required(isQuery ? axis : "x");
  const [instanceAt, problemAt, cellAt] = ["instance", "problem", "cell"].map(at);
  // These are columns of softarc's own SQL, and mean nothing in a user's.
  const [reasonAt, placeAt, tickAt, aAt, bAt] = ["left_out", "place", "tick", "a_low", "b_low"].map(
    (column) => (isQuery ? -1 : at(column)),
  );
  const keepsSides = isRatioOfMeans(claim);
  const isQuotient = isRatio(claim);

  // A ratio of means is made from each row's two sides, and any other statistic from its own value.
  const ownAt = keepsSides ? [aAt, aAt + 1] : [lowAt, highAt];
  const [lows, highs, xs, reasons, ownLows, ownHighs] = [lowAt, highAt, xAt, reasonAt, ...ownAt].map(
    (column) => byColumn[column],
  );
  const whyLeftOut = (row: number): string | undefined => {
    if (reasons !== undefined && reasons[row] !== null) return String(reasons[row]);
    if (lows[row] === null || highs[row] === null || xs?.[row] === null) return LEFT_OUT.missing;
    const least = numberOf(ownLows[row], place);
    const most = numberOf(ownHighs[row], place);
    const along = xs === undefined ? 0 : numberOf(xs[row], place);
    if (Number.isNaN(least) || Number.isNaN(most) || Number.isNaN(along)) return LEFT_OUT.nan;
    if (isQuotient && least < 0)
      throw new InputError(`a ratio cannot be negative, but one is ${least}`, place);
    return undefined;
  };
  const kept: number[] = [];
  const leftOut = new Map<string, number>();
  for (const row of rows) {
    const reason = whyLeftOut(row);
    if (reason === undefined) kept.push(row);
    else leftOut.set(reason, (leftOut.get(reason) ?? 0) + 1);
  }

  const read = (row: number, column: number): Value => (column < 0 ? null : byColumn[column][row]);
  const numbersIn = (column: number): number[] => {
    const all = byColumn[column];
    return all instanceof Float64Array ? picked(all, kept) : kept.map((row) => Number(all[row]));
  };
  const sideAt = (column: number): Ends => ({ low: numbersIn(column), high: numbersIn(column + 1) });
  // In softarc's own SQL, numbers may already stand for the names. In a user's, a number may be NaN or lie among texts.
  const namesIn = (column: number, nameOf: (row: number) => string): number[] =>
    !isQuery && kept.length > 0 && typeof read(kept[0], column) === "number"
      ? numbersIn(column)
      : numbered(kept.map(nameOf));
  const problemIn = (row: number): string => {
    const problem = read(row, problemAt) ?? read(row, instanceAt);
    if (problem === null) return `row ${row}`;
    return (isQuery ? problemOf.get(textOf(problem)) : undefined) ?? textOf(problem);
  };
  const problem = namesIn(problemAt, problemIn);
  const cell = namesIn(cellAt, (row) => textOf(read(row, cellAt)));
  const [low, high] = ownAt.map(numbersIn);
  const sample = {
    low,
    high,
    problem,
    cell,
    x: xs && numbersIn(xAt),
    under: keepsSides ? sideAt(bAt) : undefined,
  };
  const ticks = tickAt < 0 ? undefined : kept.map((row) => read(row, tickAt));
  const noisy = ticks && withAllNoise(claim, sideAt(aAt), bAt < 0 ? undefined : sideAt(bAt), ticks, noise);
  const values = {
    ...sample,
    noisy: noisy && { ...sample, ...noisy },
    places: placeAt < 0 ? undefined : kept.map((row) => textOf(read(row, placeAt) ?? problemIn(row))),
  };
  return { values, leftOut, namesProblems: instanceAt >= 0 || problemAt >= 0 };
}

/** The values that two sides' times give, or one side's alone, once each time has all the noise that it may hold. */
function withAllNoise(
  claim: Claim,
  first: Ends,
  second: Ends | undefined,
  ticks: readonly Value[],
  noise: TimingNoise,
): Pick<Sample, "low" | "high" | "under"> {
  const widened = (side: Ends, widen: typeof withNoise): Ends => {
    const all = ticks.map(
      (tick, at): Bounds => widen(boundsAt(side, at), noise, tick === null ? null : Number(tick)),
    );
    return { low: all.map(({ low }) => low), high: all.map(({ high }) => high) };
  };
  const isPublished = publishedSide(claim) !== undefined;
  const a = widened(first, second === undefined || isPublished ? withNoiseBothWays : withNoise);
  if (second === undefined) return a;
  const b = isPublished ? second : widened(second, withNoise);
  if (isRatioOfMeans(claim)) return { ...a, under: b };
  const isQuotient = isRatio(claim);
  const against = (ours: readonly number[], theirs: readonly number[]): number[] =>
    ours.map((value, at) => (isQuotient ? value / theirs[at] : value - theirs[at]));
  return { low: against(a.low, b.high), high: against(a.high, b.low) };
}
