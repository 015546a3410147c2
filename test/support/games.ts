// Small random games, and their values by enumeration.
import fc from "fast-check";
import { expect } from "vitest";
import { NetworkBuilder } from "../../src/model/builder.ts";
import { costOf, problems } from "./problems.ts";

/** The definition of Mak 2011, chapter 3. */
export function aCost(problem, prefix = [], cost = costOf) {
  const x = prefix.length;
  if (x === problem.sizes.length) return cost(problem, prefix);
  return Math[problem.quantifiers[x]](
    ...Array.from({ length: problem.sizes[x] }, (_, a) => aCost(problem, [...prefix, a], cost)),
  );
}

export function expectSolution(problem, { status, cost, assignment }, costOfLeaf) {
  const value = aCost(problem, [], costOfLeaf);
  expect([status, cost]).toEqual(value === Infinity ? ["infeasible", null] : ["optimal", value]);
  for (let length = 1; length <= (assignment?.length ?? 0); length++)
    expect(aCost(problem, assignment.slice(0, length), costOfLeaf)).toBe(value);
}

export const games = (shape) =>
  fc
    .tuple(problems(shape), fc.noBias(fc.nat(127)), fc.constantFrom(Infinity, Infinity, 0, 1, 2))
    .map(([plain, bits, margin]) => {
      const problem = {
        ...plain,
        top: Infinity,
        quantifiers: plain.sizes.map((_, x) => ((bits >> x) & 1 ? "max" : "min")),
      };
      return { ...problem, top: aCost(problem) + margin };
    });

/** The game with a hard sum on variable 0 and those that `bits` picks, and the cost of a leaf under that sum. */
export function addHardSum(problem, bits, atMost) {
  const scope = [...problem.sizes.keys()].filter((x) => x === 0 || (bits >> x) & 1);
  const builder = new NetworkBuilder(problem.sizes).addSum(scope, atMost);
  for (const { scope, costs } of problem.functions) builder.addTable(scope, costs);
  const network = builder.build({ upperBound: problem.top, quantifiers: problem.quantifiers });
  const withSum = (_, leaf) =>
    scope.reduce((sum, x) => sum + leaf[x], 0) > atMost ? Infinity : costOf(problem, leaf);
  return { network, withSum };
}
