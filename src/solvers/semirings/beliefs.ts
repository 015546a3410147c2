// What xAC's messages say about the marginals. On a forest whose messages have converged, all of it is exact.
import type { Sums } from "./factors.ts";
import type { Messages } from "./messages.ts";
import { type Semiring, sumOf } from "./semiring.ts";

/** `roots` names each variable's component. */
export function sumsFrom(messages: Messages, roots: readonly number[]): Sums {
  const { semiring, unary, linksOfVariable, toVariable } = messages;
  const { zero, multiply, divide } = semiring;
  const beliefs = unary.map((values, x) =>
    values.map((value, a) =>
      linksOfVariable[x].reduce((product, link) => multiply(product, toVariable[link + a]), value),
    ),
  );
  const sums = beliefs.map((belief) => sumOf(semiring, belief));
  const impossible = (): Sums => ({ marginals: beliefs.map((belief) => belief.fill(zero)), total: zero });
  if (sums.includes(zero)) return impossible();
  if (divide === undefined) return joinComponents(messages, beliefs, sums, roots);
  const total = betheTotal(messages, sums, divide);
  if (total === zero) return impossible();
  const marginals = beliefs.map((belief, x) =>
    belief.map((value) => multiply(divide(value, sums[x]), total)),
  );
  return { marginals, total, beliefs };
}

/** Messages that were never normalised hold the whole of their own component, and nothing of the others. */
function joinComponents(
  { semiring: { one, multiply }, constant }: Messages,
  beliefs: Float64Array[],
  sums: readonly number[],
  roots: readonly number[],
): Sums {
  const components = [...new Set(roots)];
  const others = new Float64Array(roots.length);
  let total = constant;
  for (const root of components) {
    others[root] = total;
    total = multiply(total, sums[root]);
  }
  let after = one;
  for (const root of components.reverse()) {
    others[root] = multiply(others[root], after);
    after = multiply(after, sums[root]);
  }
  const marginals = beliefs.map((belief, x) => belief.map((value) => multiply(value, others[roots[x]])));
  return { marginals, total };
}

/**
 * Normalising loses the total, and Bethe's formula restores it (Yedidia, Freeman and Weiss 2005): multiply the sums
 * at all variables and factors, and divide by the sum at each link, which both of its ends have counted.
 */
function betheTotal(
  messages: Messages,
  sums: readonly number[],
  divide: NonNullable<Semiring["divide"]>,
): number {
  const { sizes, factors, linksOfFactor, toFactor, toVariable } = messages;
  const { zero, add, multiply } = messages.semiring;
  const sumAt = (link: number, x: number, incoming: Float64Array): number => {
    let sum = zero;
    for (let cell = link; cell < link + sizes[x]; cell++)
      sum = add(sum, multiply(toFactor[cell], incoming[cell]));
    return sum;
  };
  messages.sendFromVariables();
  let total = messages.constant;
  // A link's sum is that of its variable, so a variable's first link cancels the variable itself.
  const isCancelled = new Uint8Array(sizes.length);
  for (const [f, { scope }] of factors.entries()) {
    total = multiply(total, sumAt(linksOfFactor[f][0], scope[0], messages.sumFactor(f)));
    for (const [at, x] of scope.entries()) {
      if (isCancelled[x]) total = divide(total, sumAt(linksOfFactor[f][at], x, toVariable));
      isCancelled[x] = 1;
    }
  }
  return sums.reduce((product, sum, x) => (isCancelled[x] ? product : multiply(product, sum)), total);
}
