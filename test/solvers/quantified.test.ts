import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { QUANTIFIED_SOLVERS } from "../../src/solvers/quantified/solvers.ts";
import { aCost, addHardSum, expectSolution, games } from "../support/games.ts";
import { generate, solveWith, toNetwork } from "../support/problems.ts";

const SOLVERS = [
  ...Object.keys(QUANTIFIED_SOLVERS).map((name) => [name, {}]),
  ["qac-adv-binary", { reading: "printed" }],
  ["qac-adv-binary", { quantifier: "own" }],
  ["best", {}],
];

describe.each(SOLVERS)("%s %j", (name, options) => {
  it("gives the A-cost and a solution of brute-force minimax", () => {
    fc.assert(
      fc.property(games(), (problem) =>
        expectSolution(problem, solveWith(toNetwork(problem), name, options)),
      ),
    );
  });

  it("heeds a hard sum, and keeps a true bound wherever it stops", () => {
    fc.assert(
      fc.property(
        games(),
        fc.nat(127),
        fc.nat(6),
        fc.integer({ min: 1, max: 30 }),
        (problem, bits, atMost, nodes) => {
          const { network, withSum } = addHardSum(problem, bits, atMost);
          expectSolution(problem, solveWith(network, name, options), withSum);
          const { cost, lowerBound } = solveWith(network, name, options, { limits: { nodes } });
          expect(cost ?? Infinity).toBeGreaterThanOrEqual(aCost(problem, [], withSum));
          expect(lowerBound ?? -Infinity).toBeLessThanOrEqual(aCost(problem, [], withSum));
        },
      ),
      { numRuns: 150 },
    );
  });

  const fn = (scope, ...costs) => ({ scope, costs });
  it.each([
    [
      12,
      [3, 2, 3],
      "max min max",
      99,
      [fn([0, 1, 2], 10, 5, 4, 11, 8, 6, 7, 2, 1, 7, 4, 2, 6, 1, 0, 8, 5, 3)],
      10,
      [0, 0, 0],
    ],
    [16, [2, 2], "max min", 59, [fn([0], 50, 0), fn([1], 9, 0), fn([0, 1], 0, 0, 0, 59)], 50, [0, 1]],
    [19, [2, 2], "min max", 10, [fn([0], 3, 0), fn([1], 2, 0), fn([0, 1], 0, 7, 0, 0)], 2, [1, 0]],
    [22, [2, 2], "min max", 7, [fn([0], 0, 5), fn([1], 1, 3)], 3, [0, 1]],
  ])("solves Example %i", (_, sizes, quantifiers, top, functions, cost, assignment) => {
    const network = toNetwork({ sizes, functions, top, quantifiers: quantifiers.split(" ") });
    expect(solveWith(network, name, options)).toMatchObject({ cost, assignment });
  });
});

it("prunes in Example 19 by AC what NC cannot", () => {
  const functions = [
    { scope: [0], costs: [3, 0] },
    { scope: [1], costs: [2, 0] },
    { scope: [0, 1], costs: [0, 7, 0, 0] },
  ];
  const network = toNetwork({ sizes: [2, 2], functions, top: 10, quantifiers: ["min", "max"] });
  expect(solveWith(network, "qac").nodes).toBeLessThan(solveWith(network, "qnc").nodes);
});

it.each([
  ["qwcsp", { n: 9, d: 5, density: 0.4 }, 4_394_531],
  ["coloring", { n: 10, d: 4, density: 0.4 }, 2_446_677],
  ["allocation", { activities: 10, resources: 8, scenarios: 7 }, 656_221],
])("minimax visits QeCode's nodes on %s, and the others agree with it", (generator, params, nodes) => {
  const network = generate(generator, params);
  const whole = solveWith(network, "minimax");
  expect(whole.nodes).toBe(nodes);
  for (const [name, options] of SOLVERS.slice(1))
    expect(solveWith(network, name, options).cost).toBe(whole.cost);
});

it("best agrees with qac-adv-binary where its buckets must be split", () => {
  for (let seed = 0; seed < 10; seed++) {
    const network = generate("qwcsp", { n: 11, d: 4, density: 0.8 }, seed);
    expect(solveWith(network, "best").cost).toBe(solveWith(network, "qac-adv-binary").cost);
  }
});

it("a plain solver refuses a game, and names those that fit", () => {
  expect(() => solveWith(generate("coloring", { n: 4, d: 3, density: 1 }), "edac")).toThrow(
    /quantified. Use one of: best, minimax, alpha-beta/,
  );
});
