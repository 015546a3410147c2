import { excerpt, InputError, unknownName } from "../../model/input-error.ts";
import { ARITHMETIC } from "./arithmetic.ts";
import { COUNTING } from "./counting.ts";
import { sgrammar } from "./grammar.ts";
import { LINEAR } from "./linear.ts";
import type { Keyword } from "./parameters.ts";
import { SEQUENCES } from "./sequences.ts";

/** toulbar2's functions that are given by a keyword and its parameters. */
export const KEYWORDS: Readonly<Record<string, Keyword>> = {
  ...ARITHMETIC,
  ...COUNTING,
  ...LINEAR,
  ...SEQUENCES,
  sgrammar,
  sgrammardp: sgrammar,
};

export function keywordNamed(name: string): Keyword {
  if (Object.hasOwn(KEYWORDS, name)) return KEYWORDS[name];
  const known = unknownName("keyword", excerpt(name), Object.keys(KEYWORDS));
  throw new InputError(
    known.replace(/^unknown keyword ("(?:\\.|[^"])*")/, "the keyword cost function $1 is not supported"),
  );
}
