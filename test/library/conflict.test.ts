import fc from "fast-check";
import { expect, it } from "vitest";
import { Model, readInstance, solve } from "../../src/index.ts";
import { findConflict } from "../../src/library/conflict.ts";
import { workspace } from "../support/cli.ts";
import { optimumOf, problems, toNetwork } from "../support/problems.ts";

const MEETINGS = `{ "problem": { "name": "meetings", "mustbe": "<10" },
  "variables": { "a": 3, "b": 3, "c": 3, "room": 2 },
  "functions": {
    "room_for_a": { "scope": ["a", "room"], "costs": [10, 0, 0, 1, 0, 2] },
    "a_before_b": { "scope": ["a", "b"], "costs": [10, 0, 0, 10, 10, 0, 10, 10, 10] },
    "b_before_c": { "scope": ["b", "c"], "costs": [10, 0, 0, 10, 10, 0, 10, 10, 10] },
    "c_not_last": { "scope": ["c"], "costs": [0, 0, 10] } } }`;

it("finds functions that conflict, of which enumeration can spare none", () => {
  let explained = 0;
  fc.assert(
    fc.property(problems(), (problem) => {
      if (optimumOf(problem) !== Infinity) return;
      const { functions, isMinimal } = findConflict(toNetwork(problem));
      const named = functions.map((name) => Number(name.match(/\d+/)[0]) - 1);
      // A function that is left out still gives back its most negative cost.
      const optimumWith = (kept) =>
        optimumOf({
          ...problem,
          functions: problem.functions.map((fn, at) =>
            kept.includes(at) ? fn : { scope: [], costs: [Math.min(0, ...fn.costs)] },
          ),
        });
      expect([isMinimal, optimumWith(named)]).toEqual([true, Infinity]);
      for (const at of named.keys()) expect(optimumWith(named.toSpliced(at, 1))).toBeLessThan(Infinity);
      if (named.length > 1) explained++;
    }),
    { numRuns: 300 },
  );
  expect(explained).toBeGreaterThan(10);
});

it("tells apart a model's constraints on one scope, and does not blame a high cost", () => {
  const model = new Model()
    .variable("x", [1, 2])
    .variable("y", [1, 2])
    .soft(["x", "y"], () => 1000, "dear")
    .hard(["x", "y"], (x, y) => x < y, "rising")
    .hard(["y", "x"], (y, x) => x + y > 2, "not both low");
  expect(solve(model, { explain: true })).not.toHaveProperty("conflict");
  model.hard(["y", "x"], (y, x) => y <= x);
  expect(solve(model)).not.toHaveProperty("conflict");
  expect(solve(model, { explain: true }).conflict).toEqual({
    functions: ["rising", "constraint 4, on y, x"],
    isMinimal: true,
  });
});

it("explains a game that the adversary wins", () => {
  const game = new Model()
    .variable("mine", [1, 2])
    .variable("theirs", [1, 2], "max")
    .hard(["mine"], (mine) => mine > 1, "high")
    .hard(["mine", "theirs"], (mine, theirs) => mine !== theirs, "differ");
  expect(solve(game, { explain: true }).conflict.functions).toEqual(["differ"]);
});

it.each([
  [
    "a.wcnf",
    "c\nh 1 -1 0\nh 1 0\n5 2 0\nh 2 3 1 0\nh -1 0\n",
    ["function 2, on line 3", "function 5, on line 6"],
  ],
  // Neither cost is forbidden, but together they reach the bound.
  [
    "a.wcsp",
    "p 2 2 3 9\n2 2\n1 0 5 0\n2 0 1 0 0\n1 1 4 0\n",
    ["function 1, on line 3", "function 3, on line 5"],
  ],
  ["a.uai", "MARKOV 2 2 2 3 1 0 1 1 1 0 2 0 1 2 1 1 2 1 0", ["function 1, on x0", "function 3, on x0"]],
])("names the functions of %s", async (file, text, functions) => {
  const network = await readInstance(workspace({ [file]: text }).path(file));
  expect(solve(network, { explain: true }).conflict).toEqual({ functions, isMinimal: true });
});

it("names evidence as such", async () => {
  const space = workspace({ "a.uai": "MARKOV 2 2 2 1 2 0 1 4 1 1 0 0", "a.uai.evid": "2 1 0 0 1" });
  expect(solve(await readInstance(space.path("a.uai")), { explain: true }).conflict.functions).toEqual([
    "function 1, on x0, x1",
    "the evidence on variable 0",
  ]);
});

it.each([
  ["checks", 1],
  ["cpuSeconds", 1e-9],
])("keeps a true conflict when a limit on %s stops it", async (limit, amount) => {
  const network = await readInstance(workspace({ "a.cfn": MEETINGS }).path("a.cfn"));
  expect(findConflict(network, { limits: { [limit]: amount } })).toEqual({
    functions: ["room_for_a", "a_before_b", "b_before_c", "c_not_last"],
    isMinimal: false,
    stoppedBy: limit,
  });
});

it("explains on the command line, as text and as JSON", async () => {
  const space = workspace({ "a.cfn": MEETINGS });
  const { stdout } = await space.softarc("solve", "a.cfn", "--explain");
  const { conflict } = JSON.parse((await space.softarc("solve", "a.cfn", "--explain", "--json")).stdout);
  expect(conflict).toEqual({ functions: ["a_before_b", "b_before_c", "c_not_last"], isMinimal: true });
  expect(stdout).toMatch(
    /infeasible.*\n.*\nconflict: these 3 .*\n {2}a_before_b\n {2}b_before_c\n {2}c_not_last\n$/,
  );
});
