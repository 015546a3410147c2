// Reads a claim's rows as observations, and counts those that give none.
import type { Claim } from "../experiment/output-schema.ts";
import { InputError } from "../model/input-error.ts";
import type { ColumnTable } from "../store/column-table.ts";
import type { Value } from "../store/table.ts";
import { isRatio, isRatioOfMeans, publishedSide } from "./claim-form.ts";
import { LEFT_OUT } from "./claim-query.ts";
import type { Bounds, Name, Observation } from "./statistics/estimate.ts";
import { type TimingNoise, withNoise, withNoiseBothWays } from "./timing-noise.ts";

export interface ClaimValue extends Observation {
  /** For a time: the same value, with all the noise that it may hold. */
  readonly noisy?: ClaimValue;
  /** What a published number is given for. */
  readonly place?: string;
}

export interface ClaimValues {
  readonly values: readonly ClaimValue[];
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
  const isPublished = publishedSide(claim) !== undefined;

  const read = (row: number, column: number): Value | undefined =>
    column < 0 ? undefined : byColumn[column][row];
  // In softarc's own SQL, numbers stand for names. In a user's, a number may be NaN or lie among texts, so it is spelled out.
  const nameOf = (value: Value | undefined): Name =>
    !isQuery && typeof value === "number" ? value : textOf(value);
  const problemIn = (row: number, index: number): Name => {
    const problem = read(row, problemAt) ?? read(row, instanceAt) ?? null;
    if (problem === null) return `row ${index}`;
    return (isQuery ? problemOf.get(textOf(problem)) : undefined) ?? nameOf(problem);
  };
  const sideIn = (row: number, from: number): Bounds => ({
    low: Number(read(row, from)),
    high: Number(read(row, from + 1)),
  });
  const noisyIn = (row: number): Pick<Observation, "low" | "high" | "under"> => {
    const tick = read(row, tickAt) === null ? null : Number(read(row, tickAt));
    const a = (bAt < 0 || isPublished ? withNoiseBothWays : withNoise)(sideIn(row, aAt), noise, tick);
    if (bAt < 0) return a;
    const b = isPublished ? sideIn(row, bAt) : withNoise(sideIn(row, bAt), noise, tick);
    if (keepsSides) return { low: a.low, high: a.high, under: b };
    return isQuotient
      ? { low: a.low / b.high, high: a.high / b.low }
      : { low: a.low - b.high, high: a.high - b.low };
  };

  /** A row's value, or the reason that it has none. */
  const valueIn = (row: number, index: number): ClaimValue | string => {
    if (reasonAt >= 0 && read(row, reasonAt) !== null) return String(read(row, reasonAt));
    if (read(row, lowAt) === null || read(row, highAt) === null || read(row, xAt) === null)
      return LEFT_OUT.missing;
    const { low, high } = keepsSides
      ? sideIn(row, aAt)
      : { low: numberOf(read(row, lowAt), place), high: numberOf(read(row, highAt), place) };
    const x = xAt < 0 ? undefined : numberOf(read(row, xAt), place);
    if (Number.isNaN(low) || Number.isNaN(high) || Number.isNaN(x)) return LEFT_OUT.nan;
    if (isQuotient && low < 0) throw new InputError(`a ratio cannot be negative, but one is ${low}`, place);
    const problem = problemIn(row, index);
    const cell = nameOf(read(row, cellAt));
    const noisy = tickAt < 0 ? undefined : noisyIn(row);
    return {
      low,
      high,
      x,
      problem,
      cell,
      under: keepsSides ? sideIn(row, bAt) : undefined,
      noisy: noisy && { low: noisy.low, high: noisy.high, x, problem, cell, under: noisy.under },
      place: placeAt < 0 ? undefined : textOf(read(row, placeAt) ?? problem),
    };
  };

  const values: ClaimValue[] = [];
  const leftOut = new Map<string, number>();
  for (let index = 0; index < rows.length; index++) {
    const value = valueIn(rows[index], index);
    if (typeof value === "string") leftOut.set(value, (leftOut.get(value) ?? 0) + 1);
    else values.push(value);
  }
  return { values, leftOut, namesProblems: instanceAt >= 0 || problemAt >= 0 };
}
