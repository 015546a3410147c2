import { NetworkBuilder } from "../model/builder.ts";
import { energyTables, type RealTables } from "../model/energies.ts";
import type { Assignment, Network } from "../model/network.ts";
import { RealList } from "../model/real-list.ts";
import { checkSize } from "../model/size-limits.ts";
import { withoutNegativeZero } from "../model/units.ts";
import { RealTokens } from "./real-tokens.ts";
import { DEFAULT_PRECISION, roundedNetwork } from "./rounding.ts";
import type { ReadSettings, Source } from "./source.ts";

/**
 * Quadratic pseudo-Boolean optimisation, as toulbar2 reads it: the sum of W(i, j) X(i) X(j) for a symmetric W, of which
 * the file lists one triangle. A negative count of variables makes their values 1 and −1, and one of terms maximises.
 */
export function readQpbo(source: Source, settings: ReadSettings): Network {
  const tokens = new RealTokens(source);
  return tokens.guard(() => {
    const variables = tokens.integer("the number of variables", -Infinity);
    checkSize("variables", Math.abs(variables));
    const terms = tokens.integer("the number of coefficients", -Infinity);
    checkSize("cost functions", Math.abs(terms));
    const values = variables < 0 ? [1, -1] : [0, 1];
    const domainSizes = new Array<number>(Math.abs(variables)).fill(2);
    const tables = readTerms(tokens, terms, domainSizes.length, values, settings.warn);
    if (!tokens.isAtEnd) {
      tokens.word("more");
      settings.warn(
        `${tokens.place()}: the header gives ${Math.abs(terms)} coefficients, so the text from here on is ignored`,
      );
    }
    const labels = {
      maximise: terms < 0,
      describe: (assignment: Assignment) => ({ values: Array.from(assignment, (a) => values[a]) }),
    };
    const decimals = exactDecimals(
      tables.cells.slice(0, tables.firstCell[Math.abs(terms)]),
      settings.precision ?? DEFAULT_PRECISION,
    );
    if (decimals === undefined) return roundedNetwork(domainSizes, tables, settings, labels);
    const builder = new NetworkBuilder(domainSizes);
    for (const { scope, energies } of energyTables(tables))
      builder.addTable(
        scope,
        energies.map((cost) => withoutNegativeZero(Math.round(cost * 10 ** decimals))),
      );
    return builder.build({ ...labels, name: settings.name, decimals });
  });
}

function readTerms(
  tokens: RealTokens,
  terms: number,
  variables: number,
  values: readonly number[],
  warn: ReadSettings["warn"],
): RealTables {
  const scopes: number[] = [];
  const cells = new RealList(4 * Math.abs(terms));
  const firstOfScope = new Int32Array(Math.abs(terms) + 1);
  const firstCell = new Int32Array(firstOfScope.length);
  let hasWarned = false;
  for (let f = 1; f < firstCell.length; f++) {
    const x = tokens.integer("a variable", 1, variables) - 1;
    const y = tokens.integer("a variable", 1, variables) - 1;
    const weight = Math.sign(terms) * tokens.real("a coefficient");
    if (!Number.isFinite(2 * weight)) tokens.fail("a coefficient must be finite");
    if (x > y && !hasWarned) {
      warn(
        `${tokens.place()}: this coefficient is below the diagonal. It counts twice, as those above it do`,
      );
      hasWarned = true;
    }
    if (x === y) {
      scopes.push(x);
      for (const a of values) cells.push(weight * a * a);
    } else {
      scopes.push(x, y);
      for (const a of values) for (const b of values) cells.push(2 * weight * a * b);
    }
    firstOfScope[f] = scopes.length;
    firstCell[f] = firstCell[f - 1] + (x === y ? 2 : 4);
  }
  return { scopes: Int32Array.from(scopes), firstOfScope, cells, firstCell };
}

/** The fewest decimals that hold every cost exactly, if `most` are enough. */
function exactDecimals(costs: Float64Array, most: number): number | undefined {
  const total = costs.reduce((sum, cost) => sum + Math.abs(cost), 0);
  for (let decimals = 0; decimals <= most && total * 10 ** decimals < 2 ** 53; decimals++) {
    const scale = 10 ** decimals;
    if (costs.every((cost) => Math.round(cost * scale) / scale === cost)) return decimals;
  }
  return undefined;
}
