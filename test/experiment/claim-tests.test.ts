import { expect, it } from "vitest";
import { variantsOf } from "../../src/experiment/readings.ts";
import { BASE, read } from "./support.ts";

const withClaim = (keys: string) => read(`${BASE}claims:\n  c:\n    says: C\n    ${keys}`);

it.each([
  ["xac-tp / edac < 1", "compare: [xac-tp, edac], ratio: { below: 1 }"],
  ["cost of a - b > -1 and <=2", "metric: cost, compare: [a, b], difference: { above: -1, atMost: 2 }"],
  ["solved of a >= 0.5 where n < 9", "metric: solved, solver: a, mean: { atLeast: 0.5 }, where: n < 9"],
  ["checks / nodes of a / b < 1_000", "metric: checks / nodes, compare: [a, b], ratio: { below: 1000 }"],
  ["a < 1 where x = 'one of b > 2'", `solver: a, mean: { below: 1 }, where: "x = 'one of b > 2'"`],
  ["nodes of a meets b at n <= 10", "metric: nodes, compare: [a, b], crossing: n, at: { atMost: 10 }"],
  ["a / b < 1 per n at largest d", "compare: [a, b], ratio: { below: 1 }, trend: n, atLargest: d"],
  ["nodes of a grows > 2 per n", "metric: nodes, solver: a, ratio: { above: 2 }, trend: n"],
  ["a >= 1 on each where n > 2", "solver: a, mean: { atLeast: 1 }, exact: true, where: n > 2"],
  [
    "cost of a = -50 where n = 4",
    "metric: cost, solver: a, mean: { atLeast: -50, atMost: -50 }, where: n = 4",
  ],
  ["a(k=1) / best(b, c) about 1", "compare: [a(k=1), { best: [b, c] }], ratio: { about: 1 }"],
  [
    "each(a,b) / published(42) about 1 within 3",
    "compare: [{ each: [a, b] }, { published: 42 }], ratio: { about: 1, within: 3 }",
  ],
  [
    "a - published(checks of b) about 0 +- 9",
    "compare: [a, { published: checks, solver: b }], difference: { about: 0, plusOrMinus: 9 }",
  ],
])("reads the test %s as its keys", async (test, keys) => {
  const [short, long] = await Promise.all([withClaim(`test: ${test}`), withClaim(`<<: { ${keys} }`)]);
  expect(short.definition.claims).toEqual(long.definition.claims);
});

it("fills a test's placeholders, and lets a reading change its keys", async () => {
  const experiment = await read(`${BASE}claims:
  c-$k: { for: { k: [2] }, says: C, test: nodes of edac / nc < $k }
readings: { r: { choices: { one: {}, other: { claims: { c-2: { metric: checks } } } } } }`);
  expect(variantsOf(experiment).map(({ definition }) => definition.claims["c-2"])).toMatchObject([
    { metric: "nodes", ratio: { below: 2 } },
    { metric: "checks", ratio: { below: 2 } },
  ]);
});

it("takes a line of text for a claim's test, with shared keys and placeholders, and in a profile", async () => {
  const file = (claim: (test: string) => string) => `${BASE}for: { k: [2, 3] }
claims:
  - "*": { metric: nodes }
    c-$k: ${claim("edac / nc < $k")}
profiles: { standard: { claims: { d: ${claim("nc / edac > 1")} } } }`;
  const [bare, keyed] = await Promise.all([read(file(String)), read(file((test) => `{ test: ${test} }`))]);
  expect(Object.keys(bare.definition.claims)).toEqual(["c-2", "c-3", "d"]);
  expect(bare.definition.claims).toEqual(keyed.definition.claims);
  await expect(read(`${BASE}claims:\n  c: EDAC wins`)).rejects.toThrow(/e\.yaml:4:3: cannot read this test/);
});

it.each([
  ["test: edac / nc", /e\.yaml:6:5: cannot read this test/],
  ["test: [edac]", /e\.yaml:6:5: cannot read this test/],
  ["test: edac grows > 2", /e\.yaml:6:5: "grows" needs a parameter/],
  ["test: edac < 1\n    query: select 1", /e\.yaml:6:5: the test of a query begins with mean or ratio/],
  ["test: nc < 1\n    solvers: [nc]", /solvers goes with a query/],
  ["test: nc < 1\n    eitherFinished: true", /eitherFinished goes with a comparison/],
  ["test: edac / nc < one", /e\.yaml:6:5: /],
  ["test: edac / nc < 0,5", /e\.yaml:6:5: .*comma/],
  ["test: edac / nc < 1 and < 2", /e\.yaml:6:5: .*< twice/],
  ["test: edac / nc > 2 and < 1", /e\.yaml:6:5: .*holds no number/],
  ["test: nodes of edac / nc < 1\n    metric: checks", /e\.yaml:7:5: the test already gives metric/],
])("refuses %j at its place", async (keys, message) => {
  await expect(withClaim(keys)).rejects.toThrow(message);
});

it("reads a query's test as its range", async () => {
  const [short, long] = await Promise.all(
    ["test: ratio about 1 within 3 on each", "<<: { ratio: { about: 1, within: 3 }, exact: true }"].map(
      (keys) => withClaim(`query: select 1\n    ${keys}`),
    ),
  );
  expect(short.definition.claims).toEqual(long.definition.claims);
});
