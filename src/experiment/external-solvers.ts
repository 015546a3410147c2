import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { z } from "zod";
import { readBytes, sha256 } from "../instances/files.ts";
import { InputError } from "../model/input-error.ts";
import type { Options, Solver } from "../solvers/run/solver.ts";
import { digest } from "./fingerprint.ts";
import { label } from "./output-schema.ts";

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

const commandSchema = z.strictObject({
  command: z
    .array(label)
    .min(1)
    .describe(
      `the program and its arguments; ${INSTANCE_MARK} is the instance's file, which otherwise comes last`,
    ),
  format: z.enum(["wcsp", "cfn"]).default("wcsp").describe("how the instance is written"),
  version: z.array(label).min(1).optional().describe("a command that prints the version"),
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
});

export const EXTERNAL_SOLVERS: Readonly<Record<string, ExternalSolver>> = {
  toulbar2: {
    summary: "The toulbar2 program, installed apart",
    options: toulbar2Options,
    install: "apt-get install toulbar2",
    solve,
    commandFor({ program, args }: z.output<typeof toulbar2Options>) {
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

function isFile(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A name with a slash is relative to `folder`, and any other is looked up on PATH. */
export function findProgram(name: string, folder: string): string | undefined {
  const folders = /[/\\]/.test(name) ? [folder] : (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((each) => resolve(each, name)).find((path) => isFile(path, constants.X_OK));
}

/** A fingerprint of the program and of the files among its arguments, and its version. Undefined if it is not there. */
export function identifyProgram(
  { command, version }: Command,
  folder: string,
): { code: string; version: string } | undefined {
  const program = findProgram(command[0], folder);
  if (program === undefined) return undefined;
  const files = [
    program,
    ...command
      .slice(1)
      .map((word) => resolve(folder, word))
      .filter((path) => isFile(path, constants.R_OK)),
  ];
  const checksums = files.map((path) => sha256(readBytes(path)));
  const asked =
    version &&
    spawnSync(version[0], version.slice(1), {
      cwd: folder,
      encoding: "utf8",
      timeout: 10_000,
      killSignal: "SIGKILL",
    });
  const [line] = `${asked?.stdout ?? ""}${asked?.stderr ?? ""}`.trim().split(/\r?\n/);
  const shown = line.match(/version\s*:\s*(\S+)/i)?.[1] ?? line.slice(0, 200);
  return { code: digest(shown, ...checksums), version: shown || `sha256 ${checksums[0].slice(0, 12)}` };
}
