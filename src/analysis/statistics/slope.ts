import { type Margins, marginsOf, spanning, withoutMargins } from "./margins.ts";
import { oneStratum, type Point, strataBy, sum } from "./points.ts";
import { ANYTHING, type Fit, type Settings } from "./types.ts";

/** The least-squares slope. It is a weighted sum, so each end takes the ends that its weights favour. */
export function fitSlope(points: readonly Point[], settings: Required<Settings>): Fit {
  const { repeats, systematicError } = settings;
  const xs = points.map(({ x }) => x);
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
  const isPaired = points[points.length - 1].problem + 1 < points.length;
  const strata = isPaired ? undefined : strataBy(points, ({ x }) => x, repeats);

  const slopeAt = (sign: number): Margins => {
    const ys = points.map(({ low, high }, at) => {
      const y = offsets[at] * sign > 0 ? high : low;
      return offsets[at] === 0 && !Number.isFinite(y) ? Number.NaN : y;
    });
    const terms = ys.map((y, at) => (offsets[at] === 0 ? 0 : (offsets[at] * y) / spread));
    const slope = sum(terms);
    if (!Number.isFinite(slope)) return withoutMargins(slope);
    if (strata !== undefined) return marginsOf(slope, terms, strata, repeats);
    return jackknife(slope, points, offsets, ys, repeats);
  };
  const least = slopeAt(-1);
  const greatest = points.every(({ low, high }) => low === high) ? least : slopeAt(1);
  // A bias that is the same at every x leaves a slope alone, so each end of the axis is given its own.
  const fit = spanning(least, greatest, (systematicError * Math.SQRT2) / width);
  if (least.below < Infinity && greatest.above < Infinity) return fit;
  return { value: fit.value, withheld: "The trend rests on a single problem." };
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
  points: readonly Point[],
  offsets: readonly number[],
  ys: readonly number[],
  repeats: number,
): Margins {
  const whole = new LineSums();
  const parts: LineSums[] = [];
  points.forEach(({ problem }, at) => {
    parts[problem] ??= new LineSums();
    // An unbounded value at the very middle of the axis has no weight in the slope.
    if (Number.isNaN(ys[at])) return;
    parts[problem].add(offsets[at], ys[at]);
    whole.add(offsets[at], ys[at]);
  });
  const { length } = parts;
  const terms = parts.map((part) => ((slope - whole.slopeWithout(part)) * (length - 1)) / length);
  // Problems far out on the axis carry most of the weight, so the slope rests on fewer than all.
  const carrying = 1 / sum(parts.map((part) => (part.xx / whole.xx) ** 2));
  return marginsOf(slope, terms, oneStratum(length), repeats, carrying / repeats);
}
