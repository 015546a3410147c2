import { type CST, Lexer, type LineCounter, Parser } from "yaml";
import { InputError } from "../model/input-error.ts";

const MOST_DEPTH = 100;
const MOST_KEYS = 10_000;

/**
 * The text's syntax tree, from which a document is made. That recurses into each level, and compares each key
 * with its neighbours, so both are limited here. `lines` is told where each line starts.
 */
export function parseWithinLimits(text: string, file: string, lines: LineCounter): CST.Token[] {
  lines.addNewLine(0);
  const parser = new Parser(lines.addNewLine);
  const fail = (reason: string): never => {
    throw new InputError(`${reason}, which is the limit`, `${file}:${lines.lineStarts.length}`);
  };
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > MOST_DEPTH) fail(`this is nested more than ${MOST_DEPTH} deep`);
    const open = parser.stack.at(-1);
    const isMapping =
      open?.type === "block-map" || (open?.type === "flow-collection" && open.start.source === "{");
    if (isMapping && open.items.length > MOST_KEYS)
      fail(`this mapping has more than ${MOST_KEYS.toLocaleString("en")} keys`);
  }
  return [...tokens, ...parser.end()];
}
