import type { Definition } from "../../model/defined-function.ts";
import { excerpt, InputError } from "../../model/input-error.ts";

/**
 * A keyword's parameters, in the order that .wcsp and .cfn share. Each is asked for by its name in .cfn.
 * A list has its length before it in .wcsp, and brackets around it in .cfn.
 */
export interface Parameters {
  readonly format: "wcsp" | "cfn";
  readonly scope: readonly number[];
  /** By position in the scope. */
  readonly sizes: readonly number[];
  /** A cost of 1 in the file, as the network counts it. It is negative when the file maximises. */
  readonly unit: number;
  word(name: string): string;
  integer(name: string, least?: number, most?: number): number;
  /** A cost to minimise, of either sign, or FORBIDDEN. */
  signedCost(name: string): number;
  variable(): number;
  /** A list whose `length` is given has none before it in .wcsp. */
  list<T>(name: string, readItem: () => T, length?: number): T[];
  /** A list of items with several parts each. */
  rows<T>(name: string, readRow: () => T): T[];
  warn(message: string): void;
}

/** A function, and a constant of zero or less that was taken off it to leave no negative cost. */
export interface KeywordFunction extends Definition {
  readonly shift?: number;
}

export type Keyword = (parameters: Parameters) => KeywordFunction;

export const ANY_INTEGER: number = -Number.MAX_SAFE_INTEGER;

export function readChoice<const Choice extends string>(
  parameters: Parameters,
  name: string,
  choices: readonly Choice[],
): Choice {
  const word = parameters.word(name) as Choice;
  if (choices.includes(word)) return word;
  throw new InputError(
    `the ${name} must be one of ${choices.join(", ")}, but is ${JSON.stringify(excerpt(word))}`,
  );
}

export function readCost(parameters: Parameters, name = "cost"): number {
  const cost = parameters.signedCost(name);
  if (cost >= 0) return cost;
  throw new InputError(
    parameters.unit < 0
      ? "this cost is a penalty, so it cannot be above zero in a file that maximises"
      : "this cost is a penalty, so it cannot be negative",
  );
}

/** Reads a variable, and gives its position in the scope. */
export function positionReader(parameters: Parameters): () => number {
  const positions = new Map(parameters.scope.map((x, at) => [x, at]));
  return () => {
    const x = parameters.variable();
    const at = positions.get(x);
    if (at === undefined) throw new InputError(`variable ${x} is not in this function's scope`);
    return at;
  };
}

/** The length of each of the two lists that make up the scope. */
export function halfOf({ scope }: Parameters): number {
  if (scope.length % 2 === 0) return scope.length / 2;
  throw new InputError(`the scope must be two lists of equal length, but has ${scope.length} variables`);
}

/** No violation costs nothing, even where one is forbidden. */
export function times(violations: number, cost: number): number {
  return violations === 0 ? 0 : violations * cost;
}
