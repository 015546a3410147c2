import { z } from "zod";
import { GENERATORS } from "../generators/registry.ts";
import { SOLVERS } from "../solvers/registry.ts";
import { EXTERNAL_SOLVERS } from "./external-solvers.ts";
import { fileSchema } from "./schema.ts";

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
    },
  });
  return `${JSON.stringify(schema, null, 1)}\n`;
}
