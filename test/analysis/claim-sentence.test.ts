import { expect, it } from "vitest";
import { sentenceOf } from "../../src/analysis/claim-sentence.ts";
import { BASE, read } from "../experiment/support.ts";

const LABELS = { a: "xAC", b: "EDAC" };

it.each([
  ["a / b < 1", "xAC needs fewer checks than EDAC"],
  ["nodes of a / b > 1 where n < 9", "xAC needs more nodes than EDAC, where n < 9"],
  ["cpu_seconds of a / b < 1 at largest n", "xAC needs less CPU time than EDAC at the largest n"],
  ["a / b <= 1 where true", "xAC needs at most 1 times the checks of EDAC"],
  ["a / b > 3 on each", "xAC needs over 3 times the checks of EDAC in every case"],
  ["a / b > 1 and < 1.5", "xAC needs 1 to 1.5 times the checks of EDAC"],
  ["a / b about 1", "xAC needs about the checks of EDAC"],
  ["cost of a / constructor about 2", "xAC has about 2 times the cost of constructor"],
  ["cost of a - b > 0", "The cost of xAC is above that of EDAC"],
  ["cost of a - b > 1", "The cost of xAC minus that of EDAC is above 1"],
  ["solved of a >= 0.5", "The share solved of xAC is at least 0.5"],
  [
    "best(a, b) / worst(c, d, e) < 1",
    "The best of xAC and EDAC needs fewer checks than the worst of c, d and e",
  ],
  ["a / published(checks of b) <= 0.2", "xAC needs at most 0.2 times the checks of the published EDAC"],
  ["a / b < 1 per n", "The checks of xAC grow more slowly with n than those of EDAC"],
  ["cpu_seconds of a / b > 1 per n", "The CPU time of xAC grows faster with n than that of EDAC"],
  ["cost of a < 0 per n", "The cost of xAC falls with n"],
  ["nodes of a grows > 1 per n", "The nodes of xAC rise with n"],
  ["nodes of a grows > 2 per n", "Each unit of n multiplies the nodes of xAC by a factor above 2"],
  [
    "cost of a - b > 1 per n",
    "Each unit of n changes the cost of xAC minus that of EDAC by an amount above 1",
  ],
  ["a meets b at n about 16 +- 2", "The checks of xAC meet those of EDAC where n is within 2 of 16"],
])("puts %s into words", async (test, sentence) => {
  const { definition } = await read(`${BASE}claims:\n  c: ${test}`);
  expect(sentenceOf(definition.claims.c, LABELS)).toBe(sentence);
});

it("keeps a claim's own words, and asks a query for them", async () => {
  const { definition } = await read(`${BASE}claims:\n  c: { says: Ours wins, test: a / b < 1 }`);
  expect(sentenceOf(definition.claims.c, LABELS)).toBe("Ours wins");
  await expect(read(`${BASE}claims:\n  c: { query: select 1 as value, mean: { above: 0 } }`)).rejects.toThrow(
    /e\.yaml:4:3: .*needs `says`/,
  );
});
