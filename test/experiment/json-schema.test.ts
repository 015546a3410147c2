import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { jsonSchemaText } from "../../src/experiment/json-schema.ts";
import { knownExperiments } from "../../src/experiment/locate.ts";
import { OWN_CLAIM } from "../../src/experiment/statement-items.ts";
import { BASE } from "./support.ts";

// The validator is made from the JSON Schema's text alone, as an editor's is.
// Zod drops additionalProperties beside patternProperties, so the entries whose names match are set aside here.
const schema = JSON.parse(jsonSchemaText());
const openName = new RegExp(Object.keys(schema.definitions.claims.patternProperties)[0]);
const without = (value, isDropped: (key: string) => boolean) =>
  JSON.parse(JSON.stringify(value, (key, inner) => (isDropped(key) ? undefined : inner)));
const validator = z.fromJSONSchema(without(schema, (key) => key === "patternProperties"));
const issuesOf = (text: string) => {
  const data = without(
    parse(text, { merge: true, maxAliasCount: 1000 }),
    (key) => openName.test(key) || OWN_CLAIM.test(key),
  );
  return validator.safeParse(data).error?.issues ?? [];
};

it("accepts every bundled experiment", () => {
  expect(knownExperiments().length).toBeGreaterThan(20);
  for (const { name, path } of knownExperiments())
    expect(issuesOf(readFileSync(path, "utf8")), name).toEqual([]);
});

it.each([
  "include: a.yaml",
  `${BASE}limits: { nodes: 1_000, seconds: 2 min, memoryMb: "512", checks: null }`,
  `${BASE}claims: { a-$k: { for: { k: [1] }, ratio: $k } }`,
  `${BASE}for: { k: [1] }\nclaims: [{ "*": { ratio: $k }, a-$k: { says: A } }, { b: { says: B } }]`,
])("accepts %j", (text) => {
  expect(issuesOf(text)).toEqual([]);
});

it.each([
  "title: No instances",
  `${BASE}limits: { nodes: many }`,
  `${BASE}limits: { nodes: 0 }`,
  `${BASE}claims: { a: { says: A, ratio: $k } }`,
  `${BASE}claims: [{ a: { says: A, ratoi: { below: 1 } } }]`,
  `${BASE}for: { k: 1 }`,
  `${BASE}statements: [{ a: A, source: [x] }]`,
])("refuses %j", (text) => {
  expect(issuesOf(text)).not.toEqual([]);
});
