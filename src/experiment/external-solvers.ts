import { z } from "zod";
import { InputError } from "../model/input-error.ts";
import type { Options, Solver } from "../solvers/run/solver.ts";
import { label } from "./output-schema.ts";

export { findProgram, identifyProgram, programCode } from "./program-code.ts";

export const INSTANCE_MARK = "{instance}";

function pattern(groups: 0 | 1, description: string): z.ZodOptional<z.ZodString> {
  const fits = (source: string): boolean => {
    try {
      return (new RegExp(`${source}|`).exec("")?.length ?? 0) > groups;
    } catch {
      return false;
    }
  };
  return z
    .string()
    .refine(fits, `this must be a regular expression${groups === 1 ? " with one (group)" : ""}`)
    .optional()
    .describe(description);
}

// It has no default, so that options stored without it stay as they are.
const depends = z
  .union([label, z.array(label)])
  .optional()
  .describe("files, folders or globs that the program reads; changing one reruns it");

const commandSchema = z.strictObject({
  command: z
    .array(label)
    .min(1)
    .describe(
      `the program and its arguments; ${INSTANCE_MARK} is the instance's file, which otherwise comes last`,
    ),
  format: z.enum(["wcsp", "cfn"]).default("wcsp").describe("how the instance is written"),
  version: z.array(label).min(1).optional().describe("a command that prints the version"),
  depends,
  patterns: z
    .strictObject({
      cost: pattern(1, "a solution's cost").unwrap(),
      optimal: pattern(0, "the cost is proved"),
      infeasible: pattern(0, "there is no solution"),
      lowerBound: pattern(1, "a proved bound"),
      nodes: pattern(1, "nodes searched"),
      seconds: pattern(1, "CPU time, if the program tells its own"),
      solution: pattern(1, "value indices"),
    })
    .describe(
      "regular expressions on its output: cost, optimal, infeasible, lowerBound, nodes, seconds, solution",
    ),
});

export type Command = z.output<typeof commandSchema>;

/** A program, which the runner starts in place of calling `solve`. */
export interface ExternalSolver extends Solver {
  commandFor(options: Options): Command;
  /** How to get it, for a program that bundled experiments use. Without it, its runs wait. */
  readonly install?: string;
}

export function isExternal(solver: Solver): solver is ExternalSolver {
  return "commandFor" in solver;
}

function solve(): never {
  throw new InputError("an external solver can only be run whole");
}

const toulbar2Options = z.strictObject({
  args: z.array(label).default([]).describe("its own options, such as -A"),
  program: z.string().default("toulbar2"),
  depends,
});

export const EXTERNAL_SOLVERS: Readonly<Record<string, ExternalSolver>> = {
  toulbar2: {
    summary: "The toulbar2 program, installed apart",
    options: toulbar2Options,
    install: "apt-get install toulbar2",
    solve,
    commandFor({ program, args, depends }: z.output<typeof toulbar2Options>) {
      const patterns = {
        cost: "^(?:New solution|Optimum): (\\d+)",
        optimal: "^Optimum: ",
        // "No solution in 3 backtracks…", or "No solution found by initial propagation!"
        infeasible: "^No solution (?:in|found by) ",
        lowerBound: "^(?:Initial lower and upper bounds|Optimality gap): \\[(\\d+)",
        nodes: "(\\d+) nodes",
        seconds: "^(?:Optimum|No solution).* and (\\S+) seconds",
        solution: "^New solution: .*\\n([ \\d]*)$",
      };
      return {
        command: [program, INSTANCE_MARK, "-s", ...args],
        format: "wcsp",
        version: [program],
        depends,
        patterns,
      };
    },
  },
  external: {
    summary: "Any program, given as `command` and `patterns`",
    options: commandSchema,
    solve,
    commandFor: (options) => options as Command,
  },
};
