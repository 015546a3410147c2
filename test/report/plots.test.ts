import { expect, it } from "vitest";
import { cactusPlot } from "../../src/report/cactus.ts";
import { meanPlot } from "../../src/report/mean-plot.ts";

function pointOf(hits: number, unit: number) {
  const runs = Array.from({ length: 50 }, (_, at) => ({
    solver: "a",
    x: 1,
    panel: null,
    y: at < hits ? unit : 0,
    stopped: false,
    crashed: false,
    problem: at,
  }));
  return meanPlot({ x: "n", y: "missed", log: false, independent: false }).draw(runs).rows[0];
}

it.each([1, 25, 49, 50])("gives %i hits in 50 the interval of a share when drawn as a percentage", (hits) => {
  const [percent, share] = [pointOf(hits, 100), pointOf(hits, 1)];
  for (const key of ["mean", "low", "high"]) expect(percent[key]).toBeCloseTo(100 * Number(share[key]), 3);
  expect(percent.low).toBeGreaterThan(0);
  expect(percent.high).toBeLessThanOrEqual(100);
});

it("names a solver that has no point in a cactus plot", () => {
  const run = { instance: "i", problem: "p", effort: 5 };
  const runs = [
    { ...run, solver: "a", solved: true },
    { ...run, solver: "b", solved: false },
  ];
  expect(cactusPlot({ metric: "nodes" }).draw(runs).note).toContain("No points: b.");
});
