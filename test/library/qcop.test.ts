import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError, Qcop } from "../../src/index.ts";

const upTo = (last) => [...Array(last + 1).keys()];

it.each([
  [[3, 1, 4, 1, 5, 9, 2, 6, 5, 3], 0, 19],
  [[30, 1, 4, 1, 5, 9, 2, 6, 5, 3], 1, 20],
])("solves Example 21 on %j", (array, x1, a1) => {
  const result = new Qcop()
    .exists({ x1: [0, 1] })
    .forall({ x2: upTo(9) })
    .where(["x1", "x2"], (x1, x2) => x2 % 2 === x1)
    .exists({ x3: upTo(100) })
    .hard(["x2", "x3"], (x2, x3) => x3 === array[x2])
    .aggregate("a1", "sum", { of: "x3", over: "x2" })
    .minimise("a1", { by: "x1" })
    .solve();
  expect(result.values).toEqual({ x1, a1 });
  expect(result.scenarios()).toEqual(upTo(4).map((at) => ({ x1, x2: 2 * at + x1, x3: array[2 * at + x1] })));
});

it("lets an earlier objective settle a later block's ties", () => {
  const { values } = new Qcop()
    .exists({ lead: [0] })
    .forall({ day: [1, 2] })
    .exists({ reply: [1, 3, 2] })
    .aggregate("total", "sum", { of: "reply", over: "day" })
    .maximise("total", { by: "lead" })
    .solve();
  expect(values.total).toBe(6);
});

it("wins against a player with no move, whatever the goal", () => {
  const { values } = new Qcop()
    .exists({ x: [0, 1] })
    .hard(["x"], () => false)
    .forall({ y: [0, 1] })
    .where(["x"], (x) => x === 0)
    .solve();
  expect(values).toEqual({ x: 1 });
});

const FUNCTIONS = {
  sum: (values) => values.reduce((sum, value) => sum + value, 0),
  min: (values) => Math.min(...values),
  max: (values) => Math.max(...values),
  product: (values) => values.reduce((product, value) => product * value, 1),
};

const crossProduct = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);
const passes = ({ scope, table }, played) =>
  table[scope.reduce((index, name) => 3 * index + played[name], 0) % table.length];

/** Every optimal strategy, by the definition, with the values that the blocks before it can see. */
function win(blocks, goal, played = {}) {
  if (blocks.length === 0) return passes(goal, played) ? [{ strategy: null, known: played }] : [];
  const [{ quantifier, domains, restriction, objective, aggregates }, ...rest] = blocks;
  const options = crossProduct(Object.entries(domains).map(([name, values]) => values.map((a) => [name, a])))
    .map(Object.fromEntries)
    .filter((move) => restriction === undefined || passes(restriction, { ...played, ...move }))
    .map((move) => win(rest, goal, { ...played, ...move }).map((sub) => ({ move, ...sub })));
  if (quantifier === "exists") {
    const all = options.flat();
    const best = objective && Math[objective.direction](...all.map(({ known }) => known[objective.of]));
    return all
      .filter(({ known }) => objective === undefined || known[objective.of] === best)
      .map(({ move, strategy, known }) => ({ strategy: { quantifier, move, next: strategy }, known }));
  }
  fc.pre(options.reduce((count, { length }) => count * Math.max(1, length), 1) <= 300);
  return crossProduct(options).map((replies) => {
    const totals = Object.fromEntries(
      aggregates.map(({ name, fn, of }) => [name, FUNCTIONS[fn](replies.map(({ known }) => known[of]))]),
    );
    // An empty min or max is infinite, and some sums and products of those are undefined.
    fc.pre(!Object.values(totals).some(Number.isNaN));
    const branches = replies.map(({ move, strategy }) => ({ move, next: strategy }));
    return { strategy: { quantifier, aggregates: totals, branches }, known: { ...played, ...totals } };
  });
}

function drawProblem(draws) {
  let used = 0;
  const pick = (list) => list[draws[used++ % draws.length] % list.length];
  const conditionOn = (names) => ({
    scope: [...new Set([pick(names), pick(names)])],
    table: upTo(8).map(() => pick([true, true, true, false])),
  });
  const names = [];
  const blocks = upTo(pick([1, 2, 2, 3, 3])).map((at) => {
    const own = upTo(pick([0, 0, 0, 1])).map((index) => `v${at}${index}`);
    names.push(...own);
    return {
      quantifier: pick(at === 0 ? ["exists", "exists", "forall"] : ["exists", "forall"]),
      domains: Object.fromEntries(own.map((name) => [name, upTo(pick([1, 1, 2]))])),
      restriction: pick([undefined, conditionOn(names)]),
      aggregates: [],
    };
  });
  for (const [at, block] of [...blocks.entries()].reverse()) {
    const next = blocks.findIndex(({ quantifier }, index) => index > at && quantifier === "forall");
    const visible = [
      ...blocks.slice(0, next < 0 ? undefined : next).flatMap(({ domains }) => Object.keys(domains)),
      ...(blocks[next]?.aggregates.map(({ name }) => name) ?? []),
    ];
    const target = () => pick(pick([visible, visible.slice(-2)]));
    if (block.quantifier === "forall")
      for (const index of upTo(pick([0, 1])))
        block.aggregates.push({ name: `a${at}${index}`, fn: pick(Object.keys(FUNCTIONS)), of: target() });
    else if (pick([true, true, false])) block.objective = { direction: pick(["min", "max"]), of: target() };
  }
  return { blocks, goal: conditionOn(names) };
}

function toQcop({ blocks, goal }) {
  const qcop = new Qcop();
  const stated = (condition) => [
    condition.scope,
    (...values) =>
      passes(condition, Object.fromEntries(condition.scope.map((name, at) => [name, values[at]]))),
  ];
  for (const { quantifier, domains, restriction } of blocks) {
    qcop[quantifier](domains);
    if (restriction !== undefined) qcop.where(...stated(restriction));
  }
  for (const { domains, objective, aggregates } of blocks.toReversed()) {
    const [own] = Object.keys(domains);
    for (const { name, fn, of } of aggregates) qcop.aggregate(name, fn, { of, over: own });
    if (objective) qcop[objective.direction === "min" ? "minimise" : "maximise"](objective.of, { by: own });
  }
  return qcop.hard(...stated(goal));
}

it("returns a member of WIN, and none only if WIN is empty", () => {
  const draws = fc.array(fc.noBias(fc.nat(59)), { minLength: 120, maxLength: 120 });
  fc.assert(
    fc.property(draws.map(drawProblem), (problem) => {
      const optimal = win(problem.blocks, problem.goal).map(({ strategy }) => JSON.stringify(strategy));
      const { status, strategy } = toQcop(problem).solve();
      if (optimal.length === 0) expect([status, strategy]).toEqual(["infeasible", null]);
      else expect(optimal).toContain(JSON.stringify(strategy));
    }),
    { numRuns: 400, seed: 2011 },
  );
});

describe("bad input", () => {
  const game = () =>
    new Qcop()
      .exists({ x: [0, 1], word: ["a"] })
      .forall({ y: [0, 1, 2] })
      .exists({ z: [0, 1] })
      .forall({ w: [0, 1] })
      .aggregate("inner", "sum", { of: "w", over: "w" });

  it.each([
    [
      /restriction on x, y: unknown variable "y".*no later/,
      () => new Qcop().exists({ x: [0] }).where(["x", "y"]),
    ],
    [/must follow the block/, () => new Qcop().where([], () => true)],
    [
      /min\(z\): z is not yet known at the block of x. Aggregate it over y/,
      () => game().minimise("z", { by: "x" }),
    ],
    [/inner is not yet known at the block of x/, () => game().minimise("inner", { by: "x" })],
    [/"a": w is not yet known/, () => game().aggregate("a", "sum", { of: "w", over: "y" })],
    [/"a": inner is not yet known/, () => game().aggregate("a", "sum", { of: "inner", over: "w" })],
    [/Did you mean "inner"/, () => game().minimise("iner", { by: "z" })],
    [/y is universal/, () => game().minimise("x", { by: "y" })],
    [/x is existential/, () => game().aggregate("a", "sum", { of: "x", over: "x" })],
    [/already has an objective/, () => game().minimise("x", { by: "x" }).maximise("x", { by: "word" })],
    [/word must be a finite number/, () => game().minimise("word", { by: "x" })],
    [/unknown aggregate function "mean"/, () => game().aggregate("a", "mean", { of: "y", over: "y" })],
    [/"v": its domain is empty/, () => game().forall({ v: [] })],
    [/"v": its domain has 1 twice/, () => game().forall({ v: [1, 2, 1] })],
    [/"v": its domain must be a list/, () => game().forall({ v: 3 })],
    [/one or more variables/, () => game().exists("v", [0, 1])],
    [/"x": this name is already taken/, () => game().exists({ x: [0] })],
    [/"inner": this name is already taken/, () => game().exists({ inner: [0] })],
    [/"x": this name is already taken/, () => game().aggregate("x", "sum", { of: "y", over: "y" })],
    [/appears twice/, () => game().hard(["x", "x"], () => true)],
    [
      /on x: at x = 0: it returned 1, not true/,
      () =>
        game()
          .hard(["x"], () => 1)
          .solve(),
    ],
    [/needs a block/, () => new Qcop().solve()],
    [/limits.nodes: it must be a positive/, () => game().solve({ limits: { nodes: -1 } })],
    [/block of y: a strategy from here on has over 10 moves/, () => game().solve({ limits: { moves: 10 } })],
  ])("is refused with %s", (message, action) => {
    expect(action).toThrow(InputError);
    expect(action).toThrow(message);
  });

  it("stops at a limit", () => {
    expect(game().solve({ limits: { nodes: 3 } })).toMatchObject({
      status: "limit",
      strategy: null,
      nodes: 3,
    });
  });
});
