import { z } from "zod";
import { InputError, unknownName } from "./input-error.ts";

export type Path = readonly PropertyKey[];

export const count = z.int().min(1);
export const fraction = z.number().min(0).max(1);

/** The first thing wrong with a value, in plain words, and the path to it. */
export interface Fault {
  readonly path: Path;
  readonly reason: string;
}

/** Validates `input`, or throws an InputError at the place that `placeOf` gives for the fault's path. */
export function parseOptions<T>(
  schema: z.ZodType<T>,
  input: unknown,
  placeOf: (path: Path) => string | undefined,
): T {
  const parsed = schema.safeParse(input, {
    reportInput: true,
    error: (issue) => (issue.code === "unrecognized_keys" ? unknownKey(issue) : undefined),
  });
  if (parsed.success) return parsed.data;
  const { path, reason } = explain(parsed.error.issues, []);
  throw new InputError(reason, placeOf(path));
}

function unknownKey({ keys, inst }: z.core.$ZodRawIssue<z.core.$ZodIssueUnrecognizedKeys>): string {
  return unknownName("key", keys[0], inst instanceof z.ZodObject ? Object.keys(inst.shape) : []);
}

function explain(issues: readonly z.core.$ZodIssue[], parent: Path): Fault {
  // A misspelt key also shows as a missing one, and the misspelling is the cause.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = [...parent, ...issue.path];
  const name = String(path.findLast((key) => typeof key === "string") ?? "the value");
  if (issue.code === "unrecognized_keys") return { path: [...path, issue.keys[0]], reason: issue.message };
  if (issue.input === undefined && issue.code !== "custom") return { path, reason: `${name} is missing` };
  if (issue.code === "invalid_union") {
    const rightShape = issue.errors.find((branch) => !branch.some(isWrongShape));
    if (rightShape !== undefined) return explain(rightShape, path);
  }
  if (issue.code === "invalid_value" && typeof issue.input === "string") {
    return { path, reason: unknownName(name, issue.input, issue.values.map(String)) };
  }
  if (issue.code === "invalid_key") return explain(issue.issues, path);
  if (issue.code === "custom") return { path, reason: issue.message };
  const given = JSON.stringify(issue.input).slice(0, 60);
  return { path, reason: `${name} ${requirement(issue)}, but is ${given}` };
}

function isWrongShape(issue: z.core.$ZodIssue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === "invalid_union") return issue.errors.every((branch) => branch.some(isWrongShape));
  return issue.code === "invalid_type" && !(issue.expected === "int" && typeof issue.input === "number");
}

const TYPE_NAMES: Record<string, string> = {
  int: "a whole number",
  array: "a list",
  object: "a mapping",
  record: "a mapping",
  string: "text",
  boolean: "true or false",
};

function requirement(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case "too_small":
      if (issue.origin === "array" || issue.origin === "string") {
        return Number(issue.minimum) === 1
          ? "must not be empty"
          : `must have at least ${issue.minimum} entries`;
      }
      return `must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}`;
    case "too_big":
      if (issue.origin === "array") return `must have at most ${issue.maximum} entries`;
      return `must be ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}`;
    case "invalid_type":
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}`;
    case "invalid_value":
      return `must be one of ${issue.values.join(", ")}`;
    case "invalid_format":
      return issue.message;
    default:
      return "is not of a form that fits here";
  }
}
