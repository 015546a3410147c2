import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { softAsHard } from "../../src/library/soft-as-hard-qcop.ts";
import { aCost, addHardSum, expectSolution, games } from "../support/games.ts";
import { generate, solveWith, toNetwork } from "../support/problems.ts";

const unaryGame = (top, quantifiers, ...costs) =>
  toNetwork({
    sizes: costs.map(({ length }) => length),
    functions: costs.map((each, x) => ({ scope: [x], costs: each })),
    top,
    quantifiers,
  });
const example22 = unaryGame(7, ["min", "max"], [0, 5], [1, 3]);

describe("the transformation", () => {
  it.each(["mended", "printed"])("solves Example 22 when %s", (reading) => {
    expect(softAsHard(example22, { reading }).solve().values).toEqual({ x0: 0, x1: 1, c0: 0, c1: 3, s: 3 });
  });

  it("gives s the A-cost (Theorem 5.1)", () => {
    fc.assert(
      fc.property(games(), fc.nat(127), fc.nat(12), (problem, bits, atMost) => {
        fc.pre(problem.sizes.reduce((product, size) => product * size, 1) <= 150);
        const { network, withSum } = addHardSum(problem, bits, atMost);
        const { s } = softAsHard(network).solve().values;
        expect(s === network.top ? Infinity : s + network.units.offset).toBe(aCost(problem, [], withSum));
      }),
      { numRuns: 100 },
    );
  });

  it("breaks Theorem 5.1 as printed, where a max player would choose a forbidden tuple", () => {
    // Example 22 with x1 = a at cost 4. Then max reaches k after either move.
    const network = unaryGame(7, ["min", "max"], [4, 5], [1, 3]);
    expect(softAsHard(network).solve().values.s).toBe(7);
    expect(softAsHard(network, { reading: "printed" }).solve().values.s).toBe(5);
    expect(solveWith(network, "soft-as-hard").status).toBe("infeasible");
  });
});

describe("the solver", () => {
  it("gives the A-cost and a solution of brute-force minimax", () => {
    fc.assert(
      fc.property(games(), (problem) =>
        expectSolution(problem, solveWith(toNetwork(problem), "soft-as-hard")),
      ),
      { numRuns: 150 },
    );
  });

  it("heeds a hard sum, and keeps a true bound wherever it stops", () => {
    const stops = fc.integer({ min: 1, max: 30 });
    fc.assert(
      fc.property(games(), fc.nat(127), fc.nat(6), stops, (problem, bits, atMost, nodes) => {
        const { network, withSum } = addHardSum(problem, bits, atMost);
        expectSolution(problem, solveWith(network, "soft-as-hard"), withSum);
        const { cost, lowerBound } = solveWith(network, "soft-as-hard", {}, { limits: { nodes } });
        expect(cost ?? Infinity).toBeGreaterThanOrEqual(aCost(problem, [], withSum));
        expect(lowerBound ?? -Infinity).toBeLessThanOrEqual(aCost(problem, [], withSum));
      }),
      { numRuns: 150 },
    );
  });

  it("propagates s < k back to the variables", () => {
    // The sum leaves x0 at most 5, so its second value goes at the root: the root, 1 + 2 moves, and 2 leaves.
    const network = unaryGame(7, ["min", "max"], [0, 6], [1, 3]);
    expect(solveWith(network, "soft-as-hard")).toMatchObject({ cost: 3, nodes: 6 });
  });

  const wholeTree = (n, d) => (d ** (n + 1) - 1) / (d - 1) + d ** n;
  // Four shares of 0 to 3 that sum to at most 4: C(8, 4), less the four that give one activity everything.
  const allocations = 70 - 4;
  it.each([
    ["qwcsp", { n: 6, d: 5, density: 0.4 }, wholeTree(6, 5)],
    ["coloring", { n: 6, d: 4, density: 0.6 }, wholeTree(6, 4)],
    ["allocation", { activities: 4, resources: 4, scenarios: 3 }, 1 + allocations + 2 * 3 * allocations],
    ["allocation", { activities: 10, resources: 8, scenarios: 7 }, 656_221],
  ])("visits QeCode's nodes on %s %j", (generator, params, nodes) => {
    const network = generate(generator, params);
    const { cost } = solveWith(network, "alpha-beta");
    expect(solveWith(network, "soft-as-hard")).toMatchObject({ nodes, cost });
  });
});
