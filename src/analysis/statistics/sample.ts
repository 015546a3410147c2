// Observations kept by columns. Judging goes through millions of them, and an object for each would take most of its time.
import type { Bounds, Name, Observation } from "./types.ts";

/** The two ends of each value. */
export interface Ends {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** Each list has an entry for every observation, and means what the field of `Observation` does. Names are numbered. */
export interface Sample extends Ends {
  readonly problem: readonly number[];
  readonly cell: readonly number[];
  readonly x?: readonly number[];
  readonly under?: Ends;
}

/** Some of a sample's observations, by their places in its lists. */
export type Positions = readonly number[];

/** A number for each name, in the order of the names. */
export function numbered(names: readonly Name[]): number[] {
  const distinct = [...new Set(names)].sort((one, other) => (one < other ? -1 : 1));
  const numberOf = new Map(distinct.map((name, at) => [name, at]));
  return names.map((name) => numberOf.get(name) as number);
}

export function sampleOf(observations: readonly Observation[]): Sample {
  const endsOf = (all: readonly Bounds[]): Ends => ({
    low: all.map(({ low }) => low),
    high: all.map(({ high }) => high),
  });
  const has = (field: "x" | "under"): boolean => observations.some((one) => one[field] !== undefined);
  return {
    ...endsOf(observations),
    problem: numbered(observations.map(({ problem }) => problem)),
    cell: numbered(observations.map(({ cell }) => cell)),
    x: has("x") ? observations.map(({ x = 0 }) => x) : undefined,
    under: has("under") ? endsOf(observations.map(({ under = { low: 1, high: 1 } }) => under)) : undefined,
  };
}

export function boundsAt({ low, high }: Ends, at: number): Bounds {
  return { low: low[at], high: high[at] };
}

export function firstPositions(count: number): number[] {
  const positions = new Array<number>(count);
  for (let at = 0; at < count; at++) positions[at] = at;
  return positions;
}

/** Room for numbers. A list that is made at its full length, and for fractions, is never copied as it fills. */
export function roomFor(count: number): number[] {
  return new Array<number>(count).fill(Number.NaN);
}

export function picked(values: ArrayLike<number>, positions: Positions): number[] {
  const kept = roomFor(positions.length);
  for (let at = 0; at < positions.length; at++) kept[at] = values[positions[at]];
  return kept;
}

export function partOf({ low, high, problem, cell, x, under }: Sample, positions: Positions): Sample {
  const of = (values: readonly number[]): number[] => picked(values, positions);
  return {
    low: of(low),
    high: of(high),
    problem: of(problem),
    cell: of(cell),
    x: x && of(x),
    under: under && { low: of(under.low), high: of(under.high) },
  };
}

/** The positions of equal keys, in the order in which the keys first come. */
export function groupsOf(keys: readonly number[]): number[][] {
  const groups = new Map<number, number[]>();
  for (let at = 0; at < keys.length; at++) {
    const group = groups.get(keys[at]);
    if (group === undefined) groups.set(keys[at], [at]);
    else group.push(at);
  }
  return [...groups.values()];
}

export function isRising(values: readonly number[]): boolean {
  for (let at = 1; at < values.length; at++) if (values[at - 1] >= values[at]) return false;
  return true;
}

export function countDistinct(values: readonly number[]): number {
  // Problems mostly come in order, and are then all different without being looked up.
  return isRising(values) ? values.length : new Set(values).size;
}

/** Whether no value is only bounded. */
export function areFinal({ low, high }: Ends): boolean {
  for (let at = 0; at < low.length; at++) if (low[at] !== high[at]) return false;
  return true;
}

export function sum(values: readonly number[]): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

/** The low end of a ratio that could be anything may be given as −∞, and is then taken as 0. */
export function logarithms(ratios: readonly number[]): number[] {
  const logs = roomFor(ratios.length);
  for (let at = 0; at < ratios.length; at++) logs[at] = Math.log(Math.max(0, ratios[at]));
  return logs;
}
