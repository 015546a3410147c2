import fc from "fast-check";
import { expect, it } from "vitest";
import { optimumOf, problems } from "./problems.ts";

it("shrinks a failing problem to a least one", () => {
  const { counterexample } = fc.check(
    fc.property(problems({ styles: ["small"], arities: [1] }), ({ sizes, functions }) => {
      const optimum = optimumOf({ sizes, functions });
      return optimum === 0 || optimum === Infinity;
    }),
  );
  expect(counterexample).toEqual([{ sizes: [1], functions: [{ scope: [0], costs: [1] }], top: Infinity }]);
});
