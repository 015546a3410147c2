// A network's functions as full tables of costs. A global function is tabulated from its definition and never
// unfolded, because auxiliary variables would be counted too.
import { energyTables } from "../../model/energies.ts";
import { FunctionLog } from "../../model/function-log.ts";
import { edgeTable, FORBIDDEN, type Network, unaryTable } from "../../model/network.ts";
import { countTuples, tabulate } from "../../model/tuples.ts";
import { Refusal } from "../run/solver.ts";
import type { Factor, FactorGraph } from "./factors.ts";

const MOST_WIDE_CELLS = 2 ** 24;

/** An assignment costs (the sum of its cells + offset) / scale in the file's units, negated if the file maximises. */
export interface CostTables extends FactorGraph {
  readonly offset: number;
  readonly scale: number;
}

/** For a semiring in which only an assignment's total cost matters, and whether it uses a forbidden tuple. */
export function summedCosts(network: Network): CostTables {
  const { stated, top, constant, unary, tables, units } = network;
  // Where costs on one scope add up to top, the network forbids a tuple that no function did.
  const mayHideTuples =
    top > 1 && (constant === FORBIDDEN || unary.includes(FORBIDDEN) || tables.includes(FORBIDDEN));
  const isSplit = mayHideTuples && stated instanceof FunctionLog;
  return costTables(network, units.offset, () => (isSplit ? statedFactors(network) : factorsOf(network)));
}

/** For a semiring that needs each function by itself, with the costs that the file gave it. */
export function separateCosts(network: Network, semiring: string): CostTables {
  return costTables(network, 0, () => {
    const { stated, shifts } = network;
    if (!(stated instanceof FunctionLog)) {
      throw new Refusal(
        `the ${semiring} semiring needs each function by itself, and this problem keeps only their sums, as a CELAR instance does. To take each sum as one function, convert it to .wcsp first`,
      );
    }
    const factors = statedFactors(network);
    const keyOf = (scope: readonly number[]): string => scope.toSorted((x, y) => x - y).join();
    const shiftOn = new Map(shifts.map(({ scope, amount }) => [keyOf(scope), amount]));
    const shifted = factors.filter(({ scope }) => shiftOn.has(keyOf(scope)));
    if (
      shifted.length !== shifts.length ||
      new Set(shifted.map(({ scope }) => keyOf(scope))).size < shifts.length
    ) {
      throw new Refusal(
        `the ${semiring} semiring needs each function's own costs, and they are lost where a function with negative costs is constant or shares its scope with another`,
      );
    }
    return factors.map(({ scope, cells }) => {
      const shift = shiftOn.get(keyOf(scope));
      return { scope, cells: shift === undefined ? cells : cells.map((cost) => cost + shift) };
    });
  });
}

/** Real costs are taken as the file gave them, before they were rounded. */
function costTables(network: Network, offset: number, wholeCosts: () => Factor[]): CostTables {
  const { domainSizes: sizes, energies, units, quantifiers, wide } = network;
  if (quantifiers !== undefined)
    throw new Refusal(
      "a quantified problem has no marginals, since its variables take turns to minimise and maximise",
    );
  if (energies !== undefined) {
    const factors = Array.from(energyTables(energies), ({ scope, energies: cells }) => ({ scope, cells }));
    return { sizes, factors, offset: 0, scale: 1 };
  }
  const cells = wide.reduce((sum, { scope }) => sum + countTuples(sizes, scope), 0);
  if (cells > MOST_WIDE_CELLS) {
    const arity = wide.reduce((most, { scope }) => Math.max(most, scope.length), 0);
    throw new Refusal(
      `marginals need every function as a full table. The widest has ${arity} variables, and the wide ones would take ${cells.toPrecision(2)} cells, where the limit is ${MOST_WIDE_CELLS.toLocaleString("en")}`,
    );
  }
  return { sizes, factors: wholeCosts(), offset, scale: 10 ** units.decimals };
}

/** Halves the list of stated functions until no two in a part share a table. */
function statedFactors(network: Network): Factor[] {
  const stated = network.stated as FunctionLog;
  const split = (kept: number[]): Factor[] => {
    const part = stated.only(kept);
    const small = smallFactorsOf(part);
    const count = small.length + part.wide.length;
    if (count === 0) return kept.map(() => ({ scope: [], cells: Float64Array.of(0) }));
    if (count === kept.length || kept.length === 1) return [...small, ...wideFactorsOf(part)];
    const middle = kept.length >> 1;
    return [...split(kept.slice(0, middle)), ...split(kept.slice(middle))];
  };
  return split(Array.from({ length: stated.count }, (_, index) => index));
}

function factorsOf(network: Network): Factor[] {
  return [...smallFactorsOf(network), ...wideFactorsOf(network)];
}

function smallFactorsOf(network: Network): Factor[] {
  const { constant, unary, firstSlot, edges } = network;
  const factors: Factor[] = constant === 0 ? [] : [{ scope: [], cells: Float64Array.of(constant) }];
  for (let x = 0, slot = 0; slot < unary.length; slot++) {
    if (unary[slot] === 0) continue;
    while (firstSlot[x + 1] <= slot) x++;
    factors.push({ scope: [x], cells: unaryTable(network, x) });
    slot = firstSlot[x + 1] - 1;
  }
  const shared = new Map<number, Float64Array>();
  for (const edge of edges) {
    const cells = shared.get(edge.table) ?? edgeTable(network, edge);
    shared.set(edge.table, cells);
    factors.push({ scope: [edge.x, edge.y], cells });
  }
  return factors;
}

function wideFactorsOf({ domainSizes, wide }: Network): Factor[] {
  const assignment = new Int32Array(domainSizes.length);
  return wide.map((fn) => ({
    scope: fn.scope,
    cells: tabulate(
      fn.scope.map((x) => domainSizes[x]),
      (tuple) => {
        for (let at = 0; at < tuple.length; at++) assignment[fn.scope[at]] = tuple[at];
        return fn.costOf(assignment);
      },
    ),
  }));
}
