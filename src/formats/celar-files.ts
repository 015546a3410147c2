// The four files of a CELAR instance, as Appendix A of Gantan 2011 describes them.
import { InputError } from "../model/input-error.ts";
import { FORBIDDEN } from "../model/network.ts";
import { checkSize } from "../model/size-limits.ts";
import { exactCost } from "./decimal.ts";
import { lineAt } from "./decode.ts";
import type { Source } from "./source.ts";
import { Tokens } from "./tokens.ts";

export const CELAR_FILES = ["var", "dom", "ctr", "cst"] as const;
export type CelarSources = Readonly<Record<(typeof CELAR_FILES)[number], Source>>;

export interface Link {
  readonly id: number;
  readonly frequencies: readonly number[];
  /** The frequency that it has now, and the cost of any other. */
  readonly initial?: { readonly frequency: number; readonly cost: number };
}

/** Costs `cost` unless the gap between the two links' frequencies is equal to, or more than, `deviation`. */
export interface Separation {
  readonly one: number;
  readonly other: number;
  readonly isEquality: boolean;
  readonly deviation: number;
  readonly cost: number;
}

/** Reads an optional weight index at the end of a line, and gives its cost. */
type ReadCost = (tokens: Tokens, letter: "a" | "b") => number;

export function readCelarFiles(sources: CelarSources): { links: Link[]; separations: Separation[] } {
  const readCost = readWeights(sources.cst);
  const domains = readDomains(sources.dom);
  const ids = new Set<number>();
  const links = readLines(sources.var, (tokens): Link => {
    const id = tokens.integer("a link");
    if (ids.has(id)) tokens.fail(`link ${id} is listed twice`);
    ids.add(id);
    const frequencies =
      domains.get(field(tokens, "a domain")) ?? tokens.fail(`there is no domain ${tokens.last}`);
    if (tokens.isAtLineEnd) return { id, frequencies };
    return {
      id,
      frequencies,
      initial: { frequency: field(tokens, "a frequency"), cost: readCost(tokens, "b") },
    };
  });
  if (links.length === 0) throw new InputError("there are no links", `${sources.var.file}:1`);

  const separations = readLines(sources.ctr, (tokens): Separation => {
    const known = (id: number): number => (ids.has(id) ? id : tokens.fail(`there is no link ${id}`));
    const one = known(tokens.integer("a link"));
    const other = known(field(tokens, "a second link"));
    if (one === other) tokens.fail(`link ${one} appears twice in one constraint`);
    if (!/^[=>]$/.test(tokens.peek())) tokens.word("the kind of constraint");
    const operator = tokens.word("= or >");
    if (operator !== "=" && operator !== ">") tokens.unexpected("= or >");
    const deviation = field(tokens, "a deviation");
    return { one, other, isEquality: operator === "=", deviation, cost: readCost(tokens, "a") };
  });
  return { links, separations };
}

function field(tokens: Tokens, what: string): number {
  if (tokens.isAtLineEnd) tokens.fail(`the line ends where ${what} should be. Is it cut off?`);
  return tokens.integer(what);
}

function readLines<T>(source: Source, readLine: (tokens: Tokens) => T): T[] {
  const tokens = new Tokens(source);
  const lines: T[] = [];
  while (!tokens.isAtEnd) {
    lines.push(tokens.guard(() => readLine(tokens)));
    if (tokens.isAtLineEnd) continue;
    tokens.word("more");
    tokens.unexpected("the end of the line");
  }
  return lines;
}

function readDomains(source: Source): Map<number, number[]> {
  const domains = new Map<number, number[]>();
  readLines(source, (tokens) => {
    const id = tokens.integer("a domain");
    if (domains.has(id)) tokens.fail(`domain ${id} is listed twice`);
    const size = tokens.integer("the number of frequencies", 1);
    checkSize("cells in one table", size * size);
    domains.set(
      id,
      Array.from({ length: size }, () => tokens.integer("a frequency")),
    );
  });
  return domains;
}

/** The weights stand in prose, as `a1 = 1000`. With none at all, or with index 0, a constraint is hard. */
function readWeights({ text, file }: Source): ReadCost {
  const weights = new Map<string, number>();
  for (const { 1: name, 2: weight, index } of text
    .toString("latin1")
    .matchAll(/\b([ab]\d)\s*=[ \t]*(\S*)/gi)) {
    const [, digits] = weight.match(/^(\d{1,15})(\.0*)?[,;]?$/) ?? [];
    if (digits === undefined)
      throw new InputError(`the weight ${name} is not a whole number`, `${file}:${lineAt(text, index)}`);
    weights.set(name.toLowerCase(), exactCost(Number(digits)));
  }
  return (tokens, letter) => {
    const index = tokens.isAtLineEnd ? 0 : tokens.integer("a weight index");
    if (index === 0 || weights.size === 0) return FORBIDDEN;
    return weights.get(letter + index) ?? tokens.fail(`${file} gives no weight ${letter}${index}`);
  };
}
