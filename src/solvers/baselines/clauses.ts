import { edgeTable, FORBIDDEN, type Network, unaryTable } from "../../model/network.ts";
import { isTable } from "../../model/wide-function.ts";

/** The literal that is true when `x` takes value `a`. A variable's two literals differ only in their last bit. */
export function literalOf(x: number, a: number): number {
  return 2 * x + a;
}

export function variableOf(literal: number): number {
  return literal >> 1;
}

/** The value that makes the literal true. */
export function valueIn(literal: number): number {
  return literal & 1;
}

export function negation(literal: number): number {
  return literal ^ 1;
}

/** A network of two-valued variables as weighted clauses. */
export class Clauses {
  readonly count: number;
  readonly weight: Float64Array;
  /** The literals of clause `c` are from `literals[firstLiteral[c]]` up to those of the next. */
  readonly literals: Int32Array;
  readonly firstLiteral: Int32Array;
  /** The clauses that hold each literal, laid out the same way. */
  readonly holding: Int32Array;
  readonly firstHolding: Int32Array;

  static fit({ domainSizes, wide }: Network): boolean {
    return (
      domainSizes.every((size) => size === 2) &&
      wide.every((fn) => isTable(fn) && fn.listed().defaultCost === 0)
    );
  }

  /** Each tuple with a cost is the clause that only it falsifies. A hard one weighs the network's top. */
  constructor(network: Network) {
    const weights: number[] = [];
    const literals: number[] = [];
    const starts = [0];
    const add = (cost: number, scope: readonly number[], valueAt: (at: number) => number): void => {
      if (cost === 0) return;
      weights.push(cost === FORBIDDEN ? network.top : cost);
      for (let at = 0; at < scope.length; at++) literals.push(negation(literalOf(scope[at], valueAt(at))));
      starts.push(literals.length);
    };
    for (let x = 0; x < network.domainSizes.length; x++) {
      for (const a of [0, 1]) add(unaryTable(network, x)[a], [x], () => a);
    }
    for (const edge of network.edges) {
      const table = edgeTable(network, edge);
      for (const a of [0, 1])
        for (const b of [0, 1]) add(table[2 * a + b], [edge.x, edge.y], (at) => (at === 0 ? a : b));
    }
    for (const { scope, costs, tuples } of network.wide.filter(isTable).map((fn) => fn.listed())) {
      for (let row = 0; row < costs.length; row++)
        add(costs[row], scope, (at) => tuples[row * scope.length + at]);
    }
    this.count = weights.length;
    this.weight = Float64Array.from(weights);
    this.literals = Int32Array.from(literals);
    this.firstLiteral = Int32Array.from(starts);

    this.holding = new Int32Array(literals.length);
    this.firstHolding = new Int32Array(2 * network.domainSizes.length + 1);
    for (const literal of literals) this.firstHolding[literal]++;
    for (let literal = 1; literal < this.firstHolding.length; literal++)
      this.firstHolding[literal] += this.firstHolding[literal - 1];
    for (let clause = 0; clause < this.count; clause++) {
      for (let at = starts[clause]; at < starts[clause + 1]; at++)
        this.holding[--this.firstHolding[literals[at]]] = clause;
    }
  }

  /** How many clauses hold the literal. */
  occurrences(literal: number): number {
    return this.firstHolding[literal + 1] - this.firstHolding[literal];
  }
}
