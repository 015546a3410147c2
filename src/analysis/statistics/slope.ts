import { type Margins, marginsOf, spanning, withoutMargins } from "./margins.ts";
import { longTailedMean } from "./means.ts";
import { oneStratum, type Points, problemsAmong, type Strata, strataBy } from "./points.ts";
import { areFinal, sum } from "./sample.ts";
import { ANYTHING, type Fit, type Settings } from "./types.ts";

/** Adding two halves' margins is cautious already, so each doubts its skewness less than a mean does. */
const DOUBT_OF_A_HALF = 0.5;

/**
 * The least-squares slope. It is a weighted sum, so each end takes the ends that its weights favour.
 * Counts and times may have a long tail, and their logarithms are taken to have none.
 */
export function fitSlope(points: Points, settings: Required<Settings>, isLongTailed: boolean): Fit {
  const { repeats, systematicError } = settings;
  const xs = points.x;
  const width =
    xs.reduce((one, other) => Math.max(one, other)) - xs.reduce((one, other) => Math.min(one, other));
  if (!(width > 0 && width < Infinity)) {
    return {
      value: ANYTHING,
      withheld: "A trend needs at least two different, finite values of its parameter.",
    };
  }
  const middle = sum(xs) / xs.length;
  const offsets = xs.map((x) => (Math.abs(x - middle) < 1e-12 * width ? 0 : x - middle));
  const spread = sum(offsets.map((offset) => offset * offset));
  const isPaired = problemsAmong(points) < xs.length;
  const strata = isPaired ? undefined : strataBy(xs, repeats);

  const slopeAt = (sign: number): Margins => {
    const ys = offsets.map((offset, at) => {
      const y = offset * sign > 0 ? points.high[at] : points.low[at];
      return offset === 0 && !Number.isFinite(y) ? Number.NaN : y;
    });
    const terms = ys.map((y, at) => (offsets[at] === 0 ? 0 : (offsets[at] * y) / spread));
    const slope = sum(terms);
    if (!Number.isFinite(slope)) return withoutMargins(slope);
    if (strata !== undefined) {
      return isLongTailed
        ? byHalves(slope, terms, offsets, strata, repeats)
        : marginsOf(slope, terms, strata, repeats);
    }
    const { moves, carrying } = jackknife(slope, points, offsets, ys);
    const plain = marginsOf(slope, moves, oneStratum(moves.length), repeats, {
      mostFreedom: carrying / repeats,
    });
    if (!isLongTailed || plain.above === Infinity) return plain;
    const roundingError = 1e-12 * moves.length * sum(terms.map(Math.abs));
    const tailed = byOwnSlopes(slope, moves, roundingError, repeats);
    return {
      centre: slope,
      below: Math.max(plain.below, tailed.below),
      above: Math.max(plain.above, tailed.above),
    };
  };
  const least = slopeAt(-1);
  const greatest = areFinal(points) ? least : slopeAt(1);
  // A bias that is the same at every x leaves a slope alone, so each end of the axis is given its own.
  const fit = spanning(least, greatest, (systematicError * Math.SQRT2) / width);
  const isUnbounded = ({ below, above }: Margins): boolean => below === Infinity && above === Infinity;
  if (strata !== undefined || !(isUnbounded(least) || isUnbounded(greatest))) return fit;
  return { value: fit.value, withheld: "The trend rests on a single problem." };
}

/**
 * The two halves of the axis pull a slope opposite ways, so a hard problem seen in one half hides the skewness
 * of the other. Each half therefore gets the margins of a mean, and these add as squares (Zou and Donner 2008).
 */
function byHalves(
  slope: number,
  terms: readonly number[],
  offsets: readonly number[],
  strata: Strata,
  repeats: number,
): Margins {
  const [left, right] = [-1, 1].map((side) => {
    const own: number[] = [];
    const ownStrata = strata
      .filter(([first]) => offsets[first] * side > 0)
      .map((stratum) => stratum.map((at) => own.push(terms[at]) - 1));
    // The mean of these is the half's part of the slope.
    const scaled = own.map((term) => term * own.length);
    return longTailedMean(scaled, ownStrata, repeats, DOUBT_OF_A_HALF);
  });
  return {
    centre: slope,
    below: Math.hypot(left.below, right.below),
    above: Math.hypot(left.above, right.above),
  };
}

/**
 * Takes the slope for a mean of the jackknife's pseudo-values. Where every problem is met at every x, these are
 * the problems' own slopes. A flat problem's must be exactly 0, or its logarithm would pass for a vast spread.
 */
function byOwnSlopes(
  slope: number,
  moves: readonly number[],
  roundingError: number,
  repeats: number,
): Margins {
  const total = sum(moves);
  const slopes = moves.map((move) => {
    const own = slope + moves.length * move - total;
    return Math.abs(own) < roundingError ? 0 : own;
  });
  return longTailedMean(slopes, oneStratum(slopes.length), repeats);
}

/** The sums from which a least-squares line is found. */
class LineSums {
  count = 0;
  x = 0;
  y = 0;
  xx = 0;
  xy = 0;

  add(x: number, y: number): void {
    this.count++;
    this.x += x;
    this.y += y;
    this.xx += x * x;
    this.xy += x * y;
  }

  slopeWithout(part: LineSums): number {
    const count = this.count - part.count;
    const x = this.x - part.x;
    const spread = this.xx - part.xx - (x * x) / count;
    return spread > 1e-10 * this.xx
      ? (this.xy - part.xy - (x * (this.y - part.y)) / count) / spread
      : Number.NaN;
  }
}

/** Leaves out one whole problem at a time, which allows for unequal spread and for a problem met at several x's. */
function jackknife(
  slope: number,
  points: Points,
  offsets: readonly number[],
  ys: readonly number[],
): { moves: number[]; carrying: number } {
  const whole = new LineSums();
  const parts: LineSums[] = [];
  points.problem.forEach((problem, at) => {
    parts[problem] ??= new LineSums();
    // An unbounded value at the very middle of the axis has no weight in the slope.
    if (Number.isNaN(ys[at])) return;
    parts[problem].add(offsets[at], ys[at]);
    whole.add(offsets[at], ys[at]);
  });
  const { length } = parts;
  const moves = parts.map((part) => ((slope - whole.slopeWithout(part)) * (length - 1)) / length);
  // Problems far out on the axis carry most of the weight, so the slope rests on fewer than all.
  const carrying = 1 / sum(parts.map((part) => (part.xx / whole.xx) ** 2));
  return { moves, carrying };
}
