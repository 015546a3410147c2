import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { warehouseNetwork } from "../../src/formats/warehouses.ts";
import { Random } from "../../src/generators/random.ts";
import { readCatalogue, readCatalogued } from "../../src/instances/catalogue.ts";
import { evaluate } from "../../src/model/network.ts";
import { solvesAsFacilityLocation } from "../../src/solvers/facilities/facility-location.ts";
import { Interchange } from "../../src/solvers/facilities/interchange.ts";
import { Run } from "../../src/solvers/run/run.ts";
import { solveNetwork } from "../../src/solvers/solve.ts";
import { DATA } from "../support/cli.ts";
import { assignments, costOf, optimumOf, problems, solveWith, toNetwork } from "../support/problems.ts";
import { shrinkingProblems } from "../support/shrinking.ts";

const solver = { solve: (run) => expect(solvesAsFacilityLocation(run)).toBe(true) };
const solve = (network, settings) =>
  solveNetwork(network, { name: "facilities", solver, options: {} }, settings);

/** Warehouses and stores in any order, with ties, zeros, forbidden values, and values that need no warehouse. */
function locationProblem(seed, most) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const warehouses = 1 + Math.max(random.below(most.warehouses), random.below(most.warehouses));
  const stores = 1 + Math.max(random.below(most.stores), random.below(most.stores));
  const place = random.sample(warehouses + stores, warehouses + stores);
  const [spread, forbidden, irregular] = [
    pick([1, 2, 5, 100]),
    pick([0, 0, 0.02, 0.2]),
    pick([0, 0, 0.1, 0.3]),
  ];
  const dearness = pick([1, 1, 2, 4]);
  const scale = pick([1, 1, 1000, Math.floor(2 ** 53 / (spread * (2 * dearness * warehouses + stores) + 1))]);
  const cost = (units) => (random.next() < forbidden ? Infinity : scale * units + random.below(2));
  const sizes = place.map(() => 2);
  const closed = Array.from({ length: warehouses }, () => random.below(2));
  const functions = closed.map((value, w) => {
    const costs = [0, cost(dearness * (spread + random.below(spread)) - 1)];
    if (random.next() < irregular) costs[0] = cost(random.below(2 * dearness * spread));
    return { scope: [place[w]], costs: value === 0 ? costs : costs.reverse() };
  });
  const choices = Math.min(warehouses, pick([1, 2, 3, 4, warehouses, warehouses]));
  for (const [store, x] of place.slice(warehouses).entries()) {
    const needs = random.sample(choices, warehouses);
    while (random.next() < irregular) needs.splice(random.below(needs.length), 0, pick([-1, needs[0]]));
    sizes[x] = needs.length;
    functions.push({ scope: [x], costs: needs.map(() => cost(random.below(spread)) - (store % 2)) });
    for (const w of new Set(needs.filter((w) => w >= 0))) {
      const row = (value) => needs.map((needed) => (value === closed[w] && needed === w ? Infinity : 0));
      functions.push({ scope: [place[w], x], costs: [...row(0), ...row(1)] });
    }
  }
  const problem = {
    sizes,
    functions,
    warehouses: place.slice(0, warehouses),
    stores: place.slice(warehouses),
  };
  return { ...problem, slack: pick([Infinity, Infinity, Infinity, 0, 1, 3]) };
}

/** A failure shrinks by losing stores, which keeps it a location problem. */
function* withFewerStores({ sizes, functions, warehouses, stores, slack }) {
  for (const x of stores.length > 1 ? stores : []) {
    const renumbered = (list) => list.filter((y) => y !== x).map((y) => (y > x ? y - 1 : y));
    yield {
      sizes: sizes.toSpliced(x, 1),
      functions: functions.flatMap(({ scope, costs }) =>
        scope.includes(x) ? [] : { scope: renumbered(scope), costs },
      ),
      warehouses: renumbered(warehouses),
      stores: renumbered(stores),
      slack,
    };
  }
}

const locationProblems = (most) => shrinkingProblems((seed) => locationProblem(seed, most), withFewerStores);

/** Tries every value of the warehouses. The stores are then independent of each other. */
function enumerate({ sizes, functions, warehouses, stores }) {
  const values = sizes.map(() => 0);
  const own = warehouses.map((x) => functions.find(({ scope }) => scope[0] === x));
  const byStore = stores.map((x) => ({
    sizes,
    functions: functions.filter(({ scope }) => scope.includes(x)),
  }));
  let best = Infinity;
  for (const chosen of assignments(warehouses.map(() => 2))) {
    for (const [w, x] of warehouses.entries()) values[x] = chosen[w];
    let total = costOf({ sizes, functions: own }, values);
    for (let store = 0; store < stores.length && total < best + stores.length; store++) {
      const x = stores[store];
      let least = Infinity;
      for (values[x] = 0; values[x] < sizes[x]; values[x]++)
        least = Math.min(least, costOf(byStore[store], values));
      total += least;
    }
    best = Math.min(best, total);
  }
  return best;
}

function expectOptimum(problem, optimum) {
  const bounded = { ...problem, top: optimum + problem.slack };
  const network = toNetwork(bounded);
  // A top of zero forbids every pair of values, and no structure is left to find.
  if (network.top === 0) return;
  const outcome = solve(network);
  if (optimum >= bounded.top) return expect(outcome.status).toBe("infeasible");
  expect(outcome).toMatchObject({ status: "optimal", cost: optimum });
  expect(costOf(bounded, outcome.assignment)).toBe(optimum);
}

/** Unrelated supply costs leave the linear relaxation well short, so the search must branch. */
function looseNetwork(seed, size, scale = 1) {
  const random = new Random(seed);
  const costs = (least) =>
    Array.from({ length: size }, () => scale * (least + random.below(100)) + random.below(2));
  return warehouseNetwork(
    costs(5 * size),
    Array.from({ length: size }, () => costs(0)),
    {},
  );
}

// Local search finds most small optima by itself, which would hide a bound that cuts off too much.
it.each(["with", "without"])("finds the optimum that enumeration finds, %s local search", (setting) => {
  const descend = vi.spyOn(Interchange.prototype, "descend");
  onTestFinished(() => descend.mockRestore());
  if (setting === "without") descend.mockImplementation(() => {});
  fc.assert(
    fc.property(locationProblems({ warehouses: 7, stores: 14 }), (problem) => {
      expectOptimum(problem, enumerate(problem));
    }),
  );
});

it("finds the optimum that edac finds, on larger problems", () => {
  fc.assert(
    fc.property(locationProblems({ warehouses: 12, stores: 18 }), (problem) => {
      expectOptimum(problem, solveWith(toNetwork(problem), "edac").cost ?? Infinity);
    }),
  );
});

it("branches to the optimum that edac finds, and tells costs near 2^53 apart by their last unit", () => {
  let nodes = 0;
  for (let seed = 0; seed < 8; seed++) {
    // The odd units of a solution add up to less than 64, so both scales have the same best solutions.
    const { cost } = solveWith(looseNetwork(seed, 28, 64), "edac");
    for (const scale of [64, 2 ** 39]) {
      const outcome = solve(looseNetwork(seed, 28, scale));
      expect(outcome.cost).toBe(scale * Math.floor(cost / 64) + (cost % 64));
      nodes += outcome.nodes;
    }
  }
  expect(nodes).toBeGreaterThan(32);
});

function expectSolvedOrUntouched(problem) {
  const network = toNetwork(problem);
  const run = new Run(network);
  if (solvesAsFacilityLocation(run))
    expect(run.solution === undefined ? Infinity : costOf(problem, run.solution)).toBe(optimumOf(problem));
  else expect([run.checks, run.nodes, run.solution]).toEqual([0, 0, undefined]);
}

it("solves any other network rightly or leaves it alone", () => {
  fc.assert(fc.property(problems(), expectSolvedOrUntouched));
});

it("is not misled by a network that is one forbidden pair or one cost away", () => {
  const nearMisses = shrinkingProblems((seed) => {
    const { sizes, functions } = locationProblem(seed, { warehouses: 3, stores: 4 });
    const random = new Random(seed);
    const scope = random.sample(2, sizes.length);
    const costs = Array(sizes[scope[0]] * sizes[scope[1]]).fill(0);
    costs[random.below(costs.length)] = random.below(4) === 0 ? 1 : Infinity;
    return { sizes, functions: [...functions, { scope, costs }] };
  });
  fc.assert(fc.property(nearMisses, expectSolvedOrUntouched));
});

it("stops at each limit with true bounds", () => {
  const network = looseNetwork(1, 50);
  const full = solve(network);
  for (const limits of [{ nodes: 1 }, { nodes: full.nodes - 1 }, { checks: full.checks >> 1 }]) {
    const stopped = solve(network, { limits });
    expect(stopped.status).toBe("limit");
    expect(stopped.nodes).toBeLessThanOrEqual(limits.nodes ?? Infinity);
    expect(stopped.checks).toBeLessThan((limits.checks ?? Infinity) + 3 * network.unary.length);
    expect(stopped.lowerBound).toBeGreaterThan(0.8 * full.cost);
    expect(stopped.lowerBound).toBeLessThanOrEqual(full.cost);
    expect(evaluate(network, stopped.assignment)).toBe(stopped.cost);
  }
  expect(solve(network, { limits: { seconds: 0 } })).toMatchObject({ status: "limit", nodes: 0 });
});

describe.skipIf(DATA === undefined)("with SOFTARC_DATA", () => {
  it.each(readCatalogue().filter(({ family }) => family === "warehouses"))("proves $name", async (entry) => {
    const { status, cost } = solve(await readCatalogued(entry, DATA));
    expect(status).toBe("optimal");
    expect(Math.abs(cost - entry.optimum)).toBeLessThanOrEqual(entry.within ?? 0);
  });
});
