// Seeded problems in the style of the race's families, as .wcsp text. `best` must never be tuned on them.
import { Random } from "../src/generators/random.ts";
import { assignments } from "../test/support/problems.ts";

/** Real costs are written with seven decimals, as the UAI reader rounds them. */
const SCALE = 1e7;
const TOP = 2 ** 50;

interface Problem {
  readonly sizes: number[];
  /** Each has a cost for every tuple, in lexicographic order. */
  readonly tables: { scope: number[]; costs: number[] }[];
}

const range = (count: number): number[] => [...new Array(count).keys()];
const scaled = (cost: number): number => Math.round(SCALE * cost);
const costOfChance = (chance: number): number => (chance > 0 ? scaled(-Math.log(chance)) : TOP);

function gridEdges(side: number): number[][] {
  return range(side * side).flatMap((x) => [
    ...(x % side > 0 ? [[x - 1, x]] : []),
    ...(x >= side ? [[x - side, x]] : []),
  ]);
}

/** A spin glass: neighbours want to agree or to differ, far more strongly than each spin leans one way. */
function ising(random: Random, side: number): Problem {
  const either = (scope: number[], pattern: number[], most: number): Problem["tables"][0] => {
    const [cost, dear] = [scaled(most * random.next()), random.below(2)];
    return { scope, costs: pattern.map((kind) => (kind === dear ? cost : 0)) };
  };
  const fields = range(side * side).map((x) => either([x], [0, 1], 2));
  const couplings = gridEdges(side).map((scope) => either(scope, [0, 1, 1, 0], 10));
  return { sizes: fields.map(() => 2), tables: [...fields, ...couplings] };
}

/** An image of a few regions, seen through noise, in which neighbours pay for taking different labels. */
function potts(random: Random, side: number, labels: number): Problem {
  const centres = range(2 * labels).map(() => [side * random.next(), side * random.next()]);
  const pixels = range(side * side).map((x) => {
    const distances = centres.map(([row, column]) => Math.hypot(row - x / side, column - (x % side)));
    const truth = distances.indexOf(Math.min(...distances)) % labels;
    return { scope: [x], costs: range(labels).map((a) => scaled(3 * random.next() + (a === truth ? 0 : 1))) };
  });
  const borders = gridEdges(side).map((scope) => {
    const cost = scaled(1.5 * random.next());
    return { scope, costs: range(labels).flatMap((a) => range(labels).map((b) => (a === b ? 0 : cost))) };
  });
  return { sizes: pixels.map(() => labels), tables: [...pixels, ...borders] };
}

/** Rare diseases and observed findings. Each finding is a noisy or of its causes, written as a chain of ternary tables. */
function diagnosis(random: Random, diseases: number, findings: number): Problem {
  const tables = range(diseases).map((x) => {
    const prior = 0.001 + 0.05 * random.next();
    return { scope: [x], costs: [1 - prior, prior].map(costOfChance) };
  });
  let count = diseases;
  for (const _ of range(findings)) {
    const leak = 0.001 * random.next();
    tables.push({ scope: [count++], costs: [1 - leak, leak].map(costOfChance) });
    for (const cause of random.sample(3 + random.below(12), diseases)) {
      const strength = 0.1 + 0.8 * random.next();
      const chances = [1, 0, 0, 1, 1 - strength, strength, 0, 1];
      tables.push({ scope: [cause, count - 1, count++], costs: chances.map(costOfChance) });
    }
    tables.push({ scope: [count - 1], costs: random.below(5) === 0 ? [0, TOP] : [TOP, 0] });
  }
  return { sizes: range(count).map(() => 2), tables };
}

/** Photographs along an orbit, each taken by one of three cameras or dropped. Near ones compete for a camera. */
function satellite(random: Random, photographs: number, reach: number): Problem {
  const tables = range(photographs).map((x) => ({
    scope: [x],
    costs: [0, 0, 0, [1, 2, 5, 1000][random.below(4)]],
  }));
  const sameCamera = range(4).flatMap((a) => range(4).map((b) => (a === b && a < 3 ? TOP : 0)));
  for (const y of range(photographs))
    for (let x = Math.max(0, y - reach); x < y; x++)
      if (random.below(2) === 0) tables.push({ scope: [x, y], costs: sameCamera });
  return { sizes: range(photographs).map(() => 4), tables };
}

/** As many stores as warehouses, with no geometry behind the supply costs. */
function warehouses(random: Random, count: number): Problem {
  const opening = range(count).map((x) => ({ scope: [x], costs: [0, 5000 + random.below(10_000)] }));
  const supply = range(count).flatMap((store) => [
    { scope: [count + store], costs: range(count).map(() => 1000 + random.below(4000)) },
    ...range(count).map((x) => ({
      scope: [x, count + store],
      costs: range(2 * count).map((cell) => (cell === x ? TOP : 0)),
    })),
  ]);
  return { sizes: range(2 * count).map((x) => (x < count ? 2 : count)), tables: [...opening, ...supply] };
}

function asWcsp({ sizes, tables }: Problem): string {
  const allowed = (costs: number[]): number[] => costs.filter((cost) => cost < TOP);
  const top = tables.reduce((sum, { costs }) => sum + Math.max(...allowed(costs)), 1);
  const functions = tables.map(({ scope, costs }) => {
    const tuples = Array.from(assignments(scope.map((x) => sizes[x])), (tuple) => [...tuple]);
    const rows = costs.flatMap((cost, cell) =>
      cost === 0 ? [] : [[...tuples[cell], Math.min(cost, top)].join(" ")],
    );
    return [`${scope.length} ${scope.join(" ")} 0 ${rows.length}`, ...rows].join("\n");
  });
  const heading = `unseen ${sizes.length} ${Math.max(...sizes)} ${tables.length} ${top}`;
  return `${[heading, sizes.join(" "), ...functions].join("\n")}\n`;
}

const FAMILIES: [string, (random: Random, ...sizes: number[]) => Problem, number[][]][] = [
  ["grids", ising, [[12], [18], [24]]],
  [
    "vision",
    potts,
    [
      [16, 2],
      [24, 5],
      [40, 8],
    ],
  ],
  [
    "medical diagnosis",
    diagnosis,
    [
      [120, 20],
      [200, 35],
      [300, 50],
    ],
  ],
  [
    "satellite scheduling",
    satellite,
    [
      [60, 10],
      [150, 14],
    ],
  ],
  ["warehouses", warehouses, [[30], [60]]],
];

export function* unseenProblems(seed: number): Generator<{ family: string; name: string; text: string }> {
  for (const [family, make, allSizes] of FAMILIES) {
    for (const sizes of allSizes) {
      const name = [make.name, ...sizes].join("-");
      yield { family, name, text: asWcsp(make(new Random(`${name} ${seed}`), ...sizes)) };
    }
  }
}
