import { sampleCorrelation } from "simple-statistics";

/** Ranks from 1. Tied values share the mean of their ranks. */
export function averageRanks(values: readonly number[]): number[] {
  return values.map((value) => {
    const below = values.filter((other) => other < value).length;
    const tied = values.filter((other) => other === value).length;
    return below + (tied + 1) / 2;
  });
}

/** Spearman's coefficient: the correlation of average ranks. Undefined when either side is flat. */
export function spearman(one: readonly number[], other: readonly number[]): number | undefined {
  if (isFlat(one) || isFlat(other)) return undefined;
  return sampleCorrelation(averageRanks(one), averageRanks(other));
}

export function isFlat(values: readonly number[]): boolean {
  return values.every((value) => value === values[0]);
}

/** Gantan's Equation 4.1, which needs distinct ranks: ties go to the lower index. */
export function spearmanByIndex(one: readonly number[], other: readonly number[]): number {
  const rankOf = (values: readonly number[], at: number): number =>
    values.filter((value, index) => value < values[at] || (value === values[at] && index < at)).length;
  const squares = one.reduce((sum, _, at) => sum + (rankOf(one, at) - rankOf(other, at)) ** 2, 0);
  return 1 - (6 * squares) / (one.length * (one.length ** 2 - 1));
}
