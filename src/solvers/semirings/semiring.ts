import { InputError } from "../../model/input-error.ts";

/** A commutative semiring on numbers (Gantan 2011, Definition 2.12). */
export interface Semiring {
  readonly name: string;
  /** The value of a forbidden tuple, and of a sum with no terms. */
  readonly zero: number;
  /** The value of a product with no terms. */
  readonly one: number;
  /** Joins alternatives. */
  add(one: number, other: number): number;
  /** Joins the functions of one assignment. */
  multiply(one: number, other: number): number;
  /** The value of a tuple that is not forbidden. */
  fromCost(cost: number): number;
  /** Undoes `multiply`. With it, xAC normalises its messages, which can otherwise grow for ever on a cycle. */
  divide?(product: number, factor: number): number;
  /** Damps a message: the new value, but with this share of the old one. */
  mix?(fresh: number, old: number, share: number): number;
  /** How far a message has moved. By default, the size of the difference. */
  distance?(one: number, other: number): number;
  /** Picks the entry that a message is divided by. By default it is divided by its sum. */
  larger?(one: number, other: number): number;
}

export const SEMIRING_NAMES = ["weighted", "fuzzy", "boolean", "counting", "probabilistic"] as const;
export type SemiringName = (typeof SEMIRING_NAMES)[number];

export const WEIGHTED: Semiring = {
  name: "weighted",
  zero: Infinity,
  one: 0,
  add: Math.min,
  multiply: (one, other) => one + other,
  fromCost: (cost) => cost,
  divide: (product, factor) => product - factor,
  mix: (fresh, old, share) => fresh + share * (old - fresh),
};

export const FUZZY: Semiring = {
  name: "fuzzy",
  zero: Infinity,
  one: -Infinity,
  add: Math.min,
  multiply: Math.max,
  fromCost: (cost) => cost,
};

export const BOOLEAN: Semiring = {
  name: "boolean",
  zero: 0,
  one: 1,
  add: (one, other) => one | other,
  multiply: (one, other) => one & other,
  fromCost: () => 1,
};

/** A result below 2^53 is exact, since no number that went into it was larger. */
export const COUNTING: Semiring = {
  name: "counting",
  zero: 0,
  one: 1,
  add: (one, other) => one + other,
  // A count that has overflowed to Infinity must still vanish when it meets a zero.
  multiply: (one, other) => (one === 0 || other === 0 ? 0 : one * other),
  fromCost: () => 1,
};

/** A weight whose logarithm is this far below another's is lost in the rounding of their sum. */
const NEGLIGIBLE_GAP = 40;

function addLogarithms(one: number, other: number): number {
  // The gap between two zeros is NaN, which fails the test too.
  const gap = Math.abs(one - other);
  return Math.max(one, other) + (gap < NEGLIGIBLE_GAP ? Math.log1p(Math.exp(-gap)) : 0);
}

/** Sums and products of weights, each held as its logarithm, so that none is too large or too small. */
export const LOG_WEIGHTS: Semiring = {
  name: "probabilistic",
  zero: -Infinity,
  one: 0,
  add: addLogarithms,
  multiply: (one, other) => one + other,
  fromCost: (cost) => -cost,
  divide: (product, factor) => product - factor,
  mix: (fresh, old, share) => addLogarithms(fresh + Math.log1p(-share), old + Math.log(share)),
  distance: (one, other) => Math.abs(Math.exp(one) - Math.exp(other)),
  larger: Math.max,
};

/** Thrown when a weight that is not zero comes near the least that a double can hold. */
export class Underflow extends Error {}
const LEAST_SAFE_WEIGHT = 1e-290;

function underflow(): never {
  throw new Underflow();
}

/** The weights themselves, which are several times quicker than their logarithms. It never loses one in silence. */
export const PLAIN_WEIGHTS: Semiring = {
  name: "probabilistic",
  zero: 0,
  one: 1,
  add: (one, other) => one + other,
  multiply(one, other) {
    const product = one * other;
    return product < LEAST_SAFE_WEIGHT && one !== 0 && other !== 0 ? underflow() : product;
  },
  fromCost(cost) {
    const weight = Math.exp(-cost);
    return weight < LEAST_SAFE_WEIGHT ? underflow() : weight;
  },
};

export function sumOf({ zero, add }: Semiring, values: Float64Array): number {
  let sum = zero;
  for (let at = 0; at < values.length; at++) sum = add(sum, values[at]);
  return sum;
}

/** Checks the laws on a few values, since both algorithms give wrong answers without them. */
export function defineSemiring(definition: Omit<Semiring, "name"> & { readonly name?: string }): Semiring {
  const semiring = { name: "custom", ...definition };
  const { name, zero, one, add, multiply, fromCost, divide } = semiring;
  const fail = (reason: string): never => {
    throw new InputError(reason, `the semiring ${JSON.stringify(name)}`);
  };
  for (const key of ["zero", "one"] as const)
    if (typeof semiring[key] !== "number") fail(`${key} must be a number`);
  for (const key of ["add", "multiply", "fromCost"] as const)
    if (typeof semiring[key] !== "function") fail(`${key} must be a function`);
  const samples = [zero, one, ...[0, 1, 2, 5].map((cost) => fromCost(cost))];
  if (samples.some((value) => typeof value !== "number" || Number.isNaN(value)))
    fail("fromCost must return a number");
  for (const a of samples) {
    for (const b of samples) {
      for (const c of samples) {
        const laws: [string, number, number][] = [
          ["add(a, zero) = a", add(a, zero), a],
          ["multiply(a, one) = a", multiply(a, one), a],
          ["multiply(a, zero) = zero", multiply(a, zero), zero],
          ["add(a, b) = add(b, a)", add(a, b), add(b, a)],
          ["multiply(a, b) = multiply(b, a)", multiply(a, b), multiply(b, a)],
          ["add is associative", add(a, add(b, c)), add(add(a, b), c)],
          ["multiply is associative", multiply(a, multiply(b, c)), multiply(multiply(a, b), c)],
          ["multiply distributes over add", multiply(a, add(b, c)), add(multiply(a, b), multiply(a, c))],
          ["divide undoes multiply", divide && b !== zero ? divide(multiply(a, b), b) : a, a],
        ];
        for (const [law, left, right] of laws)
          if (!isClose(left, right)) fail(`the law "${law}" fails for a = ${a}, b = ${b}, c = ${c}`);
      }
    }
  }
  return semiring;
}

function isClose(one: number, other: number): boolean {
  return one === other || Math.abs(one - other) < 1e-9 * (1 + Math.min(Math.abs(one), Math.abs(other)));
}
