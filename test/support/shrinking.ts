// Problems are drawn from a seed, and a nearby seed gives no smaller problem. So a failure shrinks the problem itself.
import fc from "fast-check";

/** The table without the tuples in which `x` has value `a`. */
function withoutValue({ scope, costs }, sizes, x, a) {
  const at = scope.indexOf(x);
  if (at < 0) return { scope, costs };
  const stride = scope.slice(at + 1).reduce((cells, y) => cells * sizes[y], 1);
  return { scope, costs: costs.filter((_, cell) => Math.floor(cell / stride) % sizes[x] !== a) };
}

/** Problems that are one step simpler, the largest steps first. None has a wider table, a new cycle or a larger cost. */
function* simplerThan(problem) {
  const { sizes, functions } = problem;
  for (const at of functions.keys()) yield { ...problem, functions: functions.toSpliced(at, 1) };
  for (const x of sizes.keys()) {
    if (sizes.length === 1 || functions.some(({ scope }) => scope.includes(x))) continue;
    const renumbered = functions.map((fn) => ({ ...fn, scope: fn.scope.map((y) => (y > x ? y - 1 : y)) }));
    yield { ...problem, sizes: sizes.toSpliced(x, 1), functions: renumbered };
  }
  for (const [x, size] of sizes.entries()) {
    for (let a = 0; size > 1 && a < size; a++) {
      const narrowed = functions.map((fn) => withoutValue(fn, sizes, x, a));
      yield { ...problem, sizes: sizes.with(x, size - 1), functions: narrowed };
    }
  }
  if (problem.top < Infinity) yield { ...problem, top: Infinity };
  for (const [at, { scope, costs }] of functions.entries()) {
    for (const [cell, cost] of costs.entries()) {
      for (const less of new Set([0, cost === Infinity ? 0 : Math.trunc(cost / 2) + 0])) {
        if (less !== cost)
          yield { ...problem, functions: functions.with(at, { scope, costs: costs.with(cell, less) }) };
      }
    }
  }
}

class ShrinkingProblems extends fc.Arbitrary {
  constructor(fromSeed, simpler) {
    super();
    this.drawn = fc.noBias(fc.nat()).map(fromSeed);
    this.simpler = simpler;
  }

  generate(random, bias) {
    return new fc.Value(this.drawn.generate(random, bias).value, undefined);
  }

  canShrinkWithoutContext() {
    return false;
  }

  shrink(problem) {
    return new fc.Stream(this.simpler(problem)).map((each) => new fc.Value(each, undefined));
  }
}

/** `fromSeed` gives a problem with `sizes` and `functions`. A problem with a shape to keep needs its own `simpler`. */
export function shrinkingProblems(fromSeed, simpler = simplerThan) {
  return new ShrinkingProblems(fromSeed, simpler);
}
