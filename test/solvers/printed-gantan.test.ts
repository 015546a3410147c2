import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { isExistentialConsistent } from "../../src/solvers/consistency/checkers.ts";
import { PrintedEdac } from "../../src/solvers/printed/gantan/edac.ts";
import { asState } from "../support/printed.ts";
import { costOf, generate, optimumOf, problems, solveWith, toNetwork } from "../support/problems.ts";

const binaryProblems = problems({ arities: [0, 1, 2, 2, 2] });

it("finds the optimum that enumeration finds", () => {
  fc.assert(
    fc.property(binaryProblems, (problem) => {
      const { status, cost, assignment } = solveWith(toNetwork(problem), "printed-edac");
      const optimum = optimumOf(problem);
      if (optimum === Infinity) expect(status).toBe("infeasible");
      else expect([status, cost, costOf(problem, assignment)]).toEqual(["optimal", optimum, optimum]);
    }),
  );
});

it("passes EDAC's checker at every node", () => {
  let checked = 0;
  const { propagate } = PrintedEdac.prototype;
  const spy = vi.spyOn(PrintedEdac.prototype, "propagate").mockImplementation(function () {
    if (!propagate.call(this)) return false;
    checked++;
    expect(isExistentialConsistent(asState(this.P))).toBe(true);
    return true;
  });
  fc.assert(fc.property(binaryProblems, (problem) => void solveWith(toNetwork(problem), "printed-edac")));
  solveWith(generate("uicop", { n: 11, d: 5, density: 0.6 }), "printed-edac");
  solveWith(generate("maxcsp", { n: 9, d: 5, e: 25, t: 18 }), "printed-edac");
  spy.mockRestore();
  expect(checked).toBeGreaterThan(100);
});

it("heeds limits", () => {
  const hard = generate("maxcsp", { n: 20, d: 10, e: 100, t: 80 });
  expect(solveWith(hard, "printed-edac", {}, { limits: { nodes: 50 } })).toMatchObject({
    status: "limit",
    nodes: 50,
  });
  expect(solveWith(hard, "printed-edac", {}, { limits: { checks: 1000 } }).metrics.stoppedBy).toBe("checks");
});
