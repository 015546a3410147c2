import type { Range } from "../experiment/output-schema.ts";
import type { Bounds } from "./statistics/estimate.ts";

const DEFAULT_FACTOR = 2;

/** The ends that `about` gives. */
function around({ about, within = DEFAULT_FACTOR, plusOrMinus }: Range): Bounds {
  if (about === undefined) return { low: -Infinity, high: Infinity };
  return plusOrMinus === undefined
    ? { low: about / within, high: about * within }
    : { low: tidy(about - plusOrMinus), high: tidy(about + plusOrMinus) };
}

/** Drops the last digits, where rounding would put a value on the wrong side of an end that it equals. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(13));
}

/** The range's ends, for drawing it. An open side is infinite. */
export function endsOf(range: Range): Bounds {
  const { above = -Infinity, atLeast = -Infinity, below = Infinity, atMost = Infinity } = range;
  const { low, high } = around(range);
  return { low: Math.max(above, atLeast, low), high: Math.min(below, atMost, high) };
}

function isPastLowEnd(range: Range, value: number): boolean {
  const { above, atLeast = -Infinity } = range;
  return (above === undefined || value > above) && value >= atLeast && value >= around(range).low;
}

function isBeforeHighEnd(range: Range, value: number): boolean {
  const { below, atMost = Infinity } = range;
  return (below === undefined || value < below) && value <= atMost && value <= around(range).high;
}

export function isInside(range: Range, { low, high }: Bounds): boolean {
  return isPastLowEnd(range, low) && isBeforeHighEnd(range, high);
}

export function isOutside(range: Range, { low, high }: Bounds): boolean {
  return !isPastLowEnd(range, high) || !isBeforeHighEnd(range, low);
}

export function describeRange({
  above,
  below,
  atLeast,
  atMost,
  about,
  within = DEFAULT_FACTOR,
  plusOrMinus,
}: Range): string {
  if (atLeast !== undefined && atLeast === atMost) return `exactly ${atLeast}`;
  const reach = plusOrMinus ?? `${within}×`;
  const ends = { above, "at least": atLeast, below, "at most": atMost, [`within ${reach} of`]: about };
  return Object.entries(ends)
    .flatMap(([words, end]) => (end === undefined ? [] : `${words} ${end}`))
    .join(" and ");
}
