// Reads one YAML file as people save it, and remembers where each key stands.
import {
  Composer,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  YAMLParseError,
} from "yaml";
import { readText, shownPath } from "../instances/files.ts";
import { InputError, messageOf } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import { checkCommas } from "./commas.ts";
import { isMapping, type Mapping } from "./overlay.ts";
import { parseWithinLimits } from "./yaml-limits.ts";

/** Data that can tell where each piece of it was written. */
export interface Written {
  readonly data: Mapping;
  /** How many keys of the path exist, and the `file:line:column` of the last of those. */
  find(path: Path): { depth: number; place: string };
}

interface Parsed {
  readonly text: string;
  readonly document: Document;
  /** `line:column` in the file as it was saved. */
  positionAt(offset: number): string;
}

export async function readYamlFile(path: string, warnings: string[]): Promise<Written> {
  const shown = shownPath(path);
  const saved = await readText(path, "an experiment", () =>
    warnings.push(
      `${shown}: this is not UTF-8, so it is read as Latin-1. If its letters come out wrong, save it as UTF-8`,
    ),
  );
  const { text, document, positionAt } = parseWithTabs(withoutFence(saved.toString()), shown);
  const placeAt = (offset: number): string => `${shown}:${positionAt(offset)}`;
  // Commas come first, since the pieces of 1,000,000 look like a repeated key.
  const doubts = checkCommas(document, text, placeAt);
  for (const [offset, doubt] of doubts) warnings.push(`${placeAt(offset)}: ${doubt}`);
  const [broken] = document.errors;
  if (broken !== undefined)
    throw new InputError(`this is not valid YAML: ${broken.message}`, placeAt(broken.pos[0]));
  return {
    data: toData(document, placeAt(0)),
    find(keys) {
      const { depth, offset } = nearest(document, keys);
      // A fault in a doubtful list is most likely the comma's, and a run that fails shows no warnings.
      return { depth, place: placeAt(offset) + (doubts.has(offset) ? ` (${doubts.get(offset)})` : "") };
    },
  };
}

/** Text copied from a Markdown page may still have its fence. The lines are emptied, so places stay right. */
function withoutFence(text: string): string {
  return /^\s*```/.test(text) ? text.replace(/^```\w*[ \t]*$/gm, "") : text;
}

const TAB_WIDTHS = [2, 4, 8];
const INDENT = /^[ \t]+/gm;

/** YAML forbids tabs as indentation. They are read all the same, unless their width changes the meaning. */
function parseWithTabs(saved: string, shown: string): Parsed {
  const plain = parse(saved, shown);
  const firstTab = saved.search(/^ *\t[ \t]*\S/m);
  if (plain.document.errors.length === 0 || firstTab < 0) return plain;
  const tries = TAB_WIDTHS.map((width) => parse(saved, shown, width));
  const valid = tries.filter(({ document }) => document.errors.length === 0);
  const place = `${shown}:${plain.positionAt(firstTab)}`;
  const meanings = valid.map(({ document }) => JSON.stringify(toData(document, place)).replace(/ +/g, " "));
  if (new Set(meanings).size > 1)
    throw new InputError("tabs and spaces are mixed, so the nesting is unclear. Indent with spaces", place);
  return valid[0] ?? tries[0];
}

function parse(saved: string, shown: string, tabWidth?: number): Parsed {
  const widen = (text: string): string =>
    tabWidth === undefined
      ? text
      : text.replace(INDENT, (indent) => indent.replaceAll("\t", " ".repeat(tabWidth)));
  const text = widen(saved);
  const lines = new LineCounter();
  const tokens = parseWithinLimits(text, shown, lines);
  const [document, second] = new Composer({ merge: true }).compose(tokens, true, text.length);
  if (second !== undefined)
    document.errors.push(
      new YAMLParseError(
        [second.range[0], second.range[1]],
        "MULTIPLE_DOCS",
        "a second document starts here, and a file may hold only one",
      ),
    );
  const added = saved.split("\n").map((line) => widen(line).length - line.length);
  return {
    text,
    document,
    positionAt(offset) {
      const { line, col } = lines.linePos(offset);
      return `${line}:${Math.max(1, col - (added[line - 1] ?? 0))}`;
    },
  };
}

function toData(document: Document, place: string): Mapping {
  let data: unknown;
  try {
    // Through JSON, so that an alias that holds itself is refused here.
    data = document.toJS({ maxAliasCount: 1000 });
    JSON.stringify(data);
  } catch (error) {
    throw new InputError(`this is not valid YAML: ${messageOf(error).split("\n")[0]}`, place);
  }
  if (data === null)
    throw new InputError("this file is empty, and an experiment needs `instances` and `solvers`", place);
  if (!isMapping(data))
    throw new InputError("an experiment is a mapping with at least `instances` and `solvers`", place);
  return data;
}

/** How far the path leads in the document, and where the last key or item reached starts. */
function nearest(document: Document, path: Path): { depth: number; offset: number } {
  let node: unknown = document.contents;
  let found = { depth: 0, offset: document.contents?.range?.[0] ?? 0 };
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    let start: unknown;
    if (isSeq(node) && typeof key === "number") {
      node = node.items[key];
      start = node;
    } else if (typeof key === "number") {
      // One item stands for a list of one, or applies to every item.
      start = node;
    } else if (isMap(node)) {
      const pair = node.items.find((item) => isScalar(item.key) && String(item.key.value) === key);
      node = pair?.value;
      start = pair?.key;
    }
    if (!isNode(start)) break;
    found = { depth: found.depth + 1, offset: start.range?.[0] ?? found.offset };
  }
  return found;
}
