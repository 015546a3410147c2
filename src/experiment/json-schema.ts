import { z } from "zod";
import { GENERATORS } from "../generators/registry.ts";
import { TYPED_NUMBER } from "../model/typed-numbers.ts";
import { SOLVERS } from "../solvers/registry.ts";
import { EXTERNAL_SOLVERS } from "./external-solvers.ts";
import { isMapping } from "./overlay.ts";
import { REPEATABLE } from "./repeats.ts";
import { fileSchema } from "./schema.ts";
import { OWN_CLAIM } from "./statement-items.ts";

type Schema = z.core.JSONSchema.BaseSchema;

/** Any of a template's values may be a placeholder, so they are checked only once it is written out. */
const TEMPLATE: Schema = {
  type: "object",
  required: ["for"],
  properties: {
    for: {
      description: "repeats this entry: a list of rows, or a mapping of lists for every combination",
      anyOf: [{ type: "array", items: { type: "object" }, minItems: 1 }, { type: "object" }],
    },
  },
};

/** A name with a placeholder, or "*", is that of a template or of shared keys. */
const OPEN_NAME = String.raw`\$|^\*$`;

const LISTS: Schema = {
  type: "object",
  description: "lists of values; an entry with $name in its name is repeated over that list",
  additionalProperties: { type: "array", minItems: 1 },
};

const TEST: Schema = {
  type: "string",
  description: "the metric, sides, range and condition in a line: nodes of edac / nc < 1 where n > 10",
};

const STATEMENT_ITEM: Schema = {
  type: "object",
  description:
    "a statement: first its name and its sentence, then other keys, and `claim NAME` for each of its claims",
  properties: {
    for: TEMPLATE.properties?.for ?? {},
    claims: {},
    related: {},
    ours: { type: "boolean" },
    exact: { type: "boolean" },
  },
  patternProperties: { [OWN_CLAIM.source]: { anyOf: [TEST, { type: "object" }] } },
  additionalProperties: { type: "string" },
};

/** The experiment file's JSON Schema. Built-in names are only examples, since a module can add others. */
export function jsonSchemaText(): string {
  const examples: Record<string, string[]> = {
    "see `softarc list generators`": Object.keys(GENERATORS),
    "see `softarc list solvers`": Object.keys({ ...SOLVERS, ...EXTERNAL_SOLVERS }),
  };
  const schema = z.toJSONSchema(fileSchema, {
    io: "input",
    target: "draft-7",
    override({ jsonSchema }) {
      const names = examples[jsonSchema.description ?? ""];
      if (names !== undefined) jsonSchema.examples = names;
      // A list under `use` is written out before the solver is checked.
      if (jsonSchema.properties?.use !== undefined && jsonSchema.properties.limits !== undefined) {
        const use = jsonSchema.properties.use as Schema;
        jsonSchema.properties.use = { anyOf: [use, { type: "array", items: use, minItems: 1 }] };
      }
    },
  });
  // A test is written out before the claim is checked, so only editors see this key.
  const claim = (schema.properties?.claims as Schema | undefined)?.additionalProperties as Schema;
  claim.properties = { ...claim.properties, test: TEST };
  const properties: Record<string, Schema | boolean> = { ...schema.properties, for: LISTS };
  const groups = { ...(schema.definitions as Record<string, Schema> | undefined) };
  for (const section of REPEATABLE) {
    const entries = schema.properties?.[section];
    if (typeof entries !== "object") continue;
    entries.propertyNames = {
      anyOf: [entries.propertyNames as Schema, { type: "string", pattern: OPEN_NAME }],
    };
    const bare = section === "claims" ? [TEST] : [];
    entries.patternProperties = { [OPEN_NAME]: { anyOf: [{ type: "object" }, ...bare] } };
    entries.additionalProperties = { anyOf: [entries.additionalProperties as Schema, TEMPLATE, ...bare] };
    // A section is one group of entries, or a list of groups.
    const group = { $ref: `#/definitions/${section}` };
    groups[section] = entries;
    const item = section === "statements" ? { anyOf: [group, STATEMENT_ITEM] } : group;
    properties[section] = { anyOf: [group, { type: "array", items: item }] };
  }
  // What an experiment requires may come from a file that it includes.
  const { required, ...rest } = schema;
  const whole = {
    ...rest,
    properties,
    definitions: groups,
    anyOf: [having(required ?? []), having(["include"])],
  };
  return `${JSON.stringify(whole, withTypedNumbers, 1)}\n`;
}

function having(keys: string[]): Schema {
  return { type: "object", properties: Object.fromEntries(keys.map((key) => [key, {}])), required: keys };
}

/** Lets each number also be text that spells one. Bounds such as `minimum` apply only to numbers. */
function withTypedNumbers(_key: string, value: unknown): unknown {
  if (!isMapping(value) || (value.type !== "number" && value.type !== "integer")) return value;
  return { ...value, type: [value.type, "string"], pattern: TYPED_NUMBER.source };
}
