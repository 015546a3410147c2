import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { configureSolver } from "../../src/solvers/registry.ts";
import { Run } from "../../src/solvers/run/run.ts";
import { assignments, costOf, generate, problems, solveWith, toNetwork } from "../support/problems.ts";

const openOptions = fc.record({
  messages: fc.constantFrom("normalised", "raw"),
  messageTop: fc.constantFrom(0, 2 ** 31 - 1),
  schedule: fc.constantFrom("synchronous", "directional"),
  branching: fc.constantFrom("binary", "each-value"),
  iterations: fc.constantFrom(1, 3, 100),
  persist: fc.boolean(),
  convergence: fc.constantFrom("messages", "marginals"),
  treeTest: fc.constantFrom("converged", "at-cap"),
  treePruneWhen: fc.constantFrom("always", "after-try"),
  treePruneTies: fc.constantFrom("prune", "keep"),
  onOff: fc.boolean(),
  onAgain: fc.constantFrom("leaf-failure", "any-failure"),
});

function optimumOf(problem) {
  let optimum = Infinity;
  for (const assignment of assignments(problem.sizes))
    optimum = Math.min(optimum, costOf(problem, assignment));
  return optimum;
}

function costFound(problem, solver, options) {
  const { assignment } = solveWith(toNetwork(problem), solver, options);
  return assignment ? costOf(problem, assignment) : Infinity;
}

/** Three two-valued variables pay 1 for each equal pair, so the optimum is 1 and every message is flat. */
const TRIANGLE = {
  sizes: [2, 2, 2],
  functions: [0, 1, 2].map((x) => ({ scope: [x, (x + 1) % 3], costs: [1, 0, 0, 1] })),
};

describe("under every reading of xAC", () => {
  it("the sound variants find the optimum that enumeration finds", () => {
    fc.assert(
      fc.property(
        problems(),
        openOptions,
        fc.constantFrom("xac", "xac-tp-exact"),
        (problem, options, solver) => {
          expect(costFound(problem, solver, options)).toBe(optimumOf(problem));
        },
      ),
      { numRuns: 400 },
    );
  });

  it("published tree pruning finds a solution whenever there is one", () => {
    fc.assert(
      fc.property(problems(), openOptions, (problem, options) => {
        expect(costFound(problem, "xac-tp", options) < Infinity).toBe(optimumOf(problem) < Infinity);
      }),
      { numRuns: 400 },
    );
  });
});

it("tree pruning leaves the root open when its completion is forbidden", () => {
  const differ = { sizes: [2, 2], functions: [{ scope: [0, 1], costs: [Infinity, 0, 0, Infinity] }] };
  expect(costFound(differ, "xac-tp", {})).toBe(0);
});

it("flat marginals settle after one iteration, and raw messages on a cycle do not", () => {
  const network = generate("uicop", { n: 4, d: 3, density: 1 });
  const converges = (problem, given) => {
    const { solver, options } = configureSolver("xac", given);
    const run = new Run(problem);
    solver.valueCosts(run, options);
    return run.metrics.converged;
  };
  expect(converges(toNetwork(TRIANGLE), { convergence: "marginals", iterations: 1 })).toBe(true);
  expect(converges(network, { convergence: "marginals", messages: "raw", iterations: 3 })).toBe(false);
});

it("messages kept from the parent need one iteration where the assignment changes nothing", () => {
  // Variable 0 has one value and no function. The chain 1–2–3 takes three iterations to settle from zero.
  const costs = [0, 3, 5, 1];
  const network = toNetwork({
    sizes: [1, 2, 2, 2],
    functions: [1, 2].map((x) => ({ scope: [x, x + 1], costs })),
  });
  const checks = (persist) => solveWith(network, "xac", { persist }, { limits: { nodes: 1 } }).checks;
  const checksPerIteration = 4 * 4 + 3 * 2;
  expect(checks(false) - checks(true)).toBe(2 * checksPerIteration);
});

it.each([
  ["xac-tp", { treeTest: "at-cap" }, -1],
  ["xac-tp", { treePruneWhen: "after-try" }, 1],
  ["xac-tp", { treePruneTies: "keep" }, 1],
  ["xac-tp-onoff", { onAgain: "any-failure" }, -1],
])("%s with %o moves the nodes in direction %d", (solver, options, direction) => {
  const networks = [8, 9, 10, 11].map((n) => generate("skewed", { n, d: 5, density: 0.5, tightness: 0.5 }));
  const nodes = (given) =>
    networks.reduce((sum, network) => sum + solveWith(network, solver, given).nodes, 0);
  expect(Math.sign(nodes(options) - nodes({}))).toBe(direction);
});

it("raw messages on a cycle take longer to reach a higher top, and a lower one changes nothing", () => {
  const network = generate("uicop", { n: 5, d: 3, density: 1 });
  const iterationsTo = (messageTop) => {
    const checksWith = (given) => {
      const { solver, options } = configureSolver("xac", { messages: "raw", messageTop, ...given });
      const run = new Run(network);
      solver.valueCosts(run, options);
      return run.checks;
    };
    const [one, two] = [1, 2].map((iterations) => checksWith({ iterations }));
    return 1 + (checksWith({}) - one) / (two - one);
  };
  expect(iterationsTo(1)).toBe(iterationsTo(0));
  // Each message sums three others here, so it triples in an iteration.
  expect(iterationsTo(3 ** 20) - iterationsTo(3 ** 10)).toBe(10);
});
