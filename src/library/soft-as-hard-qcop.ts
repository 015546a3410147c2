// The Soft As Hard transformation (Mak 2011, section 5.2, after Petit, Régin and Bessière 2001).
import { InputError, unknownName } from "../model/input-error.ts";
import { type Assignment, edgeCost, type Network, unaryTable } from "../model/network.ts";
import { countTuples, tabulate } from "../model/tuples.ts";
import { Qcop } from "./qcop.ts";

/** The domains of the cost variables and of `s` are listed in full. */
const MOST_LISTED = 1_000_000;

interface CostFunction {
  readonly scope: readonly number[];
  costOf(assignment: Assignment): number;
}

/**
 * A QCOP whose optimal strategy gives `s` the network's A-cost (Theorem 5.1). Variable i is `xi`, and takes value
 * indices. Function j has the cost variable `cj`. Costs are the network's own, and `s` stops at its top, k.
 *
 * Slip: the print also demands s < k. Both players are existential, so that makes the max player avoid a forbidden
 * tuple, which he would choose. Only the `printed` reading has that constraint.
 */
export function softAsHard(
  network: Network,
  { reading = "mended" }: { readonly reading?: "mended" | "printed" } = {},
): Qcop<Record<string, number>> {
  if (reading !== "mended" && reading !== "printed")
    throw new InputError(unknownName("reading", String(reading), ["mended", "printed"]));
  if (!Array.isArray(network?.domainSizes))
    throw new InputError("softAsHard takes a network. For a Model, pass model.toNetwork()");
  const { domainSizes, quantifiers, constant, top } = network;
  const qcop = new Qcop<Record<string, number>>();
  for (const [x, size] of domainSizes.entries()) qcop.exists({ [`x${x}`]: Array(size).keys() });

  const assignment = new Int32Array(domainSizes.length);
  const functions = functionsOf(network).map(({ scope, costOf }, index) => {
    checkListed(countTuples(domainSizes, scope), "tuples in a function");
    const costAt = (tuple: readonly number[]): number => {
      for (const [at, x] of scope.entries()) assignment[x] = tuple[at];
      return Math.min(top, costOf(assignment));
    };
    const sizes = scope.map((x) => domainSizes[x]);
    return { name: `c${index}`, scope, costAt, costs: new Set(tabulate(sizes, costAt)) };
  });
  let sums = new Set([Math.min(top, constant)]);
  for (const { costs } of functions) {
    checkListed(sums.size * costs.size, "ways to add a function's cost to the sum");
    sums = new Set([...sums].flatMap((sum) => [...costs].map((cost) => Math.min(top, sum + cost))));
  }

  // The print leaves these variables in no block, though an objective may name only a variable of the prefix.
  qcop.exists({ ...Object.fromEntries(functions.map(({ name, costs }) => [name, costs])), s: sums });
  for (const { name, scope, costAt } of functions)
    qcop.hard([name, ...scope.map((x) => `x${x}`)], (cost, ...tuple) => cost === costAt(tuple));
  qcop.hard(
    ["s", ...functions.map(({ name }) => name)],
    (s, ...costs) => s === costs.reduce((sum, cost) => Math.min(top, sum + cost), Math.min(top, constant)),
  );
  if (reading === "printed") qcop.hard(["s"], (s) => s < top);
  for (const x of domainSizes.keys())
    qcop[quantifiers?.[x] === "max" ? "maximise" : "minimise"]("s", { by: `x${x}` });
  return qcop;
}

function functionsOf(network: Network): CostFunction[] {
  const unary = network.domainSizes.flatMap((_, x): CostFunction[] => {
    const costs = unaryTable(network, x);
    return costs.some((cost) => cost > 0) ? [{ scope: [x], costOf: (values) => costs[values[x]] }] : [];
  });
  const binary = network.edges.map(
    (edge): CostFunction => ({
      scope: [edge.x, edge.y],
      costOf: (values) => edgeCost(network, edge, values[edge.x], values[edge.y]),
    }),
  );
  const wide = network.wide.map((fn): CostFunction => ({ scope: fn.scope, costOf: fn.costOf.bind(fn) }));
  return [...unary, ...binary, ...wide];
}

function checkListed(count: number, what: string): void {
  if (count > MOST_LISTED)
    throw new InputError(
      `softAsHard lists up to ${MOST_LISTED.toLocaleString("en")} ${what}, and this network has more. The solver soft-as-hard has no such limit`,
    );
}
