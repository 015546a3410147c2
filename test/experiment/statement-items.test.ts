import { expect, it } from "vitest";
import { BASE, read } from "./support.ts";

async function saidBy(text: string, others = {}) {
  const { claims, statements } = (await read(BASE + text, others)).definition;
  return { claims, statements };
}

it("reads statements with their own claims as the two sections written out", async () => {
  const short = await saidBy(`for: { m: [nodes, checks], n: [5, 6] }
statements:
  - "*": { source: section 1, where: n > 2 }
  - less-$m: EDAC needs fewer $m
    metric: $m
    claim $m-at-$n: edac / nc < 1 where n = $n
    related $m-overall: edac / nc < 1
  - "*": { ours: true }
  - counted-$k: There are $k
    for: { k: [7] }
    claim sql-$k: { query: select 1 as value, test: mean = $k on each }
    claims: apart
  - same: It has its statement's name
    claim same: { test: nc / edac > 1, means: arithmetic }
  - old: { says: A mapping is as before, claims: apart }
claims: { apart: nc > 0 }
`);
  const fewer = "compare: [edac, nc], ratio: { below: 1 }";
  const full = await saidBy(`statements:
  less-nodes: { says: EDAC needs fewer nodes, source: section 1, claims: [nodes-at-5, nodes-at-6], related: nodes-overall }
  less-checks: { says: EDAC needs fewer checks, source: section 1, claims: [checks-at-5, checks-at-6], related: checks-overall }
  counted-7: { says: There are 7, ours: true, claims: [apart, sql-7] }
  same: { says: It has its statement's name, ours: true, claims: same }
  old: { says: A mapping is as before, claims: apart }
claims:
  apart: { solver: nc, mean: { above: 0 } }
  nodes-at-5: { ${fewer}, metric: nodes, where: n = 5 }
  nodes-at-6: { ${fewer}, metric: nodes, where: n = 6 }
  checks-at-5: { ${fewer}, where: n = 5 }
  checks-at-6: { ${fewer}, where: n = 6 }
  nodes-overall: { ${fewer}, metric: nodes, where: n > 2 }
  checks-overall: { ${fewer}, where: n > 2 }
  sql-7: { says: There are 7, query: select 1 as value, mean: { atLeast: 7, atMost: 7 }, exact: true }
  same: { says: It has its statement's name, compare: [nc, edac], ratio: { above: 1 }, means: arithmetic }
`);
  expect(short).toEqual(full);
});

it("lets an including file and a profile change such a claim", async () => {
  const text = `${BASE}include: { path: s.yaml, with: { k: 3 } }\nprofiles: { smoke: { claims: { c-3: { metric: cost } } } }`;
  const included = { "s.yaml": "statements:\n  - s: It is below $k\n    claim c-$k: nodes of edac < $k" };
  const { definition } = await read(text, included, "smoke");
  expect(definition.statements.s).toEqual({ says: "It is below 3", claims: ["c-3"] });
  expect(definition.claims["c-3"]).toMatchObject({ metric: "cost", mean: { below: 3 } });
  expect((await read(text, included)).placeOf(["claims", "c-3", "mean"])).toMatch(/s\.yaml:3:5$/);
});

it.each([
  ["- s: S\n  claim c: EDAC wins", /:5:3: cannot read this test/],
  ["- s: S\n  claim c:", /:5:3: a claim is a test in a line/],
  ["- s: S\n  claim c: { test: nc < 1, metrik: nodes }", /:5:28: unknown key "metrik"/],
  ["- s: S\n  sorce: x\n  claim c: nc < 1", /:5:3: unknown key "sorce". Did you mean "source"/],
  ["- s: S\n  means: harmonic\n  claim c: nc < 1", /:5:3: unknown means "harmonic"/],
  [`- "*": { means: harmonic }\n- s: S\n  claim c: nc < 1`, /:4:10: unknown means "harmonic"/],
  ["- s: S", /:4:3: give its claims, or say why/],
  ["- says: S\n  claim c: nc < 1", /:4:3: a statement begins with its name/],
  ["- claim c: nc < 1", /:4:3: a statement begins with its name/],
  [`- s: S\n  "*": { ours: true }`, /:4:3: give "\*" an item of its own/],
  ["- s: S\n  claim c: nc < 1\n- t: T\n  claim c: nc < 2", /:7:3: an earlier group also has "c"/],
  ["- s: S\n  claim c: nc < 1\nclaims:\n  d: nc <", /:7:3: cannot read this test/],
  ["- s-$k: S\n  for: { k: [1, 2] }\n  claim c: nc < 1", /:6:3: two entries would both be named "c"/],
  [
    "- s-$k: S\n  for: { k: [1] }\n  claim c-$j: { for: { j: [1] }, test: nc < 1 }",
    /:6:3: .*`for` of its own/,
  ],
])("places the fault in %j", async (text, message) => {
  await expect(saidBy(`statements:\n${text}\n`)).rejects.toThrow(message);
});
