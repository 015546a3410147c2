import fc from "fast-check";
import { expect, it } from "vitest";
import { Random } from "../../src/generators/random.ts";
import { evaluate } from "../../src/model/network.ts";
import { DenseSearch } from "../../src/solvers/best/dense-search.ts";
import { bestOptions } from "../../src/solvers/best/options.ts";
import { Probing } from "../../src/solvers/best/probing.ts";
import { isExistentialConsistent } from "../../src/solvers/consistency/checkers.ts";
import { layOut } from "../../src/solvers/dense/dense-layout.ts";
import { DenseSubproblem } from "../../src/solvers/dense/dense-subproblem.ts";
import { Arena } from "../../src/solvers/kernels/arena.ts";
import { LARGEST_TOP } from "../../src/solvers/kernels/dense-kernels.ts";
import { Run } from "../../src/solvers/run/run.ts";
import { Arcs } from "../../src/solvers/state/arcs.ts";
import {
  assignments,
  costOf,
  generate,
  optimumOf,
  problems,
  randomProblem,
  solveWith,
  toNetwork,
} from "../support/problems.ts";
import { shrinkingProblems } from "../support/shrinking.ts";

const arena = new Arena();
const BINARY = { arities: [0, 1, 2, 2, 2], styles: ["unit", "small", "spread", "negative", "large"] };
const binary = problems(BINARY);
const anyOptions = fc.record({
  ...Object.fromEntries(
    Object.entries(bestOptions.parse({})).flatMap(([key, value]) =>
      value === true ? [[key, fc.boolean()]] : [],
    ),
  ),
  branching: fc.constantFrom("split", "binary"),
  learning: fc.constantFrom("auto", "always", "never"),
  kernel: fc.constantFrom("simd", "simd", "plain"),
  directionalOrder: fc.constantFrom("by-cost", "index"),
});

/** Domains of several SIMD words and of unlike sizes, which reach every path of the kernels. */
function wideProblem(seed) {
  const random = new Random(seed);
  const sizes = Array.from({ length: 5 }, () => [2, 3, 7, 12, 19, 37][random.below(6)]);
  const [forbidden, scale] = [[0, 0.1, 0.5][random.below(3)], [1, 1, 2 ** 17, 2 ** 30][random.below(4)]];
  const cost = () => (random.next() < forbidden ? Infinity : scale * random.below(6) + random.below(2));
  const scopes = Array.from({ length: 12 }, () => random.sample(1 + Math.min(1, random.below(4)), 5));
  return {
    sizes,
    functions: scopes.map((scope) => ({
      scope,
      costs: Array.from({ length: scope.reduce((cells, x) => cells * sizes[x], 1) }, cost),
    })),
  };
}

it("finds the optimum that enumeration finds, with any of its parts", () => {
  fc.assert(
    fc.property(fc.oneof(binary, binary, problems()), anyOptions, (problem, options) => {
      const { cost, assignment } = solveWith(toNetwork(problem), "best", options, { arena });
      expect(cost ?? Infinity).toBe(optimumOf(problem));
      if (cost !== null) expect(costOf(problem, assignment)).toBe(cost);
    }),
    { numRuns: 4 * fc.readConfigureGlobal().numRuns },
  );
});

it("agrees with the plain solvers on large domains", () => {
  fc.assert(
    fc.property(shrinkingProblems(wideProblem), anyOptions, (problem, options) => {
      const network = toNetwork(problem);
      const { cost, assignment } = solveWith(network, "best", { ...options, kernel: "simd" }, { arena });
      expect(cost).toBe(solveWith(network, "ac-star-2001").cost);
      if (cost !== null) expect(costOf(problem, assignment)).toBe(cost);
    }),
  );
});

/** The dense subproblem, in the shape that the checkers read. */
function asState(problem, network) {
  const arcs = new Arcs(network, 1);
  const variables = Int32Array.from(network.domainSizes.keys());
  for (const x of variables) if (problem.isAssigned(x)) arcs.detach(x);
  return {
    arcs,
    variables: variables.filter((x) => !problem.isAssigned(x)),
    futureCount: problem.futureCount,
    bound: problem.bound,
    top: network.top,
    domains: { list: (x) => problem.valuesOf(x) },
    unaryCost: (x, a) => problem.unaryCost(x, a),
    binaryCost: (arc, a, b) =>
      arc & 1 ? problem.binaryCost(arc >> 1, b, a) : problem.binaryCost(arc >> 1, a, b),
  };
}

it.each([32, 64])(
  "the %i-bit kernels reach EDAC* and keep every cost, through decisions and their undoing",
  (bits) => {
    fc.assert(
      fc.property(binary, fc.nat(), (given, seed) => {
        const network = toNetwork(given);
        fc.pre(network.top <= LARGEST_TOP[bits]);
        const { domainSizes, edges, top } = network;
        const options = {
          top,
          bits,
          order: [...domainSizes.keys()],
          weights: edges.map(() => 1),
          eliminatesDominated: false,
        };
        const problem = new DenseSubproblem(new Run(network), layOut(network, arena, options));
        const random = new Random(seed);
        const barred = [];
        const check = (isConsistent) => {
          if (isConsistent) expect(isExistentialConsistent(asState(problem, network))).toBe(true);
          const isOpen = (x) => !problem.isAssigned(x);
          for (const values of assignments(domainSizes)) {
            if (barred.some(([x, a]) => values[x] === a)) continue;
            let total = isConsistent
              ? values.reduce((sum, a, x) => sum + problem.unaryCost(x, a), problem.bound)
              : Infinity;
            edges.forEach(({ x, y }, edge) => {
              if (total < Infinity && isOpen(x) && isOpen(y))
                total += problem.binaryCost(edge, values[x], values[y]);
            });
            if ((total < top ? total : Infinity) !== evaluate(network, values))
              expect.unreachable(`${values} costs ${total}`);
          }
          return isConsistent;
        };
        const explore = (depth) => {
          for (let child = 0; child < 2 && depth < 2 && problem.futureCount > 0; child++) {
            const x = [...domainSizes.keys()].filter((y) => !problem.isAssigned(y))[
              random.below(problem.futureCount)
            ];
            const a = problem.valuesOf(x)[random.below(problem.sizeOf(x))];
            problem.save();
            barred.push([x, a]);
            problem.remove(x, a, a + 1);
            if (check(problem.propagate())) explore(depth + 1);
            barred.pop();
            problem.restore();
          }
        };
        if (check(problem.propagate())) explore(0);
      }),
      // Here an existential support rises, and an extension takes it back to zero.
      { examples: [[randomProblem(909187890, BINARY), 724372643]] },
    );
  },
);

it("probing and pausing keep both bounds true", () => {
  const options = bestOptions.parse({});
  for (let seed = 0; seed < 25; seed++) {
    const network = generate("uicop", { n: 9, d: 4, density: 0.7 }, seed);
    const optimum = solveWith(network, "edac").cost;
    const run = new Run(network, { arena });
    const main = new DenseSearch(run, options, arena);
    const probing = new Probing(run, options);
    while (!main.search(run.checks + 300) && run.lowerBound < run.upperBound) {
      probing.advance(20_000);
      expect(run.lowerBound).toBeLessThanOrEqual(optimum);
    }
    expect([run.upperBound, evaluate(network, run.solution)]).toEqual([optimum, optimum]);
  }
});

it("turns to elimination on a long, narrow network", () => {
  const random = new Random(1);
  const sizes = new Array(150).fill(3);
  const scopes = sizes.flatMap((_, x) => [1, 2, 4].flatMap((gap) => (x >= gap ? [[x - gap, x]] : [])));
  const network = toNetwork({
    sizes,
    functions: scopes.map((scope) => ({ scope, costs: Array.from({ length: 9 }, () => random.below(10)) })),
  });
  const limits = { checks: 1e8 };
  expect(solveWith(network, "best", {}, { limits })).toMatchObject({
    status: "optimal",
    cost: solveWith(network, "bucket-elimination").cost,
  });
  expect(solveWith(network, "best", { elimination: false }, { limits }).status).toBe("limit");
});
