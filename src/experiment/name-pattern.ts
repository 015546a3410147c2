import { InputError, unknownName } from "../model/input-error.ts";

/** In a pattern, * stands for any text. Each is a group of the expression. */
export function patternFor(pattern: string): RegExp {
  const literals = pattern.split(/\*+/).map((text) => text.replaceAll(/\W/g, "\\$&"));
  return new RegExp(`^${literals.join("(.*)")}$`);
}

/** The names that a pattern matches. */
export function namesLike(pattern: string, names: readonly string[]): string[] {
  const expression = patternFor(pattern);
  return names.filter((name) => expression.test(name));
}

/** The same for claims, of which there must be one. */
export function claimsLike(pattern: string, names: readonly string[], place: () => string): string[] {
  const matching = namesLike(pattern, names);
  if (matching.length === 0) throw new InputError(unknownName("claim", pattern, names), place());
  return matching;
}
