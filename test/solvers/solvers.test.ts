import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Arena } from "../../src/solvers/kernels/arena.ts";
import { configureSolver, SOLVERS } from "../../src/solvers/registry.ts";
import { searchOptions } from "../../src/solvers/search/options.ts";
import { costOf, generate, optimumOf, problems, solveWith, toNetwork } from "../support/problems.ts";

const isSound = (name) => SOLVERS[name].isSound?.(configureSolver(name).options) ?? true;
// The others take only some networks, and have tests of their own.
const general = Object.keys(SOLVERS).filter(
  (name) => !["pfc-mrdac", "dpl"].includes(name) && !name.startsWith("printed-"),
);
const arena = new Arena();

function expectOptimum(problem, name, options) {
  const optimum = optimumOf(problem);
  const { status, cost, lowerBound, assignment } = solveWith(toNetwork(problem), name, options, { arena });
  if (optimum === Infinity) expect([status, cost, assignment]).toEqual(["infeasible", null, null]);
  else
    expect([status, cost, lowerBound, costOf(problem, assignment)]).toEqual([
      "optimal",
      optimum,
      optimum,
      optimum,
    ]);
}

it.each(general.filter(isSound))("%s finds the optimum that enumeration finds", (name) => {
  fc.assert(fc.property(problems(), (problem) => expectOptimum(problem, name)));
});

it("finds the optimum with any sound choice of parts", () => {
  const choices = Object.entries(searchOptions.shape).flatMap(([key, option]) => {
    const { options, type } = option.unwrap();
    if (type === "boolean") return [[key, fc.boolean()]];
    return options === undefined ? [] : [[key, fc.constantFrom(...options)]];
  });
  const parts = fc
    .record({ ...Object.fromEntries(choices), iterations: fc.constantFrom(1, 3, 100) })
    .map((options) => {
      const usesMarginals = options.valueOrder === "marginals";
      return {
        ...options,
        consistency: usesMarginals && options.consistency === "none" ? "forward" : options.consistency,
        treePruning: usesMarginals && options.treePruning !== "off" ? "exact" : "off",
        onOff: usesMarginals && options.onOff,
        radicalPruning: false,
      };
    });
  fc.assert(
    fc.property(problems(), parts, (problem, options) => expectOptimum(problem, "edac", options)),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
});

it("agrees across solvers on domains large enough to split", () => {
  for (let seed = 0; seed < 6; seed++) {
    const network = generate("skewed", { n: 6, d: 14, density: 0.9, tightness: 0.9 }, seed);
    const costs = ["nc", "best", "vac"].map((name) => solveWith(network, name).cost);
    expect(new Set(costs).size).toBe(1);
  }
});

it.each(general.filter((name) => !isSound(name)))("%s reports a true cost, and no proof", (name) => {
  fc.assert(
    fc.property(problems(), (problem) => {
      const { status, cost, lowerBound, assignment } = solveWith(toNetwork(problem), name, {}, { arena });
      expect([status, lowerBound]).toEqual(["unproven", null]);
      if (cost !== null) expect(costOf(problem, assignment)).toBe(cost);
    }),
  );
});

it("published tree pruning waits for a first solution", () => {
  // Messages converge at once to zero, and the greedy completion breaks the first constraint.
  const differ = (x, y) => ({ scope: [x, y], costs: [1, 0, 0, 1] });
  const triangle = toNetwork({
    sizes: [2, 2, 2],
    functions: [differ(0, 1), differ(1, 2), differ(0, 2)],
    top: 2,
  });
  expect(solveWith(triangle, "xac-tp").cost).toBe(1);
  expect(solveWith(triangle, "xac-tp-exact").cost).toBe(1);
});

it("published tree pruning is then fooled by cycles, and the exact form is not", () => {
  const networks = Array.from({ length: 100 }, (_, seed) =>
    generate("skewed", { n: 7, d: 4, density: 0.6, tightness: 0.6 }, seed),
  );
  const misses = (name) =>
    networks.filter(
      (network) => solveWith(network, name, {}, { arena }).cost !== solveWith(network, "bnb").cost,
    );
  expect(misses("xac-tp").length).toBeGreaterThan(0);
  expect(misses("xac-tp-exact")).toEqual([]);
});

it.each(general)("%s solves A then B as it solves B then A", (name) => {
  const a = generate("skewed", { n: 7, d: 4, density: 0.6, tightness: 0.6 });
  const b = generate("skewed", { n: 5, d: 7, density: 1, tightness: 0.8 });
  const inOrder = (networks, shared = new Arena()) =>
    networks.map((network) => ({
      ...solveWith(network, name, {}, { arena: shared }),
      cpuSeconds: 0,
      wallSeconds: 0,
    }));
  expect(inOrder([a, b])).toEqual(inOrder([b, a]).reverse());
});

describe("limits", () => {
  const network = generate("skewed", { n: 14, d: 5, density: 0.8, tightness: 0.6 });
  const optimum = solveWith(network, "best").cost;

  it.each(["bnb", "ac-star-2001", "edac", "vac", "xac"])(
    "%s stops at its node limit with a solution and a bound",
    (name) => {
      const outcome = solveWith(network, name, {}, { limits: { nodes: 40 } });
      expect([outcome.status, outcome.nodes]).toEqual(["limit", 40]);
      expect(outcome.cost).toBeGreaterThanOrEqual(optimum);
      expect(outcome.lowerBound).toBeLessThanOrEqual(optimum);
    },
  );

  it.each(["ac-star-3", "edac", "vac", "xac"])("%s stops inside its first propagation", (name) => {
    for (const limits of [{ checks: 200 }, { seconds: 1e-9 }]) {
      const outcome = solveWith(network, name, {}, { limits });
      expect([outcome.status, outcome.nodes, outcome.cost]).toEqual(["limit", 0, null]);
    }
  });

  it.each(general.filter(isSound))("%s never claims a bound above the optimum, wherever it stops", (name) => {
    fc.assert(
      fc.property(problems(), fc.integer({ min: 1, max: 400 }), (problem, checks) => {
        const { lowerBound } = solveWith(toNetwork(problem), name, {}, { arena, limits: { checks } });
        expect(lowerBound ?? -Infinity).toBeLessThanOrEqual(optimumOf(problem));
      }),
      { numRuns: 100 },
    );
  });
});

it.each(["best", "edac"])("%s solves a chain of 20,000 variables", (name) => {
  const sizes = new Array(20_000).fill(2);
  const functions = sizes.slice(1).map((_, x) => ({ scope: [x, x + 1], costs: [2, 1, 1, 3] }));
  expect(solveWith(toNetwork({ sizes, functions }), name)).toMatchObject({ status: "optimal", cost: 19_999 });
});

it("best solves a long chain with uneven costs", () => {
  const sizes = new Array(4000).fill(3);
  const costsOf = (x) => Array.from({ length: 9 }, (_, cell) => (x * x + 7 * cell * cell + x * cell) % 11);
  const network = toNetwork({
    sizes,
    functions: sizes.slice(1).map((_, x) => ({ scope: [x, x + 1], costs: costsOf(x) })),
  });
  const { cost } = solveWith(network, "edac");
  expect(solveWith(network, "best", {}, { limits: { checks: 2e8 } })).toMatchObject({
    status: "optimal",
    cost,
  });
});

it("draws its random value order from the seed", () => {
  const network = generate("skewed", { n: 8, d: 5, density: 0.5, tightness: 0.5 });
  const nodes = [1, 1, 2].map((seed) => solveWith(network, "bnb", { valueOrder: "random" }, { seed }).nodes);
  expect(nodes[0]).toBe(nodes[1]);
  expect(nodes[0]).not.toBe(nodes[2]);
});
