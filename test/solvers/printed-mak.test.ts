import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Problem } from "../../src/solvers/printed/mak/problem.ts";
import { QWAC1 } from "../../src/solvers/printed/mak/qwac.ts";
import { QWNC1 } from "../../src/solvers/printed/mak/qwnc.ts";
import { AT_LEAST_UB, Game, OPEN } from "../../src/solvers/quantified/game.ts";
import { Run } from "../../src/solvers/run/run.ts";
import { aCost, addHardSum, expectSolution, games } from "../support/games.ts";
import { assignments, costOf, generate, solveWith, toNetwork } from "../support/problems.ts";

const binaryGames = games({ styles: ["unit", "small", "spread"], arities: [0, 1, 2, 2, 2], variables: 6 });

describe.each([
  ["printed-alpha-beta", {}],
  ["printed-qnc", {}],
  ["printed-qnc", { binaryMax: "before-search" }],
  ["printed-qac", {}],
  ["printed-qac", { order: "adv-unary" }],
  ["printed-qac", { order: "adv-binary" }],
  ["printed-qac", { order: "adv-binary", reading: "printed", quantifier: "own" }],
])("%s %j", (name, options) => {
  it("gives the A-cost and a solution of brute-force minimax", () => {
    fc.assert(
      fc.property(binaryGames, (problem) =>
        expectSolution(problem, solveWith(toNetwork(problem), name, options)),
      ),
      { numRuns: 200 },
    );
  });

  it("heeds a hard sum and a node limit", () => {
    fc.assert(
      fc.property(binaryGames, fc.nat(63), fc.nat(6), (problem, bits, atMost) => {
        const { network, withSum } = addHardSum(problem, bits, atMost);
        expectSolution(problem, solveWith(network, name, options), withSum);
        expect(solveWith(network, name, options, { limits: { nodes: 3 } }).nodes).toBeLessThanOrEqual(3);
      }),
    );
  });
});

const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

/** Definitions 4.3 to 4.15, on the tables that propagation has left. */
function definitions(P) {
  const variables = [...P.d.keys()];
  const D = (i) => [...Array(P.d[i]).keys()].filter((v) => P.inD[P.slot[i] + v]);
  const C = (i, v) => P.unary[P.slot[i] + v];
  const Cij = ({ j, table }, u, v) => P.binary[table + u * P.d[j] + v];
  const Q = (j, cost) => Math[P.isMax[j] ? "max" : "min"](...D(j).map(cost));
  const after = (i, j) => total(variables.filter((k) => k > i && k !== j).map((k) => Q(k, (v) => C(k, v))));
  const before = (i) => total(variables.slice(0, i).map((k) => Math.max(...D(k).map((v) => C(k, v)))));
  // The figures do not renew a constraint's greatest cost after pruning, so the stored one stands for it.
  const others = (left) => total(P.C.filter((c) => c !== left).map((c) => P.maxCostOf[c.index]));
  const ncLb = (i, v) => P.C_NULL + C(i, v) + after(i);
  const acLb = (c, u) => P.C_NULL + C(c.i, u) + after(c.i, c.j) + Q(c.j, (v) => C(c.j, v) + Cij(c, u, v));
  const within = (low, high) => low < P.ub && high > P.lb;
  return {
    isLeft: (leaf) => leaf.every((v, i) => D(i).includes(v)),
    cost: (leaf) =>
      P.C_NULL + total(leaf.map((v, i) => C(i, v))) + total(P.C.map((c) => Cij(c, leaf[c.i], leaf[c.j]))),
    maximaHold: P.C.every((c) =>
      D(c.i).every((u) => D(c.j).every((v) => Cij(c, u, v) <= P.maxCostOf[c.index])),
    ),
    isNC: variables.every(
      (i) =>
        D(i).some((v) => C(i, v) === 0) &&
        D(i).every((v) => within(ncLb(i, v), ncLb(i, v) + before(i) + others())),
    ),
    isAC: P.C.every(
      (c) =>
        D(c.i).every((u) => D(c.j).some((v) => Cij(c, u, v) === 0)) &&
        D(c.j).every((v) => D(c.i).some((u) => Cij(c, u, v) === 0)) &&
        D(c.i).every((u) => within(acLb(c, u), acLb(c, u) + before(c.i) + others(c))),
    ),
  };
}

it.each([
  ["QWNC-1", QWNC1, { isNC: true }],
  ["QWAC-1", QWAC1, { isNC: true, isAC: true }],
])("%s reaches its definition and keeps every cost, or rightly backtracks", (_, enforce, wanted) => {
  const seen = new Set();
  fc.assert(
    fc.property(
      binaryGames,
      fc.integer({ min: -6, max: 2 }),
      fc.integer({ min: 1, max: 9 }),
      (game, shift, width) => {
        const problem = { ...game, top: Infinity };
        const P = new Problem(new Game(new Run(toNetwork(problem))), 0);
        const value = Math.min(aCost(problem), P.k);
        P.lb = Math.min(Math.max(-1, value + shift), P.k - 1);
        P.ub = Math.min(P.lb + width, P.k);
        const outcome = enforce(P);
        seen.add(outcome === OPEN && P.inD.includes(0) ? "pruned" : outcome);
        if (outcome !== OPEN) return outcome === AT_LEAST_UB ? value >= P.ub : value <= P.lb;
        const left = definitions(P);
        expect(left).toMatchObject({ ...wanted, maximaHold: true });
        return [...assignments(problem.sizes)]
          .filter(left.isLeft)
          .every((leaf) => Math.min(left.cost(leaf), P.k) === Math.min(costOf(problem, leaf), P.k));
      },
    ),
    { numRuns: 500 },
  );
  expect(seen.size).toBe(4);
});

it.each([
  ["qwcsp", { n: 8, d: 4, density: 0.5 }],
  ["allocation", { activities: 6, resources: 5, scenarios: 3 }],
])("counts nodes on %s as the solvers that follow the definitions do", (generator, params) => {
  const network = generate(generator, params);
  for (const name of ["alpha-beta", "qnc"])
    expect(solveWith(network, `printed-${name}`).nodes).toBe(solveWith(network, name).nodes);
});

it.each([
  ["qac-adv-binary", {}],
  ["printed-qac", { order: "adv-binary" }],
])("%s with its own quantifier is ADVUnary on allocation, as in Table 5.3", (name, options) => {
  const network = generate("allocation", { activities: 7, resources: 6, scenarios: 4 });
  const nodes = (quantifier) =>
    solveWith(network, name, { ...options, reading: "printed", quantifier }).nodes;
  expect(nodes("own")).toBe(solveWith(network, "qac-adv-unary").nodes);
  expect(nodes("neighbour")).not.toBe(nodes("own"));
});

it.each([
  [{ sizes: [2, 2, 2], functions: [{ scope: [0, 1, 2], costs: [0, 1, 2, 3, 4, 5, 6, 7] }] }, /three or more/],
  [{ sizes: [2, 2], functions: [{ scope: [0, 1], costs: [0, 1, 2, 2 ** 51] }] }, /below 2\^53/],
])("refuses what the figures do not cover", (problem, reason) => {
  expect(() => solveWith(toNetwork(problem), "printed-qac")).toThrow(reason);
});
