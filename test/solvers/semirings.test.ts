import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { defineSemiring, fuzzyOptimum, Model, marginals } from "../../src/index.ts";
import { Run } from "../../src/solvers/run/run.ts";
import { costsFor, inferByXac } from "../../src/solvers/semirings/inference.ts";
import { assignments, generate, problems, toNetwork } from "../support/problems.ts";

const NAMES = ["weighted", "fuzzy", "boolean", "counting", "probabilistic"];
const holds = (shape, check) => fc.assert(fc.property(problems(shape), check), { numRuns: 60 });
const costsAt = ({ sizes, functions, top = Infinity }, assignment) =>
  functions
    .map(({ scope, costs }) => costs[scope.reduce((at, x) => at * sizes[x] + assignment[x], 0)])
    .map((cost) => (cost < top ? cost : Infinity));
const sum = (list) => list.reduce((one, other) => one + other, 0);
const dearest = (costs) => (costs.length === 0 ? 0 : Math.max(...costs));
const least = (list) => (list.length === 0 ? null : Math.min(...list));

/** Each semiring's entries, straight from their definitions. */
function enumerate(problem, semiring) {
  const allowed = [...assignments(problem.sizes)]
    .map((assignment) => ({ assignment, costs: costsAt(problem, assignment) }))
    .filter(({ costs }) => !costs.includes(Infinity));
  const lowest = least(allowed.map(({ costs }) => sum(costs)));
  const weigh = (rows) => sum(rows.map(({ costs }) => Math.exp(lowest - sum(costs))));
  const entry = {
    weighted: (rows) => least(rows.map(({ costs }) => sum(costs))),
    fuzzy: (rows) => least(rows.map(({ costs }) => dearest(costs))),
    boolean: (rows) => rows.length > 0,
    counting: (rows) => rows.length,
    probabilistic: (rows) => weigh(rows) / weigh(allowed),
  }[semiring];
  return {
    isEmpty: allowed.length === 0,
    total: entry(allowed),
    logZ: Math.log(weigh(allowed)) - lowest,
    marginals: problem.sizes.map((size, x) =>
      Array.from({ length: size }, (_, a) => entry(allowed.filter(({ assignment }) => assignment[x] === a))),
    ),
  };
}

function expectEnumeration(problem, semiring, method) {
  const expected = enumerate(problem, semiring);
  const run = () => marginals(toNetwork(problem), { semiring, method });
  if (semiring === "probabilistic" && expected.isEmpty) return void expect(run).toThrow(/weight is zero/);
  const found = run();
  expect(found.exact).toBe(true);
  if (semiring === "probabilistic") {
    expect(found.logZ).toBeCloseTo(expected.logZ, 8);
    expect(found.marginals).toEqual(expected.marginals.map((list) => list.map((p) => expect.closeTo(p, 9))));
  } else expect([found.total, found.marginals]).toEqual([expected.total, expected.marginals]);
  if (method === "exact" && !expected.isEmpty && ["weighted", "fuzzy"].includes(semiring))
    expect((semiring === "fuzzy" ? dearest : sum)(costsAt(problem, found.assignment))).toBe(expected.total);
}

describe.each(NAMES)("in the %s semiring", (semiring) => {
  const styles = ["unit", "small", "spread", ...(semiring === "probabilistic" ? [] : ["large"])];
  it("exact marginals equal enumeration", () =>
    holds({ styles, variables: 6 }, (problem) => expectEnumeration(problem, semiring, "exact")));
  it("xAC is exact on forests", () =>
    holds({ styles, variables: 6, tree: true }, (problem) => expectEnumeration(problem, semiring, "xac")));
  it.each(["exact", "xac"])("%s takes negative costs, and a tree of wide tables", (method) => {
    const table = (length, step) =>
      Array.from({ length }, (_, at) => (at % 7 === 3 ? Infinity : ((at * step) % 11) - 4));
    const functions = [
      { scope: [2, 0, 1], costs: table(12, 3) },
      { scope: [3, 2, 4, 5], costs: table(24, 5) },
      { scope: [4], costs: [-2, 1] },
    ];
    expectEnumeration({ sizes: [2, 2, 3, 2, 2, 2], functions }, semiring, method);
  });
});

it("eliminates buckets that take several blocks", () => {
  const sizes = [3, 2, 4, 3, 3, 2, 3, 3];
  const functions = sizes.flatMap((rows, x) =>
    sizes.slice(0, x).map((columns, y) => ({
      scope: [x, y],
      costs: Array.from({ length: rows * columns }, (_, at) => (at * x + y * y) % 5),
    })),
  );
  for (const semiring of ["weighted", "probabilistic"])
    expectEnumeration({ sizes, functions }, semiring, "exact");
});

it("Boolean xAC is the arc consistency closure", () =>
  holds({ styles: ["small"], arities: [1, 2, 2, 3] }, ({ sizes, functions: all }) => {
    const byScope = new Map(all.map((fn) => [fn.scope.toSorted().join(), fn]));
    const functions = [...byScope.values()].map(({ scope, costs }) => ({
      scope,
      costs: costs.map((cost) => (cost > 3 ? Infinity : 0)),
    }));
    let alive = sizes.map((size) => new Array(size).fill(true));
    const isSupported = (x, a) =>
      functions.every(
        ({ scope, costs }) =>
          !scope.includes(x) ||
          [...assignments(scope.map((y) => sizes[y]))].some(
            (tuple, cell) =>
              costs[cell] === 0 &&
              tuple.every((b, at) => alive[scope[at]][b] && (scope[at] !== x || b === a)),
          ),
      );
    for (let round = 0; round <= sum(sizes); round++)
      alive = alive.map((values, x) => values.map((is, a) => is && isSupported(x, a)));
    const isWipedOut = alive.some((values) => !values.includes(true));
    const found = marginals(toNetwork({ sizes, functions }), { semiring: "boolean", method: "xac" });
    expect(found.converged).toBe(true);
    expect(found.marginals).toEqual(alive.map((values) => values.map((is) => is && !isWipedOut)));
  }));

it("the fuzzy optimum by search equals enumeration", () =>
  holds({ styles: ["small", "spread"], variables: 5 }, (problem) => {
    const { status, cost, assignment } = fuzzyOptimum(toNetwork(problem));
    const { total } = enumerate(problem, "fuzzy");
    expect([status, cost]).toEqual([total === null ? "infeasible" : "optimal", total]);
    if (total !== null) expect(dearest(costsAt(problem, assignment))).toBe(total);
  }));

it("the SIMD kernel sends the messages of its plain twin", () => {
  const expectSame = (network, damping) => {
    const [simd, plain] = ["simd", "plain"].map((kernel) =>
      inferByXac(new Run(network), costsFor(network, "probabilistic"), "probabilistic", {
        kernel,
        damping,
        iterations: 8,
      }),
    );
    const close = (values) => Array.from(values, (value) => expect.closeTo(value, 7));
    expect(simd.marginals.map((values) => [...values])).toEqual(plain.marginals.map(close));
    expect(simd.iterations).toBe(plain.iterations);
  };
  for (const damping of [0, 0.4]) {
    holds({ styles: ["small", "spread"], arities: [1, 2, 2, 2] }, (problem) =>
      expectSame(toNetwork(problem), damping),
    );
    for (const maxCost of [10, 300])
      expectSame(generate("uicop", { n: 6, d: 13, density: 1, maxCost }), damping);
  }
});

it("says when xAC has not converged, and damping can bring it to rest", () => {
  const scopes = [
    [0, 1],
    [0, 2],
    [0, 3],
    [1, 2],
    [1, 3],
    [2, 3],
  ];
  const functions = [
    ...scopes.map((scope) => ({ scope, costs: [3, 0, 0, 3] })),
    ...[0, 1, 2, 3].map((x) => ({ scope: [x], costs: [0, 1] })),
  ];
  const run = (damping) =>
    marginals(toNetwork({ sizes: [2, 2, 2, 2], functions }), {
      semiring: "probabilistic",
      method: "xac",
      damping,
      iterations: 500,
    });
  expect(run(0)).toMatchObject({ converged: false, iterations: 500, exact: false });
  expect(run(0.5)).toMatchObject({ converged: true, exact: false });
});

it("never takes a message that keeps growing for a proof", () => {
  const equal = [0, 1, 2, 3, 4].flatMap((x) =>
    [0, 1, 2, 3].slice(0, x).map((y) => ({ scope: [x, y], costs: [0, Infinity, Infinity, 0] })),
  );
  const network = toNetwork({ sizes: [2, 2, 2, 2, 2], functions: [...equal, { scope: [0], costs: [0, 1] }] });
  expect(marginals(network, { method: "xac", iterations: 2000 }).marginals.flat()).not.toContain(null);
});

describe.each(["exact", "xac"])("%s on thousands of variables", (method) => {
  const n = 2000;
  const linked = (other) =>
    toNetwork({
      sizes: new Array(n).fill(2),
      functions: Array.from({ length: n - 1 }, (_, x) => ({ scope: [x + 1, other(x)], costs: [5, 7, 7, 5] })),
    });
  it.each([
    ["chain", (x) => x],
    ["star", () => 0],
  ])("does not underflow on a %s", (_, other) => {
    const found = marginals(linked(other), { semiring: "probabilistic", method });
    expect(found.logZ).toBeCloseTo(Math.LN2 + (n - 1) * Math.log(Math.exp(-5) + Math.exp(-7)), 6);
    expect(found.marginals[0][0]).toBeCloseTo(0.5, 9);
  });
  it("says that a count is no longer exact", () => {
    const count = (length) =>
      marginals(toNetwork({ sizes: new Array(length).fill(3), functions: [] }), {
        semiring: "counting",
        method,
      });
    expect(count(15)).toMatchObject({ exact: true, total: 3 ** 15 });
    expect(count(34).exact).toBe(false);
    expect(count(n)).toMatchObject({
      exact: false,
      total: Infinity,
      logZ: expect.closeTo(n * Math.log(3), 6),
    });
  });
});

it("counts a global function by its definition, with no auxiliary variables", () => {
  const names = ["a", "b", "c", "d"];
  const model = names
    .reduce((built, name) => built.variable(name, [1, 2, 3, 4, 5]), new Model())
    .allDifferent(names);
  expect(marginals(model, { semiring: "counting" })).toMatchObject({
    total: 120,
    marginals: names.map(() => [24, 24, 24, 24, 24]),
  });
});

it("takes a user's semiring, and checks its laws", () => {
  const dearestTotal = {
    zero: -Infinity,
    one: 0,
    add: Math.max,
    multiply: (a, b) => a + b,
    fromCost: (cost) => cost,
  };
  const semiring = defineSemiring(dearestTotal);
  holds({ styles: ["small"], tree: true, variables: 5 }, (problem) => {
    const totals = [...assignments(problem.sizes)].map((assignment) => sum(costsAt(problem, assignment)));
    for (const method of ["exact", "xac"])
      expect(marginals(toNetwork(problem), { semiring, method }).total).toBe(
        Math.max(...totals.filter(Number.isFinite)),
      );
  });
  expect(() => defineSemiring({ ...dearestTotal, one: 1 })).toThrow(/multiply\(a, one\) = a/);
  expect(() => defineSemiring({ ...dearestTotal, add: undefined })).toThrow(/add must be a function/);
});

it("refuses what makes no sense or would not fit", () => {
  const dense = generate("uicop", { n: 30, d: 4, density: 1 });
  expect(() => marginals(dense)).toThrow(/width 29 and needs .* GB of memory/);
  expect(() => marginals(generate("uicop", { n: 90, d: 4, density: 1 }))).toThrow(/width at least 89/);
  expect(() => marginals(dense, { semiring: "fuzy" })).toThrow(/fuzzy/);
  expect(() => marginals(dense, { damping: 0.5 })).toThrow(/method xac/);
  expect(() => marginals(dense, { method: "xac", damping: 1 })).toThrow(/damping/);
  expect(() => marginals(dense, { semiring: "boolean", method: "xac", damping: 0.5 })).toThrow(/no sense/);
  expect(() => marginals(toNetwork({ sizes: [2, 2], functions: [], quantifiers: ["min", "max"] }))).toThrow(
    /quantified/,
  );
});
