// The part of an experiment file that lists what a paper leaves open, and what the paper says.
import { z } from "zod";
import { unknownName } from "../model/input-error.ts";
import { label, outputName } from "./output-schema.ts";

const patch = z.unknown().optional();

/** What it changes is checked once it is merged into the experiment. */
const choiceSchema = z.strictObject({
  about: z.string().optional(),
  againstText: z.boolean().optional().describe("shown as a likely explanation, with no vote"),
  seed: patch,
  instances: patch,
  solvers: patch,
  solverOptions: patch,
  limits: patch,
  columns: patch,
  views: patch,
  claims: z
    .record(z.string(), z.record(z.string(), z.unknown()))
    .optional()
    .describe("by name, in which * stands for any text"),
});

const readingSchema = z.strictObject({
  about: z.string().optional().describe("what the paper leaves open"),
  choices: z
    .record(z.string(), choiceSchema.nullable())
    .optional()
    .describe("each is a patch, as a profile is; the first is the default"),
  only: z.array(label).min(1).optional().describe("the choices to keep, which is how a profile narrows them"),
});

export const readingsSchema = z.record(outputName, readingSchema).superRefine((readings, context) => {
  const known = Object.keys(readings).filter((name) => readings[name].choices !== undefined);
  const refuse = (message: string, ...path: PropertyKey[]): void =>
    context.addIssue({ code: "custom", message, path });
  for (const [name, { about, choices, only }] of Object.entries(readings)) {
    const names = Object.keys(choices ?? {});
    if (choices === undefined && about === undefined) refuse(unknownName("reading", name, known), name);
    else if (names.length === 0) refuse(`the reading ${name} needs choices`, name);
    for (const choice of only?.filter((each) => !names.includes(each)) ?? [])
      refuse(unknownName("choice", choice, names), name);
  }
});

const claimNames = z.union([z.string().transform((name) => [name]), z.array(label)]);

export const statementSchema = z
  .strictObject({
    says: z.string().describe("what the paper says, in your words"),
    source: label.optional().describe("its section, table or figure"),
    claims: claimNames.optional().describe("the claims that must all hold; * stands for any text"),
    related: claimNames.optional().describe("claims that are shown with it, and have no vote"),
    untestable: z.string().min(1).optional().describe("why no fair test is possible"),
    ours: z
      .boolean()
      .optional()
      .describe("a target or control of your own; by default, if there is no source"),
  })
  .refine(
    ({ claims = [], untestable }) => claims.length > 0 || untestable !== undefined,
    "give its claims, or say why it is untestable",
  );

export type Choice = z.output<typeof choiceSchema>;
export type Statement = z.output<typeof statementSchema>;
