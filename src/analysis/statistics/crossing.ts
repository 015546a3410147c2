import { countDistinct, groupsOf, partOf, picked, type Sample } from "./sample.ts";
import { ANYTHING, type Bounds, type Estimate, type Fit } from "./types.ts";

/** Bounds on the logarithm of the ratio at one x. Straight lines between knots make a band. */
interface Knot extends Bounds {
  readonly x: number;
}

/** Estimates of the logarithm of the ratio, which the crossing is found from. */
export interface LogRatio {
  readonly of: (sample: Sample) => Estimate;
  /** How many named problems `of` needs for an interval. */
  readonly fewestProblems: number;
  /** Its slope over all x's, where that can be fitted. */
  readonly trend: () => Fit | undefined;
}

/** The x at which a ratio passes 1. Its interval holds every x at which the ratio's own interval holds 1. */
export function fitCrossing(sample: Sample, logRatio: LogRatio): Fit {
  const pooled = groupsAlongX(sample, logRatio.fewestProblems);
  const groups = pooled.length >= 2 ? pooled : groupsAlongX(sample, 1);
  if (groups.length < 2 || groups.some(({ x }) => !Number.isFinite(x))) {
    return {
      value: ANYTHING,
      withheld: "A crossing needs at least two different, finite values of its parameter.",
    };
  }
  const fits = groups.map(({ members }) => logRatio.of(members));
  const curve = fits.map(({ value }, at) => ({ ...value, x: groups[at].x }));
  const band = fits.map(({ interval = ANYTHING }, at) => ({ ...interval, x: groups[at].x }));

  const direction = directionOf(band, () => logRatio.trend()?.interval);
  if (direction === 0) {
    const apparent =
      sideOf(curve[0]) === sideOf(curve[curve.length - 1]) ? 0 : directionOf(curve, () => undefined);
    return {
      value: apparent === 0 ? ANYTHING : crossingOf(rising(curve, apparent)),
      withheld:
        pooled.length < 2
          ? "There are too few problems to compare the ratio at two places on the axis."
          : "The data do not show one place, or one side, at which the ratio passes 1.",
    };
  }
  const [risingBand, risingCurve] = [rising(band, direction), rising(curve, direction)];
  return {
    value: crossingOf(risingCurve),
    interval: {
      low: firstReach(risingBand, risingCurve),
      high: -firstReach(mirrored(risingBand), mirrored(risingCurve)),
    },
  };
}

interface Group {
  readonly x: number;
  readonly members: Sample;
}

/** One group for each x, except that an x with too few problems is pooled with its neighbours. */
function groupsAlongX(sample: Sample, fewest: number): Group[] {
  const xs = sample.x ?? sample.low.map(() => 0);
  const pools: number[][] = [];
  let open: number[] = [];
  for (const positions of groupsOf(xs).sort(([one], [other]) => xs[one] - xs[other])) {
    open = open.concat(positions);
    if (countDistinct(picked(sample.problem, open)) < fewest) continue;
    pools.push(open);
    open = [];
  }
  if (open.length > 0) pools.push((pools.pop() ?? []).concat(open));
  return pools.map((positions) => {
    const own = picked(xs, positions);
    return {
      members: partOf(sample, positions),
      x: own[0] + own.reduce((total, x) => total + (x - own[0]), 0) / own.length,
    };
  });
}

/** 1 if the bounds are above zero, −1 if they are below it, and otherwise 0. */
function sideOf({ low, high }: Bounds): number {
  if (low > 0) return 1;
  return high < 0 ? -1 : 0;
}

/** 1 if the band rises through zero, −1 if it falls, and 0 if the data cannot tell. */
function directionOf(band: readonly Knot[], trend: () => Bounds | undefined): number {
  const [first, last] = [band[0], band[band.length - 1]];
  const sides = band.map(sideOf).filter((side) => side !== 0);
  const changes = sides.filter((side, at) => at > 0 && side !== sides[at - 1]).length;
  if (changes > 0) return changes === 1 ? -sides[0] : 0;
  if (sideOf(first) !== sideOf(last)) return sideOf(last) - sideOf(first);
  if (sides.length < band.length) return 0;
  // The ratio never nears 1, so it can only cross beyond the end toward which it clearly draws closer.
  return sideOf(trend() ?? ANYTHING) || sideOf({ low: last.low - first.high, high: last.high - first.low });
}

function rising(knots: readonly Knot[], direction: number): readonly Knot[] {
  return direction > 0 ? knots : knots.map(({ x, low, high }) => ({ x, low: -high, high: -low }));
}

/** Turns a rising band half a circle, so that its last reach of zero becomes its first. */
function mirrored(knots: readonly Knot[]): Knot[] {
  return knots.map(({ x, low, high }) => ({ x: -x, low: -high, high: -low })).reverse();
}

/** The share of a straight step that lies below zero. If an end is infinite, the least that it can be. */
function shareBelow(from: number, to: number): number {
  if (from < 0 === to < 0) return from < 0 ? 1 : 0;
  return Number.isFinite(from - to) ? -Math.min(from, to) / Math.abs(from - to) : 0;
}

/** A noisy curve may pass zero several times, so its stretches below zero are laid end to end. */
function crossingOf(curve: readonly Knot[]): Bounds {
  const earliest = (knots: readonly Knot[]): number => {
    if (knots[0].high > 0 && knots.every(({ high }) => high >= 0)) return -Infinity;
    let x = knots[0].x;
    for (let at = 1; at < knots.length; at++) {
      x += (knots[at].x - knots[at - 1].x) * shareBelow(knots[at - 1].high, knots[at].high);
    }
    return x;
  };
  return { low: earliest(curve), high: -earliest(mirrored(curve)) };
}

/** The least x at which the top of a rising band reaches zero. */
function firstReach(band: readonly Knot[], curve: readonly Knot[]): number {
  const at = band.findIndex(({ high }) => high >= 0);
  if (at < 0) return band[band.length - 1].x;
  if (at === 0) return -Infinity;
  const [from, to] = [band[at - 1], band[at]];
  const step = to.x - from.x;
  const share = shareBelow(from.high, to.high);
  // The true curve may bow above the straight step, and then it reaches zero sooner.
  const bow = bendNear(curve, at) * step * step * share * (1 - share);
  const sooner = bow / (to.high - from.high);
  return from.x + step * (sooner < share ? share - sooner : 0);
}

/** Twice the greatest second divided difference around the step that ends at `end`. Two knots cannot show one. */
function bendNear(curve: readonly Knot[], end: number): number {
  const slopeTo = (at: number): number =>
    (curve[at].high - curve[at - 1].high) / (curve[at].x - curve[at - 1].x);
  const bends = [end - 1, end]
    .filter((at) => at >= 1 && at + 1 < curve.length)
    .map((at) => (slopeTo(at) - slopeTo(at + 1)) / (curve[at + 1].x - curve[at - 1].x))
    .filter(Number.isFinite);
  return bends.length === 0 ? Infinity : 2 * Math.max(0, ...bends);
}
