/** Each end of a 95% interval may miss this often. */
const TAIL = 0.025;

/** The normal distribution has `TAIL` of its mass above this. */
export const NORMAL_QUANTILE = 1.959963984540054;

/** From here up, three terms of Stirling's series are accurate to about twelve digits. */
const LEAST_FOR_STIRLING = 20;
/** Each halves the range in which a quantile lies, so this many reach the precision of a double. */
const BISECTIONS = 50;

/** Stirling's series, which is accurate for large x, and Γ(x + 1) = x Γ(x) to get there. */
function logGamma(x: number): number {
  if (x < LEAST_FOR_STIRLING) return logGamma(x + 1) - Math.log(x);
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/** The beta distribution function, by the continued fraction of Abramowitz and Stegun (1964, 26.5.8). */
function betaBelow(x: number, a: number, b: number, logBeta: number): number {
  if (x > (a + 1) / (a + b + 2)) return 1 - betaBelow(1 - x, b, a, logBeta);
  let fraction = 1;
  // The terms needed grow with the square root of the smaller parameter, and are folded from the last one back.
  for (let m = 10 + Math.ceil(3 * Math.sqrt(Math.min(a, b))); m >= 0; m--) {
    const even = ((m + 1) * (b - m - 1) * x) / ((a + 2 * m + 1) * (a + 2 * m + 2));
    const odd = -((a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1));
    fraction = 1 + odd / (1 + even / fraction);
  }
  return Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta) / (a * fraction);
}

const known = new Map<string, number>();

/** The value with `tail` of a beta distribution below it. The other quantiles here are special cases. */
export function lowBetaQuantile(a: number, b: number, tail: number = TAIL): number {
  const key = `${a} ${b} ${tail}`;
  const remembered = known.get(key);
  if (remembered !== undefined) return remembered;
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  let [low, high] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (betaBelow(middle, a, b, logBeta) < tail) low = middle;
    else high = middle;
  }
  known.set(key, low);
  return low;
}

/** Degrees of freedom are kept to three digits, so that few quantiles need to be computed. */
function rounded(freedom: number): number {
  return Number(Math.max(1, freedom).toPrecision(3));
}

/** Student's t distribution has `TAIL` of its mass above this. */
export function studentQuantile(freedom: number): number {
  const degrees = rounded(freedom);
  return Math.sqrt(degrees * (1 / lowBetaQuantile(degrees / 2, 0.5, 2 * TAIL) - 1));
}

/** The chi-squared distribution has `TAIL` of its mass below this. It is the limit of a scaled beta. */
export function lowChiSquaredQuantile(freedom: number): number {
  const large = 1e7;
  return 2 * large * lowBetaQuantile(rounded(freedom) / 2, large);
}
