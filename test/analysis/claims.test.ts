import { describe, expect, it } from "vitest";
import { judgeStudy } from "../../src/analysis/judging.ts";
import { estimate } from "../../src/analysis/statistics/estimate.ts";
import { definitionSchema } from "../../src/experiment/schema.ts";
import { intervalText } from "../../src/report/claim-text.ts";
import { makeOutputs } from "../../src/report/outputs.ts";
import { Snapshot } from "../../src/store/snapshot.ts";
import { workspace } from "../support/cli.ts";
import { madeStudy, storeRuns } from "../support/stored.ts";

/** A negative count of checks is a run stopped there. */
function withPairs(pairs, outputs, action) {
  const { root } = workspace();
  const runs = pairs.flatMap((pair, n) =>
    pair.map((checks, side) => ({
      instance: `i${n}`,
      params: { n },
      solver: "ab"[side],
      checks: Math.abs(checks),
      status: checks < 0 ? "limit" : "optimal",
    })),
  );
  storeRuns(root, runs);
  const definition = definitionSchema.parse({
    instances: { generator: "g" },
    solvers: ["a", "b"],
    ...outputs,
  });
  const study = madeStudy(definition, { paramTypes: { n: "bigint" } });
  return Snapshot.use(root, (snapshot) => action(snapshot, study));
}

async function verdictOn(pairs, claim = {}) {
  const claims = { c: { says: "", compare: ["a", "b"], ratio: { below: 1 }, ...claim } };
  return (await withPairs(pairs, { claims }, judgeStudy)).claims[0];
}

const times = (count, pair) => Array.from({ length: count }, () => pair);

it.each([
  [[10, 40], "reproduced", "all values: 0.25"],
  [[30, 40], "reproduced", "all values: 0.25 to 0.75"],
  [[80, 40], "contradicted", "all values: 0.25 to 2"],
  [[-20, 40], "inconclusive", "all values: at least 0.25"],
])("an exact claim shows its worst value, which the mean hides: %j", async (pair, verdict, text) => {
  const claim = await verdictOn([...times(9, [10, 40]), pair], { exact: true });
  expect([claim.verdict, intervalText(claim)]).toEqual([verdict, text]);
});

it("gives each of the four verdicts", async () => {
  expect(await verdictOn(times(6, [10, 40]))).toMatchObject({ verdict: "reproduced", estimate: 0.25 });
  expect(await verdictOn(times(6, [40, 10]))).toMatchObject({ verdict: "contradicted", estimate: 4 });
  expect(await verdictOn([...times(5, [1, 4]), ...times(5, [4, 1])])).toMatchObject({
    verdict: "inconclusive",
    cells_holding: 5,
    cells: 10,
  });
  expect(await verdictOn([])).toMatchObject({ verdict: "untested", estimate: null });
});

it("measures a trend as a factor for each step", async () => {
  const halving = Array.from({ length: 12 }, (_, n) => [4096, 2 ** n]);
  expect(await verdictOn(halving, { trend: "n" })).toMatchObject({ verdict: "reproduced", estimate: 0.5 });
});

describe("a stopped run", () => {
  it("supports a verdict that would stand however long it went on", async () => {
    expect(await verdictOn(times(5, [10, -100]))).toMatchObject({
      verdict: "reproduced",
      estimate: 0.1,
      estimate_is: "at most",
      stopped: 5,
    });
    expect(await verdictOn(times(5, [-100, 10]))).toMatchObject({
      verdict: "contradicted",
      estimate_is: "at least",
    });
  });

  it("blocks a verdict that it could overturn", async () => {
    expect((await verdictOn([...times(30, [10, 1000]), [-20, 1000]])).verdict).toBe("inconclusive");
    expect((await verdictOn(times(5, [10, -100]), { ratio: { about: 0.1 } })).verdict).toBe("inconclusive");
    expect((await verdictOn(times(5, [-100, -100]))).verdict).toBe("inconclusive");
  });

  it("is a hollow point with no interval", async () => {
    const figures = { f: { plot: { x: "1", y: "checks" } } };
    const {
      figures: [{ spec }],
    } = await withPairs(
      [
        [1, 10],
        [2, 20],
        [3, -60],
        [2, 30],
      ],
      { figures },
      makeOutputs,
    );
    const values = [1, 2, 3, 2].map((value, at) => ({
      low: value,
      high: value,
      problem: `i${at}`,
      cell: "",
    }));
    // A count's interval stops at zero, and is drawn no further than ten times the largest value.
    const { low, high } = estimate(values, "mean").interval;
    expect(spec.data.values).toMatchObject([
      {
        solver: "a",
        mean: 2,
        stopped: 0,
        low: Math.max(0, +low.toPrecision(6)),
        high: Math.min(30, +high.toPrecision(6)),
      },
      { solver: "b", mean: 30, stopped: 1, low: null },
    ]);
    expect(String(spec.title.subtitle)).toContain("lower bound");
  });
});

it.each(["runs", "reading_runs"])("gives a claim's query the parameters as columns of %s", async (view) => {
  const query = `select instance, n as value from ${view} where n > 0 and solver = 'a'`;
  const claims = { c: { says: "", query, mean: { atLeast: 1 }, exact: true } };
  const [claim] = (await withPairs(times(4, [1, 1]), { claims }, judgeStudy)).claims;
  expect(claim).toMatchObject({ fault: null, estimate: 2, ci_low: 1, ci_high: 3 });
});
