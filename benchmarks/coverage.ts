// Prints the table of docs/intervals.md: how often intervals hold the truth. Give the number of trials to change it,
// and then a pattern such as "^mean" to print only some rows.
import { estimate, type Observation, type Statistic } from "../src/analysis/statistics/estimate.ts";
import { Random } from "../src/generators/random.ts";
import { coverage, type Method, SAMPLE_SIZES, SCENARIOS } from "../test/support/coverage.ts";

const TRIALS = Number(process.argv[2] ?? 2000);
const WANTED = new RegExp(process.argv[3] ?? "");
const RESAMPLES = 400;

/** The percentile bootstrap of a mean, which takes every observation for a problem of its own. */
const percentileBootstrap: Method = (observations, { statistic }, random) => {
  const [scale, unscale] = statistic === "mean" ? [Number, Number] : [Math.log, Math.exp];
  const quantile = (end: "low" | "high", share: number): number => {
    const values = Float64Array.from(observations, (observation) => scale(observation[end]));
    const means = new Float64Array(RESAMPLES + 1);
    for (let resample = 0; resample <= RESAMPLES; resample++) {
      for (let at = 0; at < values.length; at++) means[resample] += values[random.below(values.length)];
    }
    return unscale(means.sort()[share * RESAMPLES] / values.length);
  };
  return { low: quantile("low", 0.025), high: quantile("high", 0.975) };
};

const closedForm: Method = (observations, { statistic, settings }) =>
  estimate(observations, statistic, settings).interval;
const percent = (share: number): string => (100 * share).toFixed(0);

console.log(`| statistic | data | ${SAMPLE_SIZES.join(" | ")} | bootstrap, 5 | bootstrap, 20 |`);
console.log(`|${" --- |".repeat(SAMPLE_SIZES.length + 4)}`);
for (const scenario of SCENARIOS.filter(({ statistic, data }) => WANTED.test(`${statistic} ${data}`))) {
  const ours = SAMPLE_SIZES.map((size) => {
    const { covered, withheld } = coverage(scenario, size, TRIALS, closedForm);
    if (withheld > 0.95) return "withheld";
    return withheld < 0.01 ? percent(covered) : `${percent(covered)} (${percent(withheld)})`;
  });
  const isMean = scenario.statistic === "mean" || scenario.statistic === "geometric mean";
  const theirs = [5, 20].map((size) =>
    isMean ? percent(coverage(scenario, size, TRIALS / 2, percentileBootstrap).covered) : "",
  );
  console.log(`| ${[scenario.statistic, scenario.data, ...ours, ...theirs].join(" | ")} |`);
}

const random = new Random("speed");
const observations: Observation[] = Array.from({ length: 500 }, (_, at) => {
  const [over, under] = [random.next(), random.next()];
  return {
    problem: String(random.next()),
    cell: `n=${at % 10}`,
    x: at % 10,
    low: over,
    high: over,
    under: { low: under, high: under },
  };
});
const statistics: Statistic[] = ["mean", "geometric mean", "ratio of means", "slope", "factor", "crossing"];
const start = process.cpuUsage();
for (let round = 0; round < 3000; round++) estimate(observations, statistics[round % statistics.length]);
console.log(
  `\n3,000 estimates of 500 observations took ${(process.cpuUsage(start).user / 1e6).toFixed(2)} s of CPU time.`,
);
