// Simulated studies whose true answers are known, for the coverage test and the coverage benchmark.
import type { Bounds, Observation, Settings, Statistic } from "../../src/analysis/statistics/estimate.ts";
import { Random } from "../../src/generators/random.ts";

export const SAMPLE_SIZES = [3, 5, 10, 20, 50];

export interface Scenario {
  readonly statistic: Statistic;
  readonly data: string;
  readonly truth: number;
  /** Draws the observations of one problem, or of one problem in each cell. */
  readonly draw: (random: Random, problem: string) => Observation[];
  readonly settings?: Settings;
  /** The data are heavy-tailed, discrete or stopped, so an interval may cover far more often than asked. */
  readonly isCautious?: boolean;
}

const normal = (random) =>
  Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
const lognormal = (random, sigma) => Math.exp(sigma * normal(random));
const exponential = (random) => -Math.log(1 - random.next());
const exactly = (value) => ({ low: value, high: value });
const stoppedAt = (limit, value) => (value > limit ? { low: limit, high: Infinity } : exactly(value));
const times = (count, make) => Array.from({ length: count }, make);
const XS = [1, 2, 3, 4];

const single = (value) => (random, problem) => [{ problem, cell: "", ...exactly(value(random)) }];
const pair = (problem, cell, over, under) => ({ problem, cell, ...exactly(over), under: exactly(under) });
const inCells = (bounds) => (random, problem) =>
  XS.map((x) => ({ problem: `${problem} ${x}`, cell: `${x}`, x, ...bounds(random, x) }));
const valuesInCells = (value) => inCells((random, x) => exactly(value(random, x)));
const seeded = (value) => (random, problem) => {
  const own = normal(random);
  return times(5, () => ({ problem, cell: "", ...exactly(value(own + 0.3 * normal(random))) }));
};
const atEveryX = (value) => (random, problem) => {
  const [level, tilt] = [normal(random), normal(random)];
  return XS.map((x) => ({
    problem,
    cell: `${x}`,
    x,
    ...exactly(value(x, level + 0.3 * tilt * x + 0.3 * normal(random))),
  }));
};
/** A problem keeps its hardness, which is drawn once, at every x. */
const hardAtEveryX = (hardnessOf, value) => (random, problem) => {
  const hard = hardnessOf(random);
  return XS.map((x) => ({ problem, cell: `${x}`, x, ...exactly(hard * value(random, x)) }));
};
/** Its mean is 2. */
const weibull = (random) => exponential(random) ** 2;
/** Its index is 2.5, and its mean 5/3. */
const pareto = (random) => Math.exp(exponential(random) / 2.5);
/** Its mean is 1.9. */
const oneInTenHard = (random) => exponential(random) * (random.next() < 0.1 ? 10 : 1);
const hardness = (sigma, noise) => (random) => {
  const hard = lognormal(random, sigma);
  return { ...exactly(2 * hard * lognormal(random, noise)), under: exactly(hard * lognormal(random, noise)) };
};
const pairs = (bounds) => (random, problem) => [{ problem, cell: "", ...bounds(random) }];
const of = (statistic, rows): Scenario[] =>
  rows.map(([data, truth, draw, rest]) => ({ statistic, data, truth, draw, ...rest }));
const cautious = { isCautious: true };

/** A dagger marks a shape that was kept back to check the methods, as docs/intervals.md describes. */
export const SCENARIOS: readonly Scenario[] = [
  ...of("mean", [
    ["normal", 0, single(normal)],
    ["normal, far from 0", 10, single((random) => 10 + normal(random))],
    ["exponential", 1, single(exponential), cautious],
    ["lognormal, σ 1", Math.exp(0.5), single((random) => lognormal(random, 1)), cautious],
    ["lognormal, σ 2", Math.exp(2), single((random) => lognormal(random, 2)), cautious],
    ["lognormal, σ 1, less 1", Math.exp(0.5) - 1, single((random) => lognormal(random, 1) - 1), cautious],
    [
      "difference of lognormals",
      Math.exp(0.5),
      single(
        (random) =>
          lognormal(random, 1) * (2 * lognormal(random, 0.5) - lognormal(random, 0.5)) * Math.exp(-0.125),
      ),
      cautious,
    ],
    [
      "counts, half of them 0",
      2.5,
      single((random) => (random.next() < 0.5 ? 0 : 5 * exponential(random))),
      cautious,
    ],
    ["5 seeds a problem", 0, seeded(Number)],
    ["4 cells", 25, valuesInCells((random, x) => 10 * x + x * normal(random))],
    [
      "lognormal, σ 1, stopped",
      Math.exp(0.5),
      pairs((random) => stoppedAt(5, lognormal(random, 1))),
      cautious,
    ],
    ["Weibull", 2, single(weibull), cautious],
    ["Pareto", 5 / 3, single(pareto), cautious],
    ["one in ten is 10 times harder", 1.9, single(oneInTenHard), cautious],
    ["1 less an exponential", 0, single((random) => 1 - exponential(random))],
    ["Weibull less an exponential", 1, single((random) => weibull(random) - exponential(random)), cautious],
    [
      "lognormal, σ 1.5, less 1",
      Math.exp(1.125) - 1,
      single((random) => lognormal(random, 1.5) - 1),
      cautious,
    ],
    ["chi-squared, less 2 †", -1, single((random) => normal(random) ** 2 - 2), cautious],
    [
      "lognormal, σ 1.2, less a normal †",
      Math.exp(0.72),
      single((random) => lognormal(random, 1.2) - normal(random)),
      cautious,
    ],
    [
      "100 less a lognormal, σ 0.8 †",
      100 - Math.exp(0.32),
      single((random) => 100 - lognormal(random, 0.8)),
      cautious,
    ],
    [
      "geometric counts †",
      1 / Math.expm1(0.5),
      single((random) => Math.floor(2 * exponential(random))),
      cautious,
    ],
    [
      "4 cells, difference of exponentials †",
      5,
      valuesInCells((random, x) => x * (3 * exponential(random) - exponential(random))),
      cautious,
    ],
    ...[0.02, 0.5, 0.9].map((share) => [
      `share of ${share}`,
      share,
      single((random) => Number(random.next() < share)),
      { ...cautious, settings: { isShare: true } },
    ]),
  ]),
  ...of("geometric mean", [
    ["lognormal, σ 1", 1, single((random) => lognormal(random, 1))],
    ["lognormal, σ 2", 1, single((random) => lognormal(random, 2))],
    ["exponential", Math.exp(-0.5772156649), single(exponential)],
    ["Pareto", Math.E, single((random) => Math.exp(exponential(random)))],
    ["5 seeds a problem", 1, seeded(Math.exp)],
    [
      "5 unnamed copies",
      1,
      (random, problem) =>
        seeded(Math.exp)(random, problem).map((one, copy) => ({ ...one, problem: `${problem} ${copy}` })),
      { settings: { repeats: 5 } },
    ],
    ["4 cells", Math.exp(2.5), valuesInCells((random, x) => Math.exp(x + normal(random)))],
    ["each problem in 4 cells", Math.exp(2.5), atEveryX((x, noise) => Math.exp(x + noise))],
    ["stopped", 1, pairs((random) => stoppedAt(3, lognormal(random, 1))), cautious],
  ]),
  ...of("ratio of means", [
    ["paired, σ 1", 2, pairs(hardness(1, 0.5))],
    ["paired, σ 2", 2, pairs(hardness(2, 0.5))],
    ["unrelated, σ 1", 2, pairs(hardness(0, 1))],
    ["unrelated, σ 2", 2, pairs(hardness(0, 2))],
    [
      "σ 1.5 over σ 1",
      Math.exp(0.625),
      (random, problem) => {
        const hard = lognormal(random, 1);
        return [pair(problem, "", hard ** 1.5, hard)];
      },
      cautious,
    ],
    [
      "4 cells, each 4 times harder",
      2,
      inCells((random, x) => {
        const { low, under } = hardness(1, 0.5)(random);
        return { ...exactly(low * 4 ** x), under: exactly(under.low * 4 ** x) };
      }),
    ],
    [
      "stopped",
      2,
      pairs((random) => {
        const { low, under } = hardness(1, 0.5)(random);
        return { ...stoppedAt(10, low), under };
      }),
      cautious,
    ],
  ]),
  ...of("slope", [
    ["4 cells, growing spread", 2, valuesInCells((random, x) => 2 * x + x * normal(random))],
    [
      "4 cells, lognormal, σ 1",
      Math.exp(0.5),
      valuesInCells((random, x) => x * lognormal(random, 1)),
      cautious,
    ],
    [
      "4 cells, lognormal, σ 2",
      Math.exp(2),
      valuesInCells((random, x) => x * lognormal(random, 2)),
      cautious,
    ],
    [
      "4 cells, lognormal, σ 1, less 1",
      Math.exp(0.5) - 1,
      valuesInCells((random, x) => x * (lognormal(random, 1) - 1)),
      cautious,
    ],
    [
      "each problem in 4 cells, lognormal, σ 1",
      Math.exp(0.545),
      hardAtEveryX(
        (random) => lognormal(random, 1),
        (random, x) => x * lognormal(random, 0.3),
      ),
      cautious,
    ],
    ["4 cells, doubling, Weibull", 9.2, valuesInCells((random, x) => 2 ** x * weibull(random)), cautious],
    ["4 cells, falling, Pareto", -5 / 3, valuesInCells((random, x) => (5 - x) * pareto(random)), cautious],
    [
      "4 cells, one in ten is 10 times harder",
      1.9,
      valuesInCells((random, x) => x * oneInTenHard(random)),
      cautious,
    ],
    ["4 cells, a rising share", 0.2, valuesInCells((random, x) => Number(random.next() < 0.2 * x)), cautious],
    [
      "4 cells, exponential, stopped",
      1,
      inCells((random, x) => stoppedAt(12, x * exponential(random))),
      cautious,
    ],
    [
      "each problem in 4 cells, Weibull",
      2,
      hardAtEveryX(weibull, (random, x) => x * exponential(random)),
      cautious,
    ],
    [
      "scattered x, exponential",
      1,
      pairs((random) => {
        const x = 1 + 3 * random.next();
        return { x, ...exactly(x * exponential(random)) };
      }),
      cautious,
    ],
    [
      "4 cells, square law, chi-squared †",
      5,
      valuesInCells((random, x) => (x * normal(random)) ** 2),
      cautious,
    ],
    ["4 cells, flat, lognormal, σ 1.5 †", 0, valuesInCells((random) => lognormal(random, 1.5)), cautious],
    [
      "4 cells, difference of exponentials †",
      2,
      valuesInCells((random, x) => x * (3 * exponential(random) - exponential(random))),
      cautious,
    ],
    [
      "each problem in 4 cells, doubling †",
      4.6 * Math.exp(0.125),
      hardAtEveryX(exponential, (random, x) => 2 ** x * lognormal(random, 0.5)),
      cautious,
    ],
    ["each problem in 4 cells", 2, atEveryX((x, noise) => 2 * x + noise)],
    [
      "scattered x",
      2,
      pairs((random) => {
        const x = exponential(random);
        return { x, ...exactly(2 * x + normal(random)) };
      }),
    ],
  ]),
  ...of("factor", [
    ["4 cells, σ 2", 2, valuesInCells((random, x) => 2 ** x * lognormal(random, 2))],
    ["each problem in 4 cells", 2, atEveryX((x, noise) => 2 ** x * Math.exp(noise))],
    ["stopped", 2, inCells((random, x) => stoppedAt(60, 2 ** x * lognormal(random, 1))), cautious],
  ]),
  ...of("crossing", [
    ["straight, σ 1", 2.4, valuesInCells((random, x) => Math.exp(2 * (x - 2.4) + normal(random))), cautious],
    ["curved, σ 0.05", 1.5, valuesInCells((random, x) => (1.5 / x) ** 2 * lognormal(random, 0.05)), cautious],
    ["each problem in 4 cells", 2, atEveryX((x, noise) => Math.exp(3 * (x - 2) + noise)), cautious],
    [
      "beyond the last x",
      4.5,
      valuesInCells((random, x) => Math.exp(x - 4.5 + 0.5 * normal(random))),
      cautious,
    ],
    [
      "of means",
      3,
      inCells((random, x) => {
        const { low, under } = hardness(1, 0.3)(random);
        return { ...exactly((low / 2) * 4 ** (x - 3)), under };
      }),
      cautious,
    ],
    [
      "stopped",
      2.4,
      inCells((random, x) => stoppedAt(20, Math.exp(2 * (x - 2.4) + normal(random)))),
      cautious,
    ],
  ]),
];

export type Method = (observations: Observation[], scenario: Scenario, random: Random) => Bounds | undefined;

/** The share of the given intervals that hold the truth, and the share of trials in which none was given. */
export function coverage(scenario: Scenario, size: number, trials: number, method: Method) {
  const name = `${scenario.statistic} ${scenario.data} ${size}`;
  const [forData, forMethod] = [new Random(name), new Random(`method ${name}`)];
  let given = 0;
  let covering = 0;
  for (let trial = 0; trial < trials; trial++) {
    const observations = times(size, (_, problem) => scenario.draw(forData, `${problem}`)).flat();
    const interval = method(observations, scenario, forMethod);
    if (interval === undefined) continue;
    given++;
    if (interval.low <= scenario.truth && scenario.truth <= interval.high) covering++;
  }
  return { covered: covering / given, withheld: 1 - given / trials, given };
}
