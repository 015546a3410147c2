import fc from "fast-check";
import { expect, it } from "vitest";
import { costOf, generate, optimumOf, problems, solveWith, toNetwork } from "../support/problems.ts";

function expectOptimum(problem, name, options) {
  const { cost, assignment } = solveWith(toNetwork(problem), name, options);
  expect(cost ?? Infinity).toBe(optimumOf(problem));
  if (cost !== null) expect(costOf(problem, assignment)).toBe(cost);
}

it.each(["each-value", "binary"])(
  "pfc-mrdac with %s branching finds the optimum that enumeration finds",
  (branching) => {
    const readings = fc.record({
      counts: fc.constantFrom("maintained", "root"),
      directions: fc.constantFrom("index", "degree", "unsupported"),
      reversals: fc.constantFrom("rising", "level"),
    });
    fc.assert(
      fc.property(
        problems({ styles: ["unit"], arities: [1, 2, 2, 2] }),
        readings,
        ({ sizes, functions, top }, options) => {
          const byScope = new Map(functions.map((fn) => [fn.scope.toSorted().join(), fn]));
          const tighter = [...byScope.values()].map(({ scope, costs }) => ({
            scope,
            costs: costs.map((cost) => Math.min(cost, 1)),
          }));
          expectOptimum({ sizes, functions: tighter, top }, "pfc-mrdac", { branching, ...options });
        },
      ),
      { numRuns: 5 * fc.readConfigureGlobal().numRuns },
    );
  },
);

it.each([0, 10])("dpl with %i flips finds the optimum that enumeration finds", (flips) => {
  const clause = (n) =>
    fc.record({
      scope: fc.uniqueArray(fc.nat(n - 1), { maxLength: 5 }),
      falsifying: fc.nat(),
      weight: fc.constantFrom(1, 1, 1, 2, 7, Infinity),
    });
  const formulas = fc
    .integer({ min: 1, max: 8 })
    .chain((n) => fc.tuple(fc.constant(n), fc.array(clause(n), { maxLength: 40, size: "max" })));
  fc.assert(
    fc.property(formulas, ([n, clauses]) => {
      const functions = clauses.map(({ scope, falsifying, weight }) => {
        const cells = 2 ** scope.length;
        // The last cell of a wide table is its default, which a clause leaves at zero.
        const cell = falsifying % (scope.length > 2 ? cells - 1 : cells);
        return { scope, costs: Array.from({ length: cells }, (_, at) => (at === cell ? weight : 0)) };
      });
      expectOptimum({ sizes: new Array(n).fill(2), functions }, "dpl", { flips });
    }),
  );
});

it("both agree with EDAC on the paper's classes, and reversible counts prune more than NC*", () => {
  const larrosa = { branching: "each-value", variableOrder: "domain-over-degree" };
  for (let seed = 0; seed < 10; seed++) {
    const csp = generate("maxcsp", { n: 10, d: 5, e: 30, t: 20 }, seed);
    const counted = solveWith(csp, "pfc-mrdac");
    expect(counted.cost).toBe(solveWith(csp, "edac").cost);
    expect(counted.nodes).toBeLessThan(solveWith(csp, "nc", larrosa).nodes);
    const formula = generate("max2sat", { n: 20, ratio: 5 }, seed);
    expect(solveWith(formula, "dpl").cost).toBe(solveWith(formula, "edac").cost);
  }
});

it("counts fixed at the root prune as NC* does where every value starts with a support, and kept-up ones prune more", () => {
  const loose = generate("maxcsp", { n: 10, d: 8, e: 45, t: 24 });
  const { nodes } = solveWith(loose, "nc", { branching: "each-value", variableOrder: "domain-over-degree" });
  expect(solveWith(loose, "pfc-mrdac", { counts: "root" }).nodes).toBe(nodes);
  expect(solveWith(loose, "pfc-mrdac").nodes).toBeLessThan(nodes);
});

it("dpl reports the assignments that unit clauses force, apart from its nodes", () => {
  // A hard unit clause starts a chain of hard implications.
  const implies = (x) => ({ scope: [x, x + 1], costs: [0, 0, Infinity, 0] });
  const functions = [{ scope: [0], costs: [Infinity, 0] }, implies(0), implies(1)];
  const { nodes, metrics } = solveWith(toNetwork({ sizes: [2, 2, 2], functions }), "dpl", { flips: 0 });
  expect([nodes, metrics.forced]).toEqual([0, 3]);
});

it("each refuses an instance outside its class", () => {
  const weighted = generate("uicop", { n: 4, d: 3, density: 1 });
  expect(() => solveWith(weighted, "pfc-mrdac")).toThrow(/only Max-CSPs/);
  expect(() => solveWith(weighted, "dpl")).toThrow(/only Max-SAT/);
});
