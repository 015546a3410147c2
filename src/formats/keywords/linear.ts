// The keywords that compare one total with a target.
import type { Definition } from "../../model/defined-function.ts";
import { addTaker } from "../../model/globals/all-different.ts";
import { ofAutomaton } from "../../model/globals/of-automaton.ts";
import { COMPARATORS, compared, HARD, ofSums, type Term } from "../../model/globals/of-sums.ts";
import { InputError } from "../../model/input-error.ts";
import { largestFinite } from "../../model/network.ts";
import { costOfTotal } from "../../model/sums.ts";
import { readPenalty } from "./counting.ts";
import {
  ANY_INTEGER,
  halfOf,
  type Keyword,
  type Parameters,
  positionReader,
  readChoice,
} from "./parameters.ts";

type Weighted = readonly [at: number, value: number, weight: number];

/** The metric, the cost, the comparator and, unless it is given, the target. */
function readComparison(parameters: Parameters, weightOf: Term["weightOf"], target?: number): Term {
  const penalty = readPenalty(parameters);
  const comparator = readChoice(parameters, "comparator", COMPARATORS);
  return compared(weightOf, comparator, target ?? parameters.integer("to", ANY_INTEGER), penalty);
}

function atLeast({ scope }: Parameters, capacity: number, weighted: readonly Weighted[]): Definition {
  const weights = scope.map(() => new Map<number, number>());
  for (const [at, value, weight] of weighted) weights[at].set(value, (weights[at].get(value) ?? 0) + weight);
  return ofSums(scope, [compared((at, a) => weights[at].get(a) ?? 0, ">=", capacity, HARD)]);
}

function onePerVariable<T>(parameters: Parameters, name: string, readItem: () => T): T[] {
  const { length } = parameters.scope;
  const items = parameters.list(name, readItem, length);
  if (items.length !== length)
    throw new InputError(`there are ${items.length} ${name} for ${length} variables`);
  return items;
}

const readCapacity = (parameters: Parameters): number => parameters.integer("capacity", ANY_INTEGER);
const readWeight = (parameters: Parameters): number => parameters.integer("weight", ANY_INTEGER);

/** At least `distance` variables differ from the given values. */
const wdiverse: Keyword = (parameters) => {
  const distance = parameters.integer("distance");
  const values = onePerVariable(parameters, "values", () => parameters.integer("value"));
  return ofSums(parameters.scope, [compared((at, a) => Number(a !== values[at]), ">=", distance, HARD)]);
};

/** A clique whose tables would have more cells than this is unfolded as a chain. */
const MOST_CELLS_FOR_ONE_TAKER = 200_000;

export const LINEAR: Readonly<Record<string, Keyword>> = {
  wsum: (parameters) => ofSums(parameters.scope, [readComparison(parameters, (_, a) => a)]),
  /** The last variable is the target. */
  wvarsum(parameters) {
    const last = parameters.scope.length - 1;
    return ofSums(parameters.scope, [readComparison(parameters, (at, a) => (at < last ? a : -a), 0)]);
  },

  /** The total is the number of places where the two halves of the scope have the same value, other than 0. */
  woverlap(parameters) {
    const half = halfOf(parameters);
    const term = readComparison(parameters, () => 0);
    const inPairs = parameters.scope.map((_, at) => parameters.scope[Math.floor(at / 2) + (at % 2) * half]);
    // The state holds the overlaps so far, and the first value of a pair until the second is read.
    const base = largestFinite(parameters.sizes);
    return ofAutomaton(inPairs, {
      start: 0,
      step(state, at, a, go) {
        const first = state % base;
        go(at % 2 === 0 ? state + a : state - first + (a !== 0 && a === first ? base : 0), 0);
      },
      end: (state) => costOfTotal(term, state / base),
    });
  },

  /** The weights of the variables that take value 1 add up to the capacity or more. */
  knapsack(parameters) {
    const capacity = readCapacity(parameters);
    const weights = onePerVariable(parameters, "weights", () => readWeight(parameters));
    return atLeast(
      parameters,
      capacity,
      weights.map((weight, at) => [at, 1, weight]),
    );
  },
  knapsackp(parameters) {
    const capacity = readCapacity(parameters);
    const lists = onePerVariable(parameters, "weights", () =>
      parameters.rows("weights", () => [parameters.integer("value"), readWeight(parameters)]),
    );
    return atLeast(
      parameters,
      capacity,
      lists.flatMap((list, at) => list.map(([value, weight]): Weighted => [at, value, weight])),
    );
  },
  knapsackv(parameters) {
    const readPosition = positionReader(parameters);
    const readRow = (): Weighted => [readPosition(), parameters.integer("value"), readWeight(parameters)];
    return atLeast(parameters, readCapacity(parameters), parameters.rows("weightedvalues", readRow));
  },

  /** At most one variable takes a value of its list. */
  clique(parameters) {
    const { scope } = parameters;
    parameters.integer("rhs", 1, 1);
    const lists = onePerVariable(
      parameters,
      "values",
      () => new Set(parameters.list("values", () => parameters.integer("value"))),
    );
    const isListed = (at: number, a: number): boolean => lists[at].has(a);
    const asSum = ofSums(scope, [compared((at, a) => Number(isListed(at, a)), "<=", 1, HARD)]);
    // One variable that sees the whole clique gives a better bound than a chain, but its tables grow faster.
    if (scope.length * scope.length * largestFinite(parameters.sizes) > MOST_CELLS_FOR_ONE_TAKER)
      return asSum;
    return { ...asSum, unfoldInto: (unfolding) => addTaker(unfolding, scope, isListed, "at most one") };
  },

  wdiverse,
  whdiverse: wdiverse,
  wtdiverse: wdiverse,
};
