import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { jsonSchemaText } from "../../src/experiment/json-schema.ts";
import { knownExperiments } from "../../src/experiment/locate.ts";
import { BASE } from "./support.ts";

// The validator is made from the JSON Schema's text alone, as an editor's is.
const validator = z.fromJSONSchema(JSON.parse(jsonSchemaText()));
const issuesOf = (text: string) =>
  validator.safeParse(parse(text, { merge: true, maxAliasCount: 1000 })).error?.issues ?? [];

it("accepts every bundled experiment", () => {
  expect(knownExperiments().length).toBeGreaterThan(20);
  for (const { name, path } of knownExperiments())
    expect(issuesOf(readFileSync(path, "utf8")), name).toEqual([]);
});

it.each([
  "include: a.yaml",
  `${BASE}limits: { nodes: 1_000, seconds: 2 min, memoryMb: "512", checks: null }`,
  `${BASE}claims: { a-$k: { for: { k: [1] }, ratio: $k } }`,
])("accepts %j", (text) => {
  expect(issuesOf(text)).toEqual([]);
});

it.each([
  "title: No instances",
  `${BASE}limits: { nodes: many }`,
  `${BASE}limits: { nodes: 0 }`,
  `${BASE}claims: { a: { says: A, ratio: $k } }`,
])("refuses %j", (text) => {
  expect(issuesOf(text)).not.toEqual([]);
});
