import { expect, it } from "vitest";
import { generateInstance } from "../../src/experiment/generated.ts";
import { randomLatinSquare } from "../../src/generators/latin-square.ts";
import { Random } from "../../src/generators/random.ts";
import { GENERATORS } from "../../src/generators/registry.ts";
import { edgeTable } from "../../src/model/network.ts";
import { generate, solveWith } from "../support/problems.ts";

const tables = (network) => network.edges.map((edge) => Array.from(edgeTable(network, edge)));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

it("draws the 576 Latin squares of order 4 uniformly", () => {
  const random = new Random(1996);
  const counts = new Map();
  for (let draw = 0; draw < 576 * 15; draw++) {
    const square = randomLatinSquare(4, random).join("");
    counts.set(square, (counts.get(square) ?? 0) + 1);
  }
  expect(counts.size).toBe(576);
  const lines = (square) =>
    [0, 1, 2, 3].flatMap((i) => [square.slice(4 * i, 4 * i + 4), [0, 4, 8, 12].map((j) => square[i + j])]);
  expect([...counts.keys()].flatMap(lines).every((line) => new Set(line).size === 4)).toBe(true);
  // χ² with 575 degrees of freedom passes 686 once in a thousand.
  expect(sum([...counts.values()].map((count) => (count - 15) ** 2 / 15))).toBeLessThan(686);
});

it.each([
  ["natural", 25, 100],
  ["preprocessed", 12, expect.any(Number)],
])("a %s quasigroup can be completed", (form, variables, edges) => {
  const network = generate("qwh", { order: 5, holes: 12, form });
  expect([network.domainSizes.length, network.edges.length, solveWith(network, "best").cost]).toEqual([
    variables,
    edges,
    0,
  ]);
});

it("gives skewed instances their density and tightness, and crowds a third of the constraints", () => {
  const all = tables(generate("skewed", { n: 9, d: 10, density: 0.5, tightness: 0.3 }));
  expect(all.map(sum)).toEqual(new Array(18).fill(30));
  const rowsUsed = all.map(
    (table) => new Set(table.flatMap((cost, cell) => (cost ? Math.floor(cell / 10) : []))).size,
  );
  expect(rowsUsed.filter((rows) => rows === 3)).toHaveLength(6);
});

it("gives UICOP costs from 0 to 10", () => {
  expect(new Set(tables(generate("uicop", { n: 10, d: 5, density: 0.5 })).flat())).toEqual(
    new Set(new Array(11).keys()),
  );
});

it.each([
  ["sparse", 40],
  ["dense", 30],
  ["complete", 120],
  [7, 7],
])("gives a Max-CSP with e %s its constraints", (e, count) => {
  expect(tables(generate("maxcsp", { n: 16, d: 4, e, t: 5 })).map(sum)).toEqual(new Array(count).fill(5));
});

it("measures t° as the lowest tightness at which the whole sample is over-constrained", () => {
  const make = (t, replicate) => {
    const params = { n: 8, d: 4, e: 16, t, sample: 10 };
    return generateInstance(GENERATORS.maxcsp, { generator: "maxcsp", params, experimentSeed: 1, replicate });
  };
  const sample = Array.from({ length: 10 }, (_, index) => make("loose", index + 1));
  const critical = sample[0].recorded.critical_t;
  expect(sample.every(({ network }) => solveWith(network, "nc").cost > 0)).toBe(true);
  expect(make("tight", 1).recorded).toEqual({ critical_t: critical, t: Math.round(12 + critical / 4) });
  expect(critical).toBeLessThan(14);
});

it("never repeats a Max-2SAT clause", () => {
  const costs = tables(generate("max2sat", { n: 6, m: 55 })).flat();
  expect([sum(costs), Math.max(...costs)]).toEqual([55, 1]);
});
