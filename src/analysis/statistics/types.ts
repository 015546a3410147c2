/** A value known to lie between two ends. Either may be infinite, and neither is ever NaN. */
export interface Bounds {
  readonly low: number;
  readonly high: number;
}

/** A name that is only compared with others of its kind. A number may stand for the text, and is quicker to compare. */
export type Name = string | number;

/** One measured value. Its ends are equal unless a run was stopped. */
export interface Observation extends Bounds {
  /** The unit of sampling: repeated seeds and copies of one file share it. */
  readonly problem: Name;
  /** Its parameter cell. */
  readonly cell: Name;
  /** Its place on the axis of a slope or a crossing. */
  readonly x?: number;
  /** For a ratio of means, `low` and `high` are the numerator's and this is the denominator's. */
  readonly under?: Bounds;
}

export type Statistic = "mean" | "geometric mean" | "ratio of means" | "slope" | "factor" | "crossing";

export interface Estimate {
  /** The least and the greatest that the statistic can be, however the stopped runs would have ended. */
  readonly value: Bounds;
  /** The 95% interval. */
  readonly interval?: Bounds;
  /** How many distinct problems it rests on. */
  readonly problems: number;
  /** A sentence that says why there is no interval. */
  readonly withheld?: string;
}

export interface Settings {
  /** The standard deviation of a bias that all values share. For ratios it is on the scale of logarithms. */
  readonly systematicError?: number;
  /** Each observation may be one of this many copies of a problem whose name is not known. */
  readonly repeats?: number;
  /** Whether the values are known to be true or false, and so can be nothing but 0 or 1. */
  readonly isShare?: boolean;
}

/** An estimate before its problems are counted. */
export type Fit = Omit<Estimate, "problems">;

export const ANYTHING: Bounds = { low: -Infinity, high: Infinity };

/** Fewer problems say next to nothing about their spread. */
export const FEWEST_PROBLEMS = 3;

/** Five values all fall in one half of their distribution in 1 sample of 32, which is more often than an end may miss. */
export const FEWEST_TO_SHOW_NO_SPREAD = 6;
