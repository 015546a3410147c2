import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../src/generators/random.ts";
import * as checkers from "../../src/solvers/consistency/checkers.ts";
import { Run } from "../../src/solvers/run/run.ts";
import { searchOptions } from "../../src/solvers/search/options.ts";
import { subproblemFor } from "../../src/solvers/search/preset.ts";
import { assignments, costOf, generate, problems, solveWith, toNetwork } from "../support/problems.ts";

const CHECKERS = {
  nc: checkers.isNodeConsistent,
  ac3: checkers.isArcConsistent,
  ac2001: checkers.isArcConsistent,
  "ac-star-3": checkers.isArcStarConsistent,
  "ac-star-2001": checkers.isArcStarConsistent,
  dac: checkers.isDirectionalConsistent,
  fdac: checkers.isFullDirectionalConsistent,
  edac: checkers.isExistentialConsistent,
  vac: checkers.isVirtualConsistent,
};

function subproblem(network, consistency) {
  return subproblemFor(new Run(network), searchOptions.parse({ consistency }));
}

/** What the state says that an assignment costs, in the units of the problem. */
function costInState(state, assignment) {
  const { network } = state;
  const isFuture = (x) => state.assignment[x] < 0;
  const parts = [
    ...assignment.map((a, x) => (isFuture(x) ? state.unaryCost(x, a) : 0)),
    ...network.wide.map((wide, at) => (state.wideFuture[at] > 1 ? state.scale * wide.costOf(assignment) : 0)),
  ];
  if (parts.includes(Infinity)) return Infinity;
  network.edges.forEach(({ x, y }, edge) => {
    if (isFuture(x) && isFuture(y)) parts.push(state.binaryCost(2 * edge, assignment[x], assignment[y]));
  });
  if (parts.some((part) => part < 0)) throw new Error("a cost is negative");
  const total = parts.reduce((sum, part) => sum + part, state.bound) / state.scale;
  return total < network.top ? total + network.units.offset : Infinity;
}

/** Propagates at the root and after random assignments, removals and backtracks. */
function walk(problem, random, visit) {
  const { state } = problem;
  const decisions = [];
  let isConsistent = problem.propagate();
  for (let step = 0; step < 10; step++) {
    visit(isConsistent, (assignment) =>
      decisions.every(({ x, a, isEqual }) => (assignment[x] === a) === isEqual),
    );
    if (!isConsistent || state.futureCount === 0) {
      if (decisions.pop() === undefined) return;
      state.restore();
      isConsistent = true;
      continue;
    }
    const x = state.variables[random.below(state.futureCount)];
    const a = state.domains.list(x)[random.below(state.domains.size[x])];
    const isEqual = random.below(2) === 0;
    decisions.push({ x, a, isEqual });
    state.save();
    if (isEqual) problem.assign(x, a);
    else state.remove(x, a);
    isConsistent = problem.propagate();
  }
}

describe.each(Object.keys(CHECKERS))("%s", (level) => {
  it("keeps the cost of every complete assignment", () => {
    fc.assert(
      fc.property(problems({ variables: 5 }), fc.nat(), (original, seed) => {
        const problem = subproblem(toNetwork(original), level);
        const all = [...assignments(original.sizes)];
        walk(problem, new Random(seed), (isConsistent, isAllowed) => {
          const allowed = all.filter(isAllowed);
          const costs = allowed.map((assignment) =>
            isConsistent ? costInState(problem.state, assignment) : Infinity,
          );
          expect(costs).toEqual(allowed.map((assignment) => costOf(original, assignment)));
        });
      }),
    );
  });

  it("reaches its consistency, at the root and in search", () => {
    let checked = 0;
    let stalled = 0;
    const check = (network, seed) => {
      const problem = subproblem(network, level);
      let hasStalled = false;
      walk(problem, new Random(seed), (isConsistent) => {
        hasStalled ||= problem.propagator.hasStalled;
        if (!isConsistent) return;
        if (hasStalled) stalled++;
        else expect(CHECKERS[level](problem.state)).toBe(true);
        checked++;
      });
    };
    fc.assert(
      fc.property(problems({ styles: ["unit", "small", "spread", "large"] }), fc.nat(), (original, seed) =>
        check(toNetwork(original), seed),
      ),
    );
    for (let seed = 0; seed < 50; seed++)
      check(generate("skewed", { n: 9, d: 4, density: 0.6, tightness: 0.7 }, seed), seed);
    expect(stalled).toBeLessThan(checked / 4);
  });
});

describe("the checkers", () => {
  it.each([
    ["nc", "ac-star-3"],
    ["ac-star-3", "dac"],
    ["dac", "fdac"],
    ["fdac", "edac"],
    ["edac", "vac"],
  ])("tell %s from %s", (weaker, stronger) => {
    const verdicts = Array.from({ length: 30 }, (_, seed) => {
      const problem = subproblem(
        generate("skewed", { n: 8, d: 4, density: 0.6, tightness: 0.7 }, seed),
        weaker,
      );
      problem.propagate();
      return CHECKERS[stronger](problem.state);
    });
    expect(verdicts).toContain(false);
  });

  it("reject a variable with no zero-cost value", () => {
    const { state } = subproblem(toNetwork({ sizes: [2], functions: [{ scope: [0], costs: [1, 2] }] }), "nc");
    expect(checkers.isNodeConsistent(state)).toBe(false);
  });
});

it("VAC raises the bound by a half where EDAC cannot", () => {
  // The clauses ¬x, x ∨ ¬y, x ∨ z and y ∨ ¬z, of which one must fail (Cooper and others 2010).
  const network = toNetwork({
    sizes: [2, 2, 2],
    functions: [
      { scope: [0], costs: [0, 1] },
      { scope: [0, 1], costs: [0, 1, 0, 0] },
      { scope: [0, 2], costs: [1, 0, 0, 0] },
      { scope: [1, 2], costs: [0, 1, 0, 0] },
    ],
  });
  const rootBound = (level) => {
    const problem = subproblem(network, level);
    problem.propagate();
    return problem.state.bound / problem.state.scale;
  };
  expect([rootBound("edac"), rootBound("vac")]).toEqual([0, 0.5]);
});

it.each([
  ["ac2001", "ac3"],
  ["ac-star-2001", "ac-star-3"],
])("%s visits the nodes of %s with fewer checks", (remembering, forgetful) => {
  const network = generate("skewed", { n: 10, d: 8, density: 0.6, tightness: 0.7 });
  const [fast, slow] = [solveWith(network, remembering), solveWith(network, forgetful)];
  expect(fast.nodes).toBe(slow.nodes);
  expect(fast.checks).toBeLessThan(0.9 * slow.checks);
});

it("the ε rule trades VAC's bound for checks", () => {
  const network = generate("uicop", { n: 20, d: 6, density: 0.6, maxCost: 100 });
  const [early, late] = [{ epsilon: 1000, patience: 1 }, { epsilon: 0 }].map((options) =>
    solveWith(network, "vac", options, { limits: { nodes: 0 } }),
  );
  expect(early.lowerBound).toBeLessThan(late.lowerBound);
  expect(early.checks).toBeLessThan(late.checks);
});
