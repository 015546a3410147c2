import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { Random } from "../../src/generators/random.ts";
import { edgeTable, evaluate } from "../../src/model/network.ts";
import { Arena } from "../../src/solvers/kernels/arena.ts";
import { Run } from "../../src/solvers/run/run.ts";
import { simplify } from "../../src/solvers/structure/simplify.ts";
import { Structure } from "../../src/solvers/structure/structure.ts";
import { assignments, costOf, optimumOf, solveWith, toNetwork } from "../support/problems.ts";
import { shrinkingProblems } from "../support/shrinking.ts";
import { STRUCTURES, solveInShortRounds, structuredProblem } from "../support/structured.ts";

const small = shrinkingProblems((seed) =>
  structuredProblem(seed, 4 + (Math.floor(seed / STRUCTURES.length) % 4)),
);
const seeds = (count) => [...new Array(count).keys()];
const arena = new Arena();

/** Each takes the memory from the last. */
const structureOf = (problem, seed = 0) => Structure.of(new Run(toNetwork(problem), { arena, seed }));

function withTree(problem, seed = 0) {
  const structure = structureOf(problem, seed);
  structure.kernels.startOrders();
  structure.kernels.improveOrder(0);
  structure.kernels.buildTree();
  return structure;
}

function withSearch(problem, mostTuples, cacheBytes = 1e7) {
  const structure = withTree(problem);
  const { kernels, run } = structure;
  const isExact = kernels.planUpTo(mostTuples);
  const bound = kernels.startSearch(1 / 64, cacheBytes, 1e8);
  const costUnder = (limit) =>
    kernels.searchUnder(limit, Infinity) ? costOf(problem, structure.assignment) : Infinity;
  return { kernels, run, isExact, bound, costUnder };
}

function costIn({ kernels, values }, assignment) {
  values.set(assignment);
  return kernels.cost();
}

/** Soft tables on every pair of the variables, but for the pairs that `skips` names. */
function clique(count, skips) {
  const scopes = seeds(count).flatMap((y) => seeds(y).map((x) => [x, y]));
  return scopes.filter((scope) => !skips(scope)).map((scope, at) => ({ scope, costs: [at + 1, 0, 0, 1] }));
}

function grid(side, range) {
  const random = new Random(side);
  const sizes = new Array(side * side).fill(2);
  const scopes = sizes.flatMap((_, x) => [
    ...(x % side > 0 ? [[x - 1, x]] : []),
    ...(x >= side ? [[x - side, x]] : []),
  ]);
  const spinGlass = (cost, agree) => (agree ? [0, cost, cost, 0] : [cost, 0, 0, cost]);
  return {
    sizes,
    functions: scopes.map((scope) => ({ scope, costs: spinGlass(random.below(range), random.below(2)) })),
  };
}

it("exact elimination gives the optimum, through tables of many blocks", () => {
  for (const seed of seeds(6)) {
    const { sizes, functions } = structuredProblem(seed, 9, "wide");
    const random = new Random(seed);
    const scope = random.sample(8, 9);
    const costs = Array.from(assignments(scope.map((x) => sizes[x])), () => random.below(50));
    const problem = { sizes, functions: [...functions, { scope, costs }] };
    expect(withSearch(problem, Infinity).bound).toBe(optimumOf(problem));
  }
});

describe("simplifying", () => {
  function simplified(sizes, functions) {
    const structure = structureOf({ sizes, functions });
    simplify(structure, structure.run.upperBound);
    return structure.networkBelow(structure.run.upperBound);
  }

  it("keeps the optimum, and lifts each solution at its own cost", () => {
    fc.assert(
      fc.property(small, (problem) => {
        const structure = structureOf(problem);
        const { top } = structure.run.network;
        const lift = simplify(structure, top);
        const simpler = structure.networkBelow(top);
        let least = Infinity;
        for (const values of assignments(simpler.domainSizes)) {
          const cost = evaluate(simpler, values);
          if (cost >= top) continue;
          if (costOf(problem, lift(Int32Array.from(values))) !== cost) expect.unreachable(`${values}`);
          least = Math.min(least, cost);
        }
        expect(least).toBe(optimumOf(problem));
      }),
    );
  });

  it("splits a table that is a sum, and no other", () => {
    const others = clique(7, ([, y]) => y < 3);
    const wideTablesLeft = (costs) =>
      simplified(new Array(7).fill(2), [{ scope: [0, 1, 2], costs }, ...others]).wide.length;
    expect(wideTablesLeft([0, 1, 4, 2, 3, 4, 9, 7])).toBe(0);
    expect(wideTablesLeft([0, 1, 1, 0, 1, 0, 0, 1])).toBe(1);
  });

  it("replaces a variable that follows from another, however many neighbours it has", () => {
    const functions = [{ scope: [0, 1], costs: [0, Infinity, Infinity, 1] }, ...clique(6, ([, y]) => y < 2)];
    expect(simplified(new Array(6).fill(2), functions).domainSizes).toHaveLength(5);
  });
});

describe("cost shifting", () => {
  it("keeps every cost, and forbids only values that cannot beat the bound", () => {
    fc.assert(
      fc.property(small, fc.boolean(), (problem, isTight) => {
        const structure = structureOf(problem);
        const { kernels, run } = structure;
        const optimum = optimumOf(problem);
        kernels.startShifting();
        for (const _ of seeds(5)) expect(kernels.sweep()).toBeLessThanOrEqual(optimum);
        if (optimum === Infinity) return;
        // Simplifying is the way to the shifted costs.
        kernels.useShifted(isTight ? optimum + 1 : Infinity);
        const lift = simplify(structure, run.upperBound);
        const simpler = structure.networkBelow(run.upperBound);
        const { domainSizes, unary, edges, wide } = simpler;
        const tables = [
          unary,
          ...edges.map((edge) => edgeTable(simpler, edge)),
          ...wide.map((fn) => fn.storedCosts()),
        ];
        expect(tables.every((costs) => costs.every((cost) => cost >= 0))).toBe(true);
        let least = Infinity;
        for (const values of assignments(domainSizes)) {
          const cost = costIn(structure, values);
          if (cost < Infinity && costOf(problem, lift(Int32Array.from(values))) !== cost)
            expect.unreachable(`${values}`);
          least = Math.min(least, cost);
        }
        expect(least).toBe(optimum);
      }),
    );
  });

  it("is exact on a chain, and the optimum can be read off it", () => {
    const random = new Random(3);
    const functions = seeds(7).map((x) => ({
      scope: [x, x + 1],
      costs: seeds(9).map(() => random.below(1000)),
    }));
    const problem = { sizes: new Array(8).fill(3), functions };
    const structure = structureOf(problem);
    const { kernels } = structure;
    kernels.startShifting();
    expect(kernels.sweep()).toBe(optimumOf(problem));
    kernels.sweep();
    kernels.roundShifted();
    expect(costOf(problem, structure.assignment)).toBe(optimumOf(problem));
  });
});

describe("elimination orders", () => {
  /** Follows the best order on plain sets, and tells `visit` of each variable before it goes. */
  function follow(problem, checks, visit) {
    const { kernels, run } = structureOf(problem);
    kernels.startOrders();
    const tuples = kernels.improveOrder(checks);
    const neighbours = new Map(problem.sizes.map((_, x) => [x, new Set()]));
    const join = (scope) => {
      for (const x of scope) for (const y of scope) if (x !== y) neighbours.get(x).add(y);
    };
    for (const { x, y } of run.network.edges) join([x, y]);
    for (const { scope } of run.network.wide) join(scope);
    for (const step of problem.sizes.keys()) {
      const x = kernels.variableInOrder(step);
      visit(x, neighbours);
      join(neighbours.get(x));
      for (const y of neighbours.get(x)) neighbours.get(y).delete(x);
      neighbours.delete(x);
    }
    return tuples;
  }

  it("start with min-fill, and count its tuples", () => {
    for (const seed of seeds(12)) {
      const problem = structuredProblem(seed, 20);
      let counted = 0;
      const tuples = follow(problem, 0, (x, neighbours) => {
        const fillOf = (around) =>
          [...around].flatMap((y) => [...around].filter((z) => y < z && !neighbours.get(y).has(z))).length;
        expect(fillOf(neighbours.get(x))).toBe(Math.min(...Array.from(neighbours.values(), fillOf)));
        counted += [x, ...neighbours.get(x)].reduce((product, y) => product * problem.sizes[y], 1);
      });
      expect(tuples).toBe(counted);
    }
  });

  it("come within two of a grid's width, which min-fill does not", () => {
    const widthAfter = (checks) => {
      const degrees = [];
      follow(grid(16, 9), checks, (x, neighbours) => degrees.push(neighbours.get(x).size));
      return Math.max(...degrees);
    };
    expect(widthAfter(0)).toBeGreaterThan(18);
    expect(widthAfter(1e7)).toBeLessThanOrEqual(18);
  });
});

describe("AND/OR search", () => {
  it("finds the optimum under any mini-buckets, with a true bound first and none under a lower limit", () => {
    fc.assert(
      fc.property(small, fc.constantFrom(1, 8, 30, 1e6), (problem, mostTuples) => {
        const { run, isExact, bound, costUnder } = withSearch(problem, mostTuples);
        const optimum = optimumOf(problem);
        expect(bound)[isExact ? "toBe" : "toBeLessThanOrEqual"](optimum);
        expect(costUnder(Math.min(optimum, run.network.top) - 1)).toBe(Infinity);
        expect(costUnder(run.network.top - 1)).toBe(optimum);
      }),
    );
  });

  it.each(STRUCTURES)(
    "agrees with bucket elimination on %s problems, through pauses and new tables",
    (kind) => {
      let nodes = 0;
      for (const seed of seeds(6)) {
        const network = toNetwork(structuredProblem(seed, 30, kind));
        const optimum = solveWith(network, "bucket-elimination").cost ?? Infinity;
        const { run, bounds } = solveInShortRounds(network);
        expect(run.solution === undefined ? Infinity : evaluate(network, run.solution)).toBe(optimum);
        expect(Math.max(...bounds)).toBeLessThanOrEqual(optimum);
        nodes += run.nodes;
      }
      expect(nodes).toBeGreaterThan(0);
    },
  );

  it("needs fewer nodes with Russian dolls on scheduling problems", () => {
    const nodes = { with: 0, without: 0 };
    for (const seed of seeds(8)) {
      const problem = structuredProblem(seed, 24, "scheduling");
      const costs = Object.keys(nodes).map((how) => {
        const { kernels, run, costUnder } = withSearch(problem, 1);
        if (how === "with") expect(kernels.startDolls() && kernels.advanceDolls(Infinity)).toBeTruthy();
        const before = run.nodes;
        const cost = costUnder(run.network.top - 1);
        nodes[how] += run.nodes - before;
        return cost;
      });
      expect(costs[0]).toBe(costs[1]);
    }
    expect(nodes.with).toBeLessThan(nodes.without / 2);
  });

  it("finds the same optimum, with more nodes, once its cache is full", () => {
    const problem = grid(8, 1000);
    const { cost } = solveWith(toNetwork(problem), "bucket-elimination");
    const [roomy, full] = [1e8, 1e5].map((bytes) => {
      const { run, costUnder } = withSearch(problem, 1, bytes);
      expect(costUnder(cost)).toBe(cost);
      return run.nodes;
    });
    expect(full).toBeGreaterThan(roomy);
  });
});

it("conditioning never makes an assignment worse, and is exact when nothing need be fixed", () => {
  fc.assert(
    fc.property(small, fc.nat(), (problem, seed) => {
      const structure = withTree(problem, seed);
      const random = new Random(seed);
      const start = Int32Array.from(problem.sizes, (size) => random.below(size));
      const costWith = (mostTuples) => {
        structure.values.set(start);
        structure.kernels.condition(mostTuples);
        return costOf(problem, structure.assignment);
      };
      expect(costWith(8)).toBeLessThanOrEqual(costOf(problem, start));
      expect(costWith(1e6)).toBe(optimumOf(problem));
    }),
  );
});

describe("best", () => {
  it("proves a grid that its search alone does not", () => {
    const network = toNetwork(grid(13, 1e6));
    const limits = { checks: 1e7 };
    const { cost } = solveWith(network, "bucket-elimination");
    expect(solveWith(network, "best", {}, { limits })).toMatchObject({ status: "optimal", cost });
    expect(solveWith(network, "best", { elimination: false }, { limits }).status).toBe("limit");
  });

  it("comes near the optimum of an image too wide to eliminate, by cost shifting", () => {
    const random = new Random(2);
    const sizes = new Array(60 * 60).fill(4);
    const differ = (cost) => seeds(16).map((cell) => (cell % 5 === 0 ? 0 : cost));
    const functions = sizes.flatMap((_, x) => [
      { scope: [x], costs: seeds(4).map(() => random.below(1e6)) },
      ...[x - 1, x - 60]
        .filter((y) => y >= 0)
        .map((y) => ({ scope: [y, x], costs: differ(random.below(4e5)) })),
    ]);
    const outcome = solveWith(toNetwork({ sizes, functions }), "best", {}, { limits: { checks: 1e8 } });
    expect(costOf({ sizes, functions }, outcome.assignment)).toBe(outcome.cost);
    expect(outcome.cost / outcome.lowerBound).toBeLessThan(1.01);
  });

  it("goes on by search alone, and says so, when elimination's memory can grow no further", () => {
    const network = toNetwork(structuredProblem(1, 12, "grid"));
    const { cost } = solveWith(network, "bucket-elimination");
    const original = Structure.of;
    const spy = vi.spyOn(Structure, "of").mockImplementation((run) => {
      const structure = original(run);
      structure.kernels.reserveFlat(0, 2 ** 28);
      return structure;
    });
    const outcome = solveWith(network, "best");
    spy.mockRestore();
    expect(outcome).toMatchObject({ status: "optimal", cost });
    expect(outcome.metrics.fallback).toMatch(/search alone in place of elimination/);
  });

  it.each([1e3, 1e5, 3e6])("stops soon after a limit of %i checks, with true bounds", (checks) => {
    const problem = grid(40, 1e6);
    const outcome = solveWith(toNetwork(problem), "best", {}, { limits: { checks } });
    expect(outcome.status).toBe("limit");
    expect(outcome.checks).toBeLessThan(checks + 2e6);
    if (outcome.cost !== null) expect(costOf(problem, outcome.assignment)).toBe(outcome.cost);
  });
});
