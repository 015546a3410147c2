import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { NetworkBuilder } from "../../src/model/builder.ts";
import { exactMarginals } from "../../src/solvers/marginals/exact-marginals.ts";
import { averageRanks, spearman, spearmanByIndex } from "../../src/solvers/marginals/spearman.ts";
import { MEASUREMENTS } from "../../src/solvers/measurements.ts";
import { configureSolver } from "../../src/solvers/registry.ts";
import { Run } from "../../src/solvers/run/run.ts";
import { assignments, costOf, generate, problems, solveWith, toNetwork } from "../support/problems.ts";

function enumeratedMarginals(problem) {
  const marginals = problem.sizes.map((size) => new Array(size).fill(Infinity));
  for (const assignment of assignments(problem.sizes)) {
    const cost = costOf(problem, assignment);
    assignment.forEach((a, x) => {
      marginals[x][a] = Math.min(marginals[x][a], cost);
    });
  }
  return marginals;
}

function xacMarginals(network, options) {
  const { solver, options: parsed } = configureSolver("xac", options);
  const costs = solver.valueCosts(new Run(network), parsed);
  return network.domainSizes.map((_, x) =>
    Array.from(costs.subarray(network.firstSlot[x], network.firstSlot[x + 1])),
  );
}

const lessMinimum = (costs) => costs.map((cost) => cost - Math.min(...costs));

it("exact marginals equal enumeration", () => {
  fc.assert(
    fc.property(problems({ styles: ["unit", "small", "spread", "negative", "large"] }), (problem) => {
      const network = toNetwork(problem);
      expect(Array.from(exactMarginals(network), (cost) => cost + network.units.offset)).toEqual(
        enumeratedMarginals(problem).flat(),
      );
    }),
  );
});

it("exact marginals equal enumeration where the costs leave no room for extensions", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(7), { minLength: 12, maxLength: 12 }), (draws) => {
      const costs = draws.map((draw, at) => draw * 2 ** 48 + at);
      const builder = new NetworkBuilder([2, 2, 2]);
      for (const x of [0, 1, 2]) builder.addTable([x, (x + 1) % 3], costs.slice(4 * x, 4 * x + 4));
      const network = builder.build({ name: "huge" });
      const expected = new Array(6).fill(Infinity);
      for (const values of assignments([2, 2, 2])) {
        const cost = values.reduce((sum, a, x) => sum + costs[4 * x + 2 * a + values[(x + 1) % 3]], 0);
        for (const [x, a] of values.entries()) expected[2 * x + a] = Math.min(expected[2 * x + a], cost);
      }
      expect(Array.from(exactMarginals(network), (cost) => cost + network.units.offset)).toEqual(expected);
    }),
  );
});

describe("xAC", () => {
  it.each([{}, { messages: "raw" }, { kernel: "plain" }, { schedule: "directional" }])(
    "is exact on forests with %o",
    (options) => {
      fc.assert(
        fc.property(problems({ tree: true }), ({ sizes, functions }) => {
          const exact = enumeratedMarginals({ sizes, functions });
          fc.pre(exact[0].some(Number.isFinite));
          expect(xacMarginals(toNetwork({ sizes, functions }), options).map(lessMinimum)).toEqual(
            exact.map(lessMinimum),
          );
        }),
      );
    },
  );

  it("gives the same marginals on the SIMD kernel and its twin", () => {
    fc.assert(
      fc.property(problems(), fc.constantFrom("raw", "normalised"), (problem, messages) => {
        const network = toNetwork(problem);
        expect(xacMarginals(network, { messages })).toEqual(
          xacMarginals(network, { messages, kernel: "plain" }),
        );
      }),
    );
  });

  it.each([1, 2 ** 30])("searches alike on both kernels at every row width, with costs of %d", (unit) => {
    for (let d = 1; d <= 50; d++) {
      const cost = (_, cell) => unit * (((cell + 3) * (cell + d) * 7919) % 11);
      const functions = [
        [0, 1],
        [1, 2],
        [2, 0],
        [2, 3],
      ].map((scope) => ({ scope, costs: Array.from({ length: d * d }, cost) }));
      const network = toNetwork({ sizes: [d, d, d, d], functions });
      const [simd, plain] = ["simd", "plain"].map((kernel) =>
        solveWith(network, "xac-tp", { kernel, iterations: 5 }, { limits: { nodes: 30 } }),
      );
      expect([simd.cost, simd.nodes, simd.checks, simd.assignment]).toEqual([
        plain.cost,
        plain.nodes,
        plain.checks,
        plain.assignment,
      ]);
    }
  });

  it("stops at its iteration cap", () => {
    const network = generate("skewed", { n: 8, d: 5, density: 1, tightness: 0.5 });
    const { solver, options } = configureSolver("xac", { iterations: 3 });
    const run = new Run(network);
    solver.valueCosts(run, options);
    expect(run.checks).toBe(3 * (2 * 28 * 25 + 8 * 5));
  });
});

describe("Spearman's coefficient", () => {
  it("gives tied values their mean rank", () => {
    expect(averageRanks([7, 0, 7, Infinity, 7, 0])).toEqual([4, 1.5, 4, 6, 4, 1.5]);
  });

  it("matches a hand calculation with ties", () => {
    // Ranks (1.5, 1.5, 3, 4) and (1, 2.5, 2.5, 4): covariance 3.75 over variance 4.5.
    expect(spearman([0, 0, 1, 2], [5, 6, 6, 9])).toBeCloseTo(3.75 / 4.5, 12);
  });

  it("is Equation 4.1 when nothing ties, and only then", () => {
    expect(spearman([1, 2, 3, 4, 5], [2, 1, 4, 3, 5])).toBeCloseTo(0.8, 12);
    expect(spearmanByIndex([1, 2, 3, 4, 5], [2, 1, 4, 3, 5])).toBeCloseTo(0.8, 12);
    expect(spearman([0, 1, 2], [4, 4, 4])).toBeUndefined();
    expect(spearmanByIndex([0, 1, 2], [4, 4, 4])).toBe(1);
  });

  it("leaves out a variable whose marginals tie, and scores a flat heuristic 0", () => {
    const network = toNetwork({
      sizes: [2, 2, 2, 2],
      functions: [
        { scope: [0], costs: [0, 1] },
        { scope: [0, 1], costs: [0, 5, 5, 0] },
      ],
    });
    const measurement = MEASUREMENTS["value-ordering"];
    const metrics = measurement.measure(
      new Run(network),
      configureSolver("nc"),
      measurement.prepare(network, {}),
    );
    expect(metrics.rho).toBeCloseTo(0.5, 12);
    expect(metrics.left_out).toBe(0.5);
  });
});
