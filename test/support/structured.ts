// Random problems with the structure that best looks for, as plain data, and a way to run its parts in small steps.
import { Random } from "../../src/generators/random.ts";
import { Decomposition } from "../../src/solvers/best/decomposition.ts";
import { bestOptions } from "../../src/solvers/best/options.ts";
import { Arena } from "../../src/solvers/kernels/arena.ts";
import { Run } from "../../src/solvers/run/run.ts";
import { Structure } from "../../src/solvers/structure/structure.ts";
import { assignments } from "./problems.ts";

const arena = new Arena();

/** Each gives the functions of a problem, from its domain sizes and ways to draw scopes and tables. */
const KINDS = {
  sparse: ({ many, near, table, cost }) => many(2.2, () => table(near(2), cost)),
  grid: ({ sizes, table, cost }) => {
    const side = Math.ceil(Math.sqrt(sizes.length));
    return sizes.flatMap((_, x) => [x - 1, x - side].filter((y) => y >= 0).map((y) => table([y, x], cost)));
  },
  wide: ({ many, near, table, cost, random }) =>
    many(1, () => table(near(2 + random.below(3)), () => (random.below(3) === 0 ? cost() : 0))),
  hard: ({ many, near, table, cost, random }) =>
    many(1.8, () => table(near(2 + random.below(2)), () => (random.below(5) === 0 ? Infinity : cost()))),
  // The last variable of a scope is often a function of the others, and a table often a sum of two smaller ones.
  functional: ({ sizes, many, near, table, cost, random }) =>
    many(1.2, () => {
      const scope = near(2 + random.below(3));
      const drawn = new Map();
      const once = (key, draw) => drawn.get(`${key}`) ?? drawn.set(`${key}`, draw()).get(`${key}`);
      const follows = (tuple) =>
        tuple.at(-1) === once(["last", tuple.slice(0, -1)], () => random.below(sizes[scope.at(-1)]));
      const sum = (tuple) => once(["tail", tuple.slice(1)], cost) + once(["head", tuple.slice(0, -1)], cost);
      return table(scope, random.below(3) === 0 ? (tuple) => (follows(tuple) ? cost() : Infinity) : sum);
    }),
  // Value 0 drops a task, which costs something and conflicts with nothing.
  scheduling: ({ sizes, many, near, table, cost, random }) => [
    ...sizes.map((_, x) => table([x], ([a]) => (a === 0 ? 1 + 3 * cost() : 0))),
    ...many(3, () =>
      table(near(random.below(6) === 0 ? 3 : 2), (tuple) =>
        tuple.includes(0) || random.below(3) === 0 ? 0 : Infinity,
      ),
    ),
  ],
};

export const STRUCTURES = Object.keys(KINDS);

export function structuredProblem(seed, variables, kind = STRUCTURES[seed % STRUCTURES.length]) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const domains = pick([[2], [2, 2, 3], [2, 3, 3, 4], [1, 2, 3]]);
  const sizes = Array.from({ length: variables }, () => pick(domains));
  const range = pick([2, 5, 100, 1e7, 2 ** 36]);
  const cost = () => random.below(range);
  const reach = Math.min(variables, pick([5, 8, 14]));
  const near = (arity) => {
    const first = random.below(variables);
    return random.sample(arity, reach).map((offset) => (first + offset) % variables);
  };
  const table = (scope, costOf) => ({
    scope,
    costs: Array.from(assignments(scope.map((x) => sizes[x])), costOf),
  });
  const many = (perVariable, make) => Array.from({ length: Math.round(perVariable * variables) }, make);
  const unary = sizes.flatMap((_, x) => (random.below(2) === 0 ? [] : [table([x], cost)]));
  return { sizes, functions: [...unary, ...KINDS[kind]({ sizes, many, near, table, cost, random })] };
}

/**
 * Solves by decomposition alone, in rounds so short that buckets are split and searches are cut off, which `best`
 * itself does only on large networks. Returns the run, and the lower bound after each round.
 */
export function solveInShortRounds(network, options = {}) {
  const run = new Run(network, { arena });
  const decomposition = new Decomposition(
    Structure.of(run),
    bestOptions.parse({ ...options, simplification: false }),
  );
  const bounds = [];
  for (let round = 500; run.lowerBound < run.upperBound; round *= 1.6) {
    decomposition.playRound(round);
    bounds.push(run.lowerBound);
  }
  return { run, bounds };
}
