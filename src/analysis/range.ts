import type { Range } from "../experiment/output-schema.ts";
import type { Bounds } from "./bootstrap.ts";

const DEFAULT_FACTOR = 2;

function isPastLowEnd(
  { above, atLeast = -Infinity, about, within = DEFAULT_FACTOR }: Range,
  value: number,
): boolean {
  return (
    (above === undefined || value > above) &&
    value >= atLeast &&
    (about === undefined || value >= about / within)
  );
}

function isBeforeHighEnd(
  { below, atMost = Infinity, about, within = DEFAULT_FACTOR }: Range,
  value: number,
): boolean {
  return (
    (below === undefined || value < below) &&
    value <= atMost &&
    (about === undefined || value <= about * within)
  );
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
}: Range): string {
  if (atLeast !== undefined && atLeast === atMost) return `exactly ${atLeast}`;
  const ends = { above, "at least": atLeast, below, "at most": atMost, [`within ${within}× of`]: about };
  return Object.entries(ends)
    .flatMap(([words, end]) => (end === undefined ? [] : `${words} ${end}`))
    .join(" and ");
}
