import { InputError, unknownName } from "../model/input-error.ts";

/** The names that a pattern matches, in which * stands for any text. */
export function namesLike(pattern: string, names: readonly string[]): string[] {
  const literals = pattern.split(/\*+/).map((text) => text.replaceAll(/\W/g, "\\$&"));
  const expression = new RegExp(`^${literals.join(".*")}$`);
  return names.filter((name) => expression.test(name));
}

/** The same for claims, of which there must be one. */
export function claimsLike(pattern: string, names: readonly string[], place: () => string): string[] {
  const matching = namesLike(pattern, names);
  if (matching.length === 0) throw new InputError(unknownName("claim", pattern, names), place());
  return matching;
}
