import { expect, it, vi } from "vitest";
import { bootstrapInterval } from "../../src/analysis/bootstrap.ts";
import { KeptIntervals } from "../../src/analysis/kept-intervals.ts";

vi.mock("../../src/analysis/bootstrap.ts", { spy: true });

it("gives the bootstrap's own interval, and resamples only when something has changed", () => {
  const values = Array.from({ length: 20 }, (_, x) => ({ low: Math.sin(x), high: Math.sin(x), x }));
  const withFirst = (change) => values.with(0, { ...values[0], ...change });
  const cases = [
    [values, "mean", "a"],
    [values, "mean", "b"],
    [values, "slope", "a"],
    [withFirst({ x: -9 }), "slope", "a"],
    [withFirst({ low: -9 }), "mean", "a"],
    [withFirst({ high: Infinity }), "mean", "a"],
  ];
  const right = cases.map((given) => bootstrapInterval(...given));
  const resamplings = (text, count = cases.length) => {
    vi.clearAllMocks();
    const kept = new KeptIntervals(text);
    expect(cases.slice(0, count).map((given) => kept.interval(...given))).toEqual(right.slice(0, count));
    return { count: vi.mocked(bootstrapInterval).mock.calls.length, text: kept.text() };
  };
  const all = resamplings(resamplings("", 1).text);
  expect(all.count).toBe(5);
  expect(resamplings(all.text)).toEqual({ count: 0, text: all.text });
  expect(resamplings(all.text.slice(0, -1)).count).toBe(6);
});
