import fc from "fast-check";
import { expect, it } from "vitest";
import { Model, solve } from "../../src/index.ts";
import { workspace } from "../support/cli.ts";
import { aCost, addHardSum, games } from "../support/games.ts";
import { costOf, toNetwork } from "../support/problems.ts";

/** Holds a plan to minimax: it answers every move, and none of its own moves changes the value of the game. */
function expectBestPlay(problem, leafCost, player, plan, before = []) {
  const value = aCost(problem, before, leafCost);
  expect(plan.cost ?? Infinity).toBe(value);
  const played = [...before];
  for (const [variable, a] of Object.entries(plan.moves)) {
    expect([variable, problem.quantifiers[played.length]]).toEqual([`x${played.length}`, player]);
    played.push(a);
    expect(aCost(problem, played, leafCost)).toBe(value);
  }
  const x = played.length;
  if (!problem.quantifiers.includes(player, x)) return expect(plan.replies).toBeUndefined();
  expect(problem.quantifiers[x]).not.toBe(player);
  expect([plan.opponent, plan.replies.length]).toEqual([`x${x}`, problem.sizes[x]]);
  for (const reply of plan.replies)
    expectBestPlay(problem, leafCost, player, reply.plan, [...played, reply.value]);
}

it("gives the winner a best move in every position", () => {
  const winners = new Set();
  fc.assert(
    fc.property(games(), fc.option(fc.tuple(fc.nat(127), fc.nat(6))), (problem, sum) => {
      fc.pre(problem.quantifiers.includes("max"));
      const { network, withSum = costOf } = sum
        ? addHardSum(problem, ...sum)
        : { network: toNetwork(problem) };
      const { player, plan } = solve(network, { solver: "alpha-beta", strategy: true }).strategy;
      expect(player).toBe(aCost(problem, [], withSum) === Infinity ? "max" : "min");
      expectBestPlay(problem, withSum, player, plan);
      winners.add(player);
    }),
    { numRuns: 150 },
  );
  expect(winners.size).toBe(2);
});

it("speaks of the user's own objective and values", () => {
  const pennies = new Model({ maximise: true })
    .variable("theirs", ["heads", "tails"], "min")
    .variable("mine", ["heads", "tails"], "max")
    .soft(["theirs", "mine"], (theirs, mine) => (theirs !== mine ? 0 : mine === "heads" ? 3 : 2));
  expect(solve(pennies, { strategy: true }).strategy).toEqual({
    player: "max",
    plan: {
      moves: {},
      cost: 2,
      opponent: "theirs",
      replies: [
        { value: "heads", plan: { moves: { mine: "heads" }, cost: 3 } },
        { value: "tails", plan: { moves: { mine: "tails" }, cost: 2 } },
      ],
    },
  });
});

it("refuses a plain problem and a strategy that is too large, and heeds the limits", () => {
  const game = (n) => {
    const model = new Model();
    for (let x = 0; x < n; x++) model.variable(`v${x}`, [0, 1, 2], x % 2 ? "max" : "min");
    return model;
  };
  expect(() => solve(game(1), { strategy: true })).toThrow("only a quantified problem has a strategy");
  expect(() => solve(game(24), { strategy: true })).toThrow(
    "177,147 lines of play or more, past the limit of 100,000",
  );
  const { nodes } = solve(game(6));
  expect(solve(game(6), { strategy: true, limits: { nodes: nodes + 1 } })).toMatchObject({
    status: "optimal",
    strategy: { plan: null, stoppedBy: "nodes" },
  });
});

it("prints a strategy as text and as JSON", async () => {
  const space = workspace({ "a.wcsp": "a 2 2 1 9\n2 2\n2 0 1 0 4\n0 0 5\n0 1 1\n1 0 2\n1 1 7\n" });
  const args = ["solve", "a.wcsp", "--quantifiers", "max,min", "--strategy"];
  expect((await space.softarc(...args)).stdout).toMatch(
    /strategy: for min.*\n {2}first: wait \(2\)\n {4}if x0 = 0: x1 = 1 \(1\)\n {4}if x0 = 1: x1 = 0 \(2\)\n$/,
  );
  const { strategy } = JSON.parse((await space.softarc(...args, "--json")).stdout);
  expect(strategy.plan.replies.map(({ plan }) => plan.moves)).toEqual([{ x1: 1 }, { x1: 0 }]);
});
