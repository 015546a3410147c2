// Small random games, and their values by enumeration.
import fc from "fast-check";
import { expect } from "vitest";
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
