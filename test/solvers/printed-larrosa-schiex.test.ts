import fc from "fast-check";
import { expect, it } from "vitest";
import {
  isArcConsistent,
  isArcStarConsistent,
  isNodeConsistent,
} from "../../src/solvers/consistency/checkers.ts";
import { search } from "../../src/solvers/printed/larrosa-schiex/branch-and-bound.ts";
import { LARROSA_SCHIEX_SOLVERS, LOCAL_CONSIST } from "../../src/solvers/printed/larrosa-schiex/solvers.ts";
import { findSupports2001, findSupportsAC3, wAC } from "../../src/solvers/printed/larrosa-schiex/w-ac.ts";
import { wNCStar } from "../../src/solvers/printed/larrosa-schiex/w-nc-star.ts";
import { Wcsp } from "../../src/solvers/printed/larrosa-schiex/wcsp.ts";
import { Run } from "../../src/solvers/run/run.ts";
import { asState } from "../support/printed.ts";
import { costOf, generate, optimumOf, problems, solveWith, toNetwork } from "../support/problems.ts";

const NAMES = Object.keys(LARROSA_SCHIEX_SOLVERS);
const binaryProblems = problems({ arities: [0, 1, 2, 2, 2] });

it.each(NAMES)("%s finds the optimum that enumeration finds", (name) => {
  fc.assert(
    fc.property(binaryProblems, (problem) => {
      const { status, cost, assignment } = solveWith(toNetwork(problem), name);
      const optimum = optimumOf(problem);
      if (optimum === Infinity) expect(status).toBe("infeasible");
      else expect([status, cost, costOf(problem, assignment)]).toEqual(["optimal", optimum, optimum]);
    }),
  );
});

it.each([
  ["W-NC*", wNCStar, isNodeConsistent],
  ["W-AC3", (P) => wNCStar(P) && wAC(P, findSupportsAC3), isArcConsistent],
  ["W-AC2001", (P) => wNCStar(P) && wAC(P, findSupports2001), isArcConsistent],
  ["W-AC3 between two W-NC*", LOCAL_CONSIST.ac3, isNodeConsistent],
  ["W-AC2001 between two W-NC*", LOCAL_CONSIST.ac2001, isNodeConsistent],
  ["W-AC*3", LOCAL_CONSIST.acStar3, isArcStarConsistent],
  ["W-AC*2001", LOCAL_CONSIST.acStar2001, isArcStarConsistent],
])("%s passes its checker at every node", (_, enforce, holds) => {
  let checked = 0;
  const check = (network) =>
    search(new Wcsp(new Run(network)), (P) => {
      if (!enforce(P)) return false;
      checked++;
      expect(holds(asState(P))).toBe(true);
      return true;
    });
  fc.assert(fc.property(binaryProblems, (problem) => check(toNetwork(problem))));
  check(generate("maxcsp", { n: 9, d: 5, e: 25, t: 18 }));
  expect(checked).toBeGreaterThan(100);
});

it("visits the nodes that the one search does with NC*, and the same with AC3 as with AC2001", () => {
  for (let seed = 0; seed < 10; seed++) {
    const network = generate("maxcsp", { n: 10, d: 5, e: 25, t: 17 }, seed);
    const [nc, ac3, ac2001, star3, star2001] = NAMES.map((name) => solveWith(network, name));
    const tuned = solveWith(network, "nc", { branching: "each-value", variableOrder: "domain-over-degree" });
    expect([nc.nodes, ac3.nodes, star3.nodes]).toEqual([tuned.nodes, ac2001.nodes, star2001.nodes]);
    expect(ac2001.checks).toBeLessThan(ac3.checks);
    expect(star2001.checks).toBeLessThan(star3.checks);
  }
});

it.each(NAMES)("%s heeds limits, and refuses what it cannot take", (name) => {
  const hard = generate("maxcsp", { n: 20, d: 10, e: 100, t: 80 });
  expect(solveWith(hard, name, {}, { limits: { nodes: 50 } })).toMatchObject({ status: "limit", nodes: 50 });
  expect(solveWith(hard, name, {}, { limits: { checks: 1000 } }).metrics.stoppedBy).toBe("checks");
  const wide = { sizes: [2, 2, 2], functions: [{ scope: [0, 1, 2], costs: [1, 0, 0, 1, 0, 2, 0, 0] }] };
  expect(() => solveWith(toNetwork(wide), name)).toThrow(/only unary and binary/);
  const free = (n) => toNetwork({ sizes: new Array(n).fill(1), functions: [] });
  expect(() => solveWith(free(2001), name)).toThrow(/at most 2000 variables/);
  expect(solveWith(free(2000), name).cost).toBe(0);
});
