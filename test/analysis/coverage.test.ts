import { expect, it } from "vitest";
import { estimate } from "../../src/analysis/statistics/estimate.ts";
import { lowChiSquaredQuantile, studentQuantile } from "../../src/analysis/statistics/quantiles.ts";
import { Random } from "../../src/generators/random.ts";
import { coverage, SCENARIOS } from "../support/coverage.ts";

const intervalOf = (observations, { statistic, settings }) =>
  estimate(observations, statistic, settings).interval;
const valued = (...values) => values.map((low, at) => ({ problem: `${at}`, cell: "", low, high: low }));

it.each(SCENARIOS)("covers the $statistic: $data", (scenario) => {
  const [few, more] = [5, 20].map((size) => coverage(scenario, size, 250, intervalOf));
  const covered = (few.covered + more.covered) / 2;
  // Chance moves a share of 500 trials by about 0.012, so this allows 92% less two standard errors.
  expect(covered).toBeGreaterThan(0.895);
  if (!scenario.isCautious) expect(covered).toBeLessThan(0.995);
  expect(few.withheld).toBeLessThan(0.12);
  expect(more.withheld).toBeLessThan(0.02);
});

it.each([
  ["mean", "lognormal, σ 1, less 1"],
  ["mean", "counts, half of them 0"],
  ["slope", "4 cells, lognormal, σ 1"],
  ["slope", "each problem in 4 cells, lognormal, σ 1"],
])("covers a skewed %s with five problems: %s", (statistic, data) => {
  const scenario = SCENARIOS.find((one) => one.statistic === statistic && one.data === data);
  expect(coverage(scenario, 5, 1500, intervalOf).covered).toBeGreaterThan(0.935);
});

it.each([
  ["mean", "geometric counts †", 4],
  ["mean", "geometric counts †", 5],
  ["geometric mean", "Pareto", 3],
])("covers the %s of %s with %i problems", (statistic, data, size) => {
  const scenario = SCENARIOS.find((one) => one.statistic === statistic && one.data === data);
  expect(coverage(scenario, size, 2000, intervalOf).covered).toBeGreaterThan(0.93);
});

it("allows for larger counts behind a few 0s and 1s, and takes ten for a share", () => {
  const ones = (count) => estimate(valued(...Array(count).fill(1)), "mean").interval;
  // Twice the sum of five exponential draws, over their mean, is chi-squared with ten degrees of freedom.
  expect(ones(5)).toEqual({ low: expect.closeTo(0.025 ** (1 / 5), 8), high: expect.closeTo(10 / 3.247, 3) });
  expect(ones(10).high).toBe(1);
});

it.each(["mean", "geometric mean"] as const)("needs six equal values to give a %s no width", (statistic) => {
  expect(estimate(valued(2, 2, 2, 2, 2), statistic).withheld).toContain("six distinct problems");
  expect(estimate(valued(2, 2, 2, 2, 2, 2), statistic).interval).toEqual({ low: 2, high: 2 });
});

it("bounds a lone value among zeros as an exponential draw", () => {
  // An exponential draw falls below −ln(0.975) times its mean in 2.5% of cases.
  const { interval } = estimate(valued(0, 0, 0, 0, 10), "mean");
  expect(interval.high).toBeCloseTo(2 / -Math.log(0.975), 2);
});

it("gives a straight line its own slope, and flat problems no weight in the tail", () => {
  const lines = (level, ...slopes) =>
    [0.1, 0.2, 0.7].flatMap((x) =>
      valued(...slopes.map((slope) => level + slope * x)).map((one) => ({ ...one, x })),
    );
  const apart = lines(1, 3, 3, 3).map((one) => ({ ...one, problem: `${one.problem} ${one.x}` }));
  const three = expect.closeTo(3, 9);
  for (const observations of [apart, lines(1, 3, 3, 3, 3)])
    expect(estimate(observations, "slope").interval).toEqual({ low: three, high: three });
  const slopes = [0, 0, 0, 2, 3, 4, 5];
  const { high } = estimate(valued(...slopes), "mean").interval;
  expect(estimate(lines(0.3, ...slopes), "slope").interval.high).toBeCloseTo(high, 6);
});

it("gives the same estimate in any order", () => {
  const random = new Random("order");
  for (const { draw, statistic } of SCENARIOS) {
    const observations = [..."abcdef"].flatMap((problem) => draw(random, problem));
    const shuffled = random.sample(observations.length, observations.length).map((at) => observations[at]);
    expect(estimate(shuffled, statistic)).toEqual(estimate(observations, statistic));
  }
});

it("agrees with tables of Student's t, chi-squared and the binomial", () => {
  expect(studentQuantile(2)).toBeCloseTo(4.3027, 4);
  expect(lowChiSquaredQuantile(10)).toBeCloseTo(3.247, 3);
  const { interval } = estimate(valued(...[-1, -1, 0, 1, 1].map(Math.exp)), "geometric mean");
  expect(Math.log(interval.high)).toBeCloseTo(2.7764 / Math.sqrt(5), 4);
  expect(estimate(valued(-1, 0, 1), "mean").withheld).toContain("four distinct problems");
  expect(estimate(valued(1, 1, 1, 1, 1), "mean", { isShare: true }).interval).toEqual({
    low: expect.closeTo(0.025 ** (1 / 5), 8),
    high: 1,
  });
});

it("counts five seeds on one file as one problem", () => {
  const seeds = valued(2, 3, 4, 5, 6).map((one) => ({ ...one, problem: "file" }));
  expect(estimate(seeds, "mean")).toEqual({
    value: { low: 4, high: 4 },
    problems: 1,
    withheld: expect.stringContaining("only one"),
  });
});

it("keeps infinite values and ratios of zero", () => {
  expect(estimate(valued(1, 2, Infinity), "mean").value).toEqual({ low: Infinity, high: Infinity });
  expect(estimate(valued(1, 2, 0), "geometric mean").value).toEqual({ low: 0, high: 0 });
  expect(estimate(valued(0, 2, Infinity), "geometric mean").interval).toEqual({ low: 0, high: Infinity });
});

it("keeps a systematic error however many problems agree", () => {
  const { interval } = estimate(valued(...Array(100).fill(2)), "geometric mean", { systematicError: 0.1 });
  expect(interval.high).toBeCloseTo(2 * Math.exp(0.196), 4);
});

it("places a crossing between the x's, beyond an end, or nowhere", () => {
  const crossing = (ratio) =>
    estimate(
      [1, 2, 3].flatMap((x) => valued(ratio(x), ratio(x), ratio(x)).map((one) => ({ ...one, x }))),
      "crossing",
    );
  expect(crossing((x) => 2 ** (2.25 - x)).interval).toEqual({ low: 2.25, high: 2.25 });
  expect(crossing((x) => x / 10).interval).toEqual({ low: 3, high: Infinity });
  expect(crossing((x) => x * 10).interval).toEqual({ low: -Infinity, high: 1 });
  expect(crossing(() => 2).interval).toBeUndefined();
  expect(crossing((x) => (x === 2 ? 0.5 : 2)).interval).toBeUndefined();
});
