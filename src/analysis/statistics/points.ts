import { FEWEST_PROBLEMS, type Name, type Observation } from "./types.ts";

/** The average of one problem's observations, or of those at one x. */
export interface Point {
  /** Problems are numbered from 0, and the points of one problem are neighbours. */
  readonly problem: number;
  readonly x: number;
  /** A problem that spans cells has none. */
  cell: Name | undefined;
  low: number;
  high: number;
  underLow: number;
  underHigh: number;
}

export function problemsIn(observations: readonly Pick<Observation, "problem">[]): number {
  // Values mostly come in the order of their problems, and are then all different without being looked up.
  let rising = 1;
  while (rising < observations.length && observations[rising - 1].problem < observations[rising].problem)
    rising++;
  return rising === observations.length ? rising : new Set(observations.map(({ problem }) => problem)).size;
}

function compare<Value>(one: Value, other: Value): number {
  if (one === other) return 0;
  return one < other ? -1 : 1;
}

/** Sums are rounded differently in different orders, so observations are always taken in this one. */
function inOrder(one: Observation, other: Observation): number {
  return (
    compare(one.problem, other.problem) ||
    compare(one.x ?? 0, other.x ?? 0) ||
    compare(one.low, other.low) ||
    compare(one.high, other.high) ||
    compare(one.under?.low ?? 1, other.under?.low ?? 1) ||
    compare(one.under?.high ?? 1, other.under?.high ?? 1)
  );
}

/** Averages on the given scale, so that a problem counts once however often it was run. */
export function pointsOf(
  observations: readonly Observation[],
  scale: (value: number) => number,
  alongX: boolean,
): Point[] {
  const sorted = observations.toSorted(inOrder);
  const points: Point[] = [];
  let problem = -1;
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    const first = sorted[start];
    if (start === 0 || first.problem !== sorted[start - 1].problem) problem++;
    const x = alongX ? (first.x ?? 0) : 0;
    const point: Point = { problem, x, cell: first.cell, low: 0, high: 0, underLow: 0, underHigh: 0 };
    for (; end < sorted.length; end++) {
      const next = sorted[end];
      if (next.problem !== first.problem || (alongX && (next.x ?? 0) !== x)) break;
      if (next.cell !== first.cell) point.cell = undefined;
      point.low += scale(next.low);
      point.high += scale(next.high);
      point.underLow += next.under?.low ?? 1;
      point.underHigh += next.under?.high ?? 1;
    }
    point.low /= end - start;
    point.high /= end - start;
    point.underLow /= end - start;
    point.underHigh /= end - start;
    points.push(point);
  }
  return points;
}

/** Groups of problems that were drawn separately. Each lists the positions of its problems. */
export type Strata = readonly (readonly number[])[];

export function oneStratum(problems: number): Strata {
  const all: number[] = [];
  for (let at = 0; at < problems; at++) all.push(at);
  return [all];
}

/** Groups points by a key, unless one has no key or a group is too small to show its own spread. */
export function strataBy(
  points: readonly Point[],
  keyOf: (point: Point) => Name | undefined,
  repeats: number,
): Strata | undefined {
  const groups = new Map<Name, number[]>();
  for (let at = 0; at < points.length; at++) {
    const key = keyOf(points[at]);
    if (key === undefined) return undefined;
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [at]);
    else group.push(at);
  }
  const strata = [...groups.values()];
  return strata.every(({ length }) => length >= FEWEST_PROBLEMS * repeats) ? strata : undefined;
}

/** The experiment fixes its cells, so the differences between them are not chance. */
export function cellsOf(points: readonly Point[], repeats: number): Strata {
  return strataBy(points, ({ cell }) => cell, repeats) ?? oneStratum(points.length);
}

export function sum(values: readonly number[]): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}
