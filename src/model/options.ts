import { z } from "zod";
import { InputError, unknownName } from "./input-error.ts";
import { readNumber } from "./typed-numbers.ts";

export type Path = readonly PropertyKey[];

export const count = z.int().min(1);
export const fraction = z.number().min(0).max(1);

/** The first thing wrong with a value, in plain words, and the path to it. */
export interface Fault {
  readonly path: Path;
  readonly reason: string;
}

/**
 * Validates `input`, or throws an InputError at the place that `placeOf` gives for the fault's path.
 * Text is read as a number only where the schema refused it for not being one, so a name such as "10" stays text.
 */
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
  let mended = input;
  for (const { path, text } of textsForNumbers(parsed.error.issues, [])) {
    const number = readNumber(text, nameAt(path));
    if (number === undefined) continue;
    if ("fault" in number) throw new InputError(number.fault, placeOf(path));
    mended = withNumber(mended, path, text, number.value);
  }
  if (mended !== input) return parseOptions(schema, mended, placeOf);
  const { path, reason } = explain(parsed.error.issues, []);
  throw new InputError(reason, placeOf(path));
}

function nameAt(path: Path): string {
  return String(path.findLast((key) => typeof key === "string") ?? "the value");
}

function textsForNumbers(issues: readonly z.core.$ZodIssue[], parent: Path): { path: Path; text: string }[] {
  return issues.flatMap((issue) => {
    const path = [...parent, ...issue.path];
    if (issue.code === "invalid_union") return textsForNumbers(issue.errors.flat(), path);
    const wantsNumber =
      issue.code === "invalid_type"
        ? issue.expected === "number" || issue.expected === "int"
        : issue.code === "invalid_value" && issue.values.some((value) => typeof value === "number");
    return wantsNumber && typeof issue.input === "string" ? [{ path, text: issue.input }] : [];
  });
}

/** A copy in which the text at `path` is the number. It is `data` itself if the text is not there. */
function withNumber(data: unknown, path: Path, text: string, number: number): unknown {
  if (path.length === 0) return data === text ? number : data;
  if (data === null || typeof data !== "object") return data;
  const [key, ...rest] = path;
  const before: unknown = Reflect.get(data, key);
  const after = withNumber(before, rest, text, number);
  if (Object.is(after, before)) return data;
  return Array.isArray(data) ? data.with(Number(key), after) : { ...data, [key]: after };
}

function unknownKey({ keys, inst }: z.core.$ZodRawIssue<z.core.$ZodIssueUnrecognizedKeys>): string {
  return unknownName("key", keys[0], inst instanceof z.ZodObject ? Object.keys(inst.shape) : []);
}

function explain(issues: readonly z.core.$ZodIssue[], parent: Path): Fault {
  // A misspelt key also shows as a missing one, and the misspelling is the cause.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = [...parent, ...issue.path];
  const name = nameAt(path);
  if (issue.code === "unrecognized_keys") return { path: [...path, issue.keys[0]], reason: issue.message };
  if (issue.input === undefined && issue.code !== "custom") return { path, reason: `${name} is missing` };
  if (issue.code === "invalid_union") {
    const rightShape = issue.errors.find((branch) => !branch.some(isWrongShape));
    if (rightShape !== undefined) return explain(rightShape, path);
    if (issue.input === null) return { path, reason: `${name} has no value. Give it one, or remove the key` };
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
