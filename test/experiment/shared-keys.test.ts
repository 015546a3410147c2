import { describe, expect, it } from "vitest";
import { BASE, read } from "./support.ts";

const claimsOf = async (text: string, others = {}) => (await read(BASE + text, others)).definition.claims;

describe("shared keys", () => {
  it("give the claims that are written out in full, in their order", async () => {
    const short = await claimsOf(`claims:
  - "*": { for: { n: [5, 6] }, metric: nodes, where: n = $n }
    a$n: { says: A, test: edac / nc < 1 }
    b$n: { for: { n: [7] }, says: B, test: cost of edac / nc < 1, where: n > $n }
  - c: { says: C, test: edac / nc < 1 }
  - "*": { test: nc / edac > 2 }
    d: { says: D }
`);
    const full = await claimsOf(`claims:
  a5: { says: A, compare: [edac, nc], ratio: { below: 1 }, metric: nodes, where: n = 5 }
  a6: { says: A, compare: [edac, nc], ratio: { below: 1 }, metric: nodes, where: n = 6 }
  b7: { says: B, compare: [edac, nc], ratio: { below: 1 }, metric: cost, where: n > 7 }
  c: { says: C, compare: [edac, nc], ratio: { below: 1 } }
  d: { says: D, compare: [nc, edac], ratio: { above: 2 } }
`);
    expect(Object.entries(short)).toEqual(Object.entries(full));
  });

  it("stay in their own file", async () => {
    const claims = await claimsOf(
      `include: c.yaml\nclaims: { "*": { metric: nodes }, own: { says: A, test: edac / nc < 1 } }`,
      { "c.yaml": `claims: [{ "*": { where: n = 5 }, other: { says: B, test: edac / nc < 1 } }]` },
    );
    expect([claims.own.metric, claims.own.where]).toEqual(["nodes", undefined]);
    expect([claims.other.metric, claims.other.where]).toEqual(["checks", "n = 5"]);
  });

  it("yield to a profile, which then has the place", async () => {
    const text = `${BASE}claims: [{ "*": { metric: nodes }, a: { says: A, test: edac / nc < 1 } }]
profiles: { smoke: { claims: { a: { metric: cost } } } }`;
    const { definition, placeOf } = await read(text, {}, "smoke");
    expect(definition.claims.a.metric).toBe("cost");
    expect(placeOf(["claims", "a", "metric"])).toMatch(/e\.yaml:4:/);
  });

  it.each([
    [`\n  - "*": { metrik: nodes }\n    a: { says: A, test: edac / nc < 1 }`, /:4:12: unknown key "metrik"/],
    [`\n  - "*": { metric: nodes }\n    a: { sayz: A, says: A, test: nc < 1 }`, /:5:10: unknown key "sayz"/],
    [`\n  "*": { test: nonsense }\n  a: { says: A }`, /:4:10: cannot read this test/],
    [`\n  - a: { says: A }\n  - a: { says: B }`, /:5:5: an earlier group also has "a"/],
    [`\n  - a`, /:4:5: each item in a list of claims is a group/],
    [`\n  "*": nodes`, /:4:3: "\*" must be a mapping/],
  ])("place the fault in %j", async (text, message) => {
    await expect(claimsOf(`claims:${text}`)).rejects.toThrow(message);
  });
});

describe("a file's lists", () => {
  it("repeat an entry over those that its name uses, and then over its own rows", async () => {
    const claims = await claimsOf(`for: { a: [1, 2], b: [{ id: x }, { id: y }] }
claims:
  p-$b.id$a: { says: P $a, test: nc < $a }
  q-$a$c: { for: { c: [u, v] }, says: Q, test: nc < 1 }
  r-$a: { for: { a: [9] }, says: R, test: nc < 1 }
  s: { says: S, test: nc < 1 }
`);
    expect(Object.keys(claims).join(" ")).toBe("p-x1 p-y1 p-x2 p-y2 q-1u q-1v q-2u q-2v r-9 s");
    expect(claims["p-x2"]).toMatchObject({ says: "P 2", mean: { below: 2 } });
  });

  const many = `[${Array.from({ length: 40 }, (_, at) => at).join(", ")}]`;
  it.each([
    ["for: [{ a: 1 }]", /:3:1: a file's `for` must be a mapping of lists/],
    ["for: { a: 1 }", /:3:8: a must be a list/],
    ["for: { a: [] }\nclaims: { c$a: { says: C } }", /:4:11: `for` has no rows/],
    ["for: { a: [1] }\nclaims: { c: { says: C $a } }", /:4:11: this entry uses \$a, so its name needs/],
    [`for: { a: ${many}, b: ${many} }\nclaims: { c$a-$b: { says: C } }`, /1600 rows, and the limit is 1000/],
  ])("refuse %j", async (text, message) => {
    await expect(claimsOf(text)).rejects.toThrow(message);
  });
});
