import type { RealTables } from "../model/energies.ts";
import { excerpt } from "../model/input-error.ts";
import { FORBIDDEN, type Network } from "../model/network.ts";
import { RealList } from "../model/real-list.ts";
import { checkSize } from "../model/size-limits.ts";
import { RealTokens } from "./real-tokens.ts";
import { roundedNetwork } from "./rounding.ts";
import type { ReadSettings, Source } from "./source.ts";
import { readEvidence } from "./uai-evidence.ts";

/** Not every program reads -inf, so files also write a zero weight as a logarithm this low, or lower. */
const LOGARITHM_OF_ZERO = -1e20;

/**
 * A Markov or Bayesian network of the UAI competitions. The two are laid out alike, and in both the most probable
 * assignment is the one of least energy. In toulbar2's .LG files the entries are the weights' natural logarithms.
 */
export function readUai(source: Source, settings: ReadSettings, isLogarithmic: boolean): Network {
  const { evidence, warn } = settings;
  const tokens = new RealTokens(source);
  return tokens.guard(() => {
    if (!/^(MARKOV|BAYES)$/i.test(tokens.word("MARKOV or BAYES"))) tokens.unexpected("MARKOV or BAYES");
    const domainSizes = readDomains(tokens);
    const observed = evidence === undefined ? new Map() : readEvidence(evidence, domainSizes, warn);
    const tables = readScopes(tokens, domainSizes, observed, source.text.length);
    const { cells, firstCell } = tables;
    const functions = firstCell.length - 1 - observed.size;
    for (let f = 0; f < functions; f++) readTable(tokens, tables, f, isLogarithmic);
    for (const [x, value] of observed)
      for (let a = 0; a < domainSizes[x]; a++) cells.push(a === value ? 0 : FORBIDDEN);
    if (!tokens.isAtEnd) {
      tokens.word("more");
      warn(`${tokens.place()}: the last table has ended, so the text from here on is ignored`);
    }
    const labelOf = (index: number): string | undefined =>
      index < functions ? undefined : `the evidence on variable ${tables.scopes[tables.firstOfScope[index]]}`;
    return roundedNetwork(domainSizes, tables, settings, { labelOf });
  });
}

function readDomains(tokens: RealTokens): number[] {
  const variables = tokens.integer("the number of variables");
  checkSize("variables", variables);
  const domainSizes: number[] = [];
  for (let values = 0; domainSizes.length < variables; ) {
    const size = tokens.integer("a domain's size", 1);
    values += size;
    checkSize("values in all domains", values);
    domainSizes.push(size);
  }
  return domainSizes;
}

/** Lays out the file's functions, and after them one for each observed variable. Their cells are still to be filled. */
function readScopes(
  tokens: RealTokens,
  domainSizes: readonly number[],
  observed: ReadonlyMap<number, number>,
  bytes: number,
): RealTables {
  const functions = tokens.integer("the number of functions");
  checkSize("cost functions", functions);
  const scopes: number[] = [];
  const firstOfScope = new Int32Array(functions + observed.size + 1);
  const firstCell = new Int32Array(firstOfScope.length);
  const lastScopeWith = new Int32Array(domainSizes.length).fill(-1);
  let f = 0;
  const endScope = (cells: number): void => {
    checkSize("cells in one table", cells);
    checkSize("cells in all distinct tables", firstCell[f] + cells);
    firstOfScope[f + 1] = scopes.length;
    firstCell[f + 1] = firstCell[f] + cells;
    f++;
  };
  while (f < functions) {
    let cells = 1;
    for (let left = tokens.integer("the size of a scope", 0, domainSizes.length); left > 0; left--) {
      const x = tokens.integer("a variable", 0, domainSizes.length - 1);
      if (lastScopeWith[x] === f) tokens.fail(`variable ${x} appears twice in one scope`);
      lastScopeWith[x] = f;
      checkSize("numbers in listed tuples", scopes.push(x));
      cells *= domainSizes[x];
    }
    endScope(cells);
  }
  // Every entry takes a byte or more, so a short file cannot ask for much memory.
  if (firstCell[f] > bytes)
    tokens.fail(
      `the scopes call for ${firstCell[f]} entries, and the file is too short for them. Is it cut off?`,
    );
  for (const x of observed.keys()) {
    scopes.push(x);
    endScope(domainSizes[x]);
  }
  return { scopes: Int32Array.from(scopes), firstOfScope, cells: new RealList(firstCell[f]), firstCell };
}

function readTable(
  tokens: RealTokens,
  { cells, firstCell }: RealTables,
  f: number,
  isLogarithmic: boolean,
): void {
  const tuples = firstCell[f + 1] - firstCell[f];
  const entries = tokens.integer("the size of a table");
  if (entries !== tuples)
    tokens.fail(`table ${f} has ${entries} entries, and its scope has ${tuples} tuples`);
  for (let cell = firstCell[f]; cell < firstCell[f + 1]; cell++) {
    const logarithm = isLogarithmic ? tokens.real("a weight's logarithm") : tokens.logarithm("a weight");
    if (logarithm === Infinity) tokens.fail("a weight cannot be infinite");
    if (Number.isNaN(logarithm)) {
      tokens.fail(
        `a weight cannot be negative, but is ${excerpt(tokens.last)}. If the entries are logarithms, give the file the extension .LG`,
      );
    }
    cells.push(logarithm > LOGARITHM_OF_ZERO ? -logarithm : FORBIDDEN);
  }
}
