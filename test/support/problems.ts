// Small random problems as plain data, with a brute-force reference that shares no code with src/.

import { Random } from "../../src/generators/random.ts";
import { GENERATORS } from "../../src/generators/registry.ts";
import { NetworkBuilder } from "../../src/model/builder.ts";
import { configureSolver } from "../../src/solvers/registry.ts";
import { solveNetwork } from "../../src/solvers/solve.ts";
import { shrinkingProblems } from "./shrinking.ts";

export function* assignments(sizes, prefix = []) {
  if (prefix.length === sizes.length) yield prefix;
  else for (let a = 0; a < sizes[prefix.length]; a++) yield* assignments(sizes, [...prefix, a]);
}

export function costOf({ sizes, functions, top = Infinity }, assignment) {
  let total = 0;
  for (const { scope, costs } of functions)
    total += costs[scope.reduce((at, x) => at * sizes[x] + assignment[x], 0)];
  return total < top ? total : Infinity;
}

export function optimumOf(problem) {
  let best = Infinity;
  for (const assignment of assignments(problem.sizes)) best = Math.min(best, costOf(problem, assignment));
  return best;
}

export function toNetwork({ sizes, functions, top, quantifiers }) {
  const builder = new NetworkBuilder(sizes);
  for (const { scope, costs } of functions) builder.addTable(scope, costs);
  return builder.build({ upperBound: top, quantifiers });
}

const COST_STYLES = {
  unit: (random) => random.below(2),
  small: (random) => random.below(6),
  spread: (random) => (random.below(3) === 0 ? 0 : 10 ** random.below(4) + random.below(3)),
  negative: (random) => random.below(9) - 4,
  large: (random) => random.below(3) * 2 ** 42 + random.below(3),
  nearLimit: (random) => random.below(3) * 2 ** 47 + random.below(3),
};

export function randomProblem(
  seed,
  { styles = Object.keys(COST_STYLES), arities, variables = 7, tree = false } = {},
) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const sizes = Array.from({ length: 1 + random.below(variables) }, () => pick([1, 2, 2, 3, 3, 3, 4]));
  const style = COST_STYLES[pick(styles)];
  const forbidden = pick([0, 0, 0.05, 0.3]);
  const mix = arities ?? pick([[2], [1, 2, 2, 2], [0, 1, 2, 2, 2, 3, 4]]);
  const scopes = tree
    ? sizes.flatMap((_, x) => (x > 0 && random.below(6) > 0 ? [[x], [x, random.below(x)]] : [[x]]))
    : Array.from({ length: random.below(3 * sizes.length + 1) }, () =>
        random.sample(Math.min(pick(mix), sizes.length), sizes.length),
      );
  const functions = scopes.map((scope) => ({
    scope,
    costs: Array.from({ length: scope.reduce((cells, x) => cells * sizes[x], 1) }, () =>
      random.next() < forbidden ? Infinity : style(random),
    ),
  }));
  const optimum = optimumOf({ sizes, functions });
  return { sizes, functions, top: optimum + pick([Infinity, Infinity, 0, 1, 3]) };
}

/** Mixed and one-value domains, no functions, components, wide tables, forbidden tuples, tight tops, huge costs. */
export function problems(shape) {
  return shrinkingProblems((seed) => randomProblem(seed, shape));
}

export function generate(name, params, seed = 1) {
  const generator = GENERATORS[name];
  return generator.generate(generator.params.parse(params), new Random(seed), { record() {} });
}

export function solveWith(network, name, options = {}, settings = {}) {
  return solveNetwork(network, configureSolver(name, options), settings);
}
