// Claims and plots on made-up runs, whose right answers can be worked out by hand.
import { describe, expect, it } from "vitest";
import { claimSql, pairsSql, solversOf } from "../../src/analysis/claim-query.ts";
import { atLimit } from "../../src/analysis/metric.ts";
import { scoped } from "../../src/analysis/scope.ts";
import { judgeRows } from "../../src/analysis/verdict.ts";
import { claimSchema } from "../../src/experiment/output-schema.ts";
import { cactusPlot } from "../../src/report/cactus.ts";
import { chartRows, completeChart } from "../../src/report/chart.ts";
import { meanPlot } from "../../src/report/mean-plot.ts";
import { STANDARD_TABLES } from "../../src/report/standard-tables.ts";
import { formatTable } from "../../src/report/table-formats.ts";
import { Snapshot } from "../../src/store/snapshot.ts";
import { rowObjects } from "../../src/store/table.ts";
import { workspace } from "../support/cli.ts";
import { storeRuns } from "../support/stored.ts";

const CONTEXT = { problemOf: new Map(), problems: 1000, repeats: 1, isComplete: true, isFairlyTimed: true };
const STUDY = { name: "made", paramTypes: { n: "bigint" }, definition: {} };

/** `runsOn` gives each solver's run on one instance. A number is its nodes, and null is no run. */
function made(count, runsOn) {
  return Array.from({ length: count }, (_, at) =>
    Object.entries(runsOn(at)).flatMap(([solver, run]) =>
      run === null
        ? []
        : {
            instance: `i${at}`,
            params: { n: 1 },
            cost: 1,
            solver,
            ...(typeof run === "number" ? { nodes: run } : run),
          },
    ),
  ).flat();
}

function withRuns(runs, action, published = []) {
  const { root } = workspace();
  storeRuns(root, runs);
  const paper = `select null::varchar as instance, null::json as params, '' as solver, '' as metric, 0.0::double as value
    ${published.map((row) => `union all select ${row}`).join(" ")}`;
  return Snapshot.use(root, async (snapshot) => {
    await snapshot.settleStudy(STUDY.name, STUDY.paramTypes);
    const inScope = (sql, scope) =>
      scoped({ ...STUDY, definition: { views: { table_1: paper } } }, sql, scope);
    const query = (sql, scope) => snapshot.query(inScope(sql, scope));
    const judge = async (given, context = {}) => {
      const claim = claimSchema.parse({ says: "", metric: "nodes", ...given });
      const table = await snapshot.queryColumns(
        inScope(claimSql(claim).replace("own_published", "table_1"), { isStudySettled: true }),
      );
      return judgeRows(claim, table, { ...CONTEXT, ...context }, "here");
    };
    const draw = async (drawing) => drawing.draw(chartRows(await query(drawing.query)));
    return action({ judge, draw, query });
  });
}

const FEWER = { compare: ["a", "b"], ratio: { below: 1 } };
const stoppedAt = (nodes, more = {}) => ({ nodes, status: "limit", ...more });

describe("what is missing", () => {
  it("is never a number", () =>
    withRuns(
      made(5, () => ({ a: {}, b: { nodes: 50, checks: 50 } })),
      async ({ judge, draw, query }) => {
        expect(await judge(FEWER)).toMatchObject({ verdict: "untested", left_out: 5 });
        for (const drawing of [
          meanPlot({ x: "n", y: "nodes", log: true }),
          cactusPlot({ metric: "nodes" }),
        ]) {
          const { rows, note } = await draw(drawing);
          expect(new Set(rows.map(({ solver }) => solver))).toEqual(new Set("b"));
          expect(String(note)).toMatch(/Not drawn: (1 point|5 points) \(no value\)/);
        }
        const misses = rowObjects(await query(STANDARD_TABLES.misses.query));
        expect(misses.map(({ checks }) => checks)).toEqual([null, "5.00e+01"]);
      },
    ));

  it("is counted, and withholds a verdict when it could be a selection", () =>
    withRuns(
      made(20, (at) => ({
        a: at === 0 ? null : 10,
        b: at === 1 ? { nodes: 1e6, status: "error" } : 40,
        c: at < 3 ? null : 40,
      })),
      async ({ judge }) => {
        expect(await judge(FEWER)).toMatchObject({
          verdict: "reproduced",
          estimate: 0.25,
          instances: 18,
          note: "Left out: crashed (1), unpaired (1).",
        });
        expect((await judge({ ...FEWER, exact: true })).verdict).toBe("inconclusive");
        expect((await judge({ ...FEWER, exact: true, ratio: { above: 1 } })).verdict).toBe("contradicted");
        expect(await judge({ ...FEWER, compare: ["b", "c"] })).toMatchObject({
          verdict: "inconclusive",
          left_out: 3,
        });
        const whole = { ...FEWER, exact: true, where: "instance not in ('i0', 'i1')" };
        expect((await judge(whole)).verdict).toBe("reproduced");
        expect((await judge(whole, { isComplete: false })).verdict).toBe("inconclusive");
      },
    ));
});

it("counts seeds and copies of one problem once", () =>
  withRuns(
    made(6, (at) => {
      const run = { instance: `copy${at % 2}`, replicate: at, problem: "same" };
      return { a: { ...run, nodes: 10 + at }, b: { ...run, nodes: 400 } };
    }),
    async ({ judge, draw }) => {
      const once = { verdict: "inconclusive", instances: 1 };
      const problemOf = new Map([0, 1].map((at) => [`copy${at}`, "same"]));
      const query = (columns) => ({ query: `select ${columns} from runs`, mean: { above: 0 } });
      expect(await judge(FEWER)).toMatchObject(once);
      expect(await judge(query("instance, nodes as value"), { problemOf })).toMatchObject(once);
      expect(await judge(query("nodes as value"), { problems: 1 })).toMatchObject(once);
      expect((await draw(meanPlot({ x: "n", y: "nodes" }))).rows[0]).toMatchObject({ mean: 12.5, low: null });
      expect((await draw(cactusPlot({ metric: "nodes" }))).rows).toMatchObject([
        { effort: 12, solved_count: 1 },
        { effort: 400, solved_count: 1 },
      ]);
    },
  ));

it("keeps Infinity and NaN, from the store to a verdict, JSON and a figure", () => {
  const gaps = [Number.NaN, Infinity, 0.1, 0.2, 0.3];
  return withRuns(
    made(5, (n) => ({ a: { params: { n }, metrics: { gap: gaps[n] } } })),
    async ({ judge, draw, query }) => {
      const table = await query(
        "select n, metrics.gap::double as gap, to_json([gap]) as list from runs order by n",
      );
      expect(table.rows.map(([, gap]) => gap)).toEqual(gaps);
      expect(JSON.parse(formatTable(table, "json")).slice(0, 2)).toEqual([
        { n: 0, gap: "NaN", list: ["NaN"] },
        { n: 1, gap: "Infinity", list: ["Infinity"] },
      ]);
      const small = { solver: "a", metric: "metrics.gap", mean: { below: 1 } };
      expect(await judge({ ...small, exact: true })).toMatchObject({ verdict: "contradicted", left_out: 1 });
      expect(await judge({ ...small, where: "n > 0" })).toMatchObject({
        verdict: "contradicted",
        estimate: Infinity,
      });
      expect((await judge({ ...small, where: "n > 0", mean: { above: 1 } })).verdict).toBe("inconclusive");
      expect((await judge({ ...small, where: "n <> 1", exact: true })).verdict).toBe("inconclusive");
      const { note } = await draw(meanPlot({ x: "n", y: "metrics.gap::double - 0.1", log: true }));
      expect(note).toBe("Not drawn: 3 points (NaN: 1, infinite: 1, zero or less on a log axis: 1).");
      const spec = completeChart({ title: "Gaps", mark: "point" }, chartRows(table), []);
      expect(spec.title.subtitle).toEqual(["Numbers that cannot be drawn: 2 rows (NaN: 1, infinite: 1)."]);
      expect(spec.data.values[1].gap).toBe("Infinity");
    },
  );
});

describe("at a limit", () => {
  it.each([
    ["cost - optimum", "final"],
    ["lower_bound", "final"],
    ["metrics.width", "final"],
    ["checks / 1e6", "a lower bound"],
    ["(nodes + 1) * 2", "a lower bound"],
    ["millions", "a lower bound"],
    ["checks / nodes", "unknown"],
    ["1 / (nodes + 1)", "unknown"],
    ["cost / millions", "unknown"],
    ["solved::int", "0 or 1"],
  ])("%s is %s", (metric, kind) => expect(atLimit(metric, { millions: "checks / 1e6" })).toBe(kind));

  it("a cost is a value, and an effort is a bound", () =>
    withRuns(
      made(12, (at) => ({ a: stoppedAt(10, { cost: at ? 7 : null }), b: stoppedAt(40, { cost: 9 }), c: 5 })),
      async ({ judge, draw }) => {
        const cheaper = await judge({ compare: ["a", "b"], metric: "cost", difference: { below: 0 } });
        expect(cheaper).toMatchObject({ verdict: "reproduced", estimate: -2, stopped: 0, left_out: 1 });
        expect((await draw(meanPlot({ x: "n", y: "cost", solvers: ["a", "b"] }))).rows).toMatchObject([
          { mean: 7 },
          { mean: 9 },
        ]);
        expect((await judge({ ...FEWER, metric: "nodes + 1" })).verdict).toBe("inconclusive");
        expect(await judge({ ...FEWER, compare: ["c", "b"], metric: "nodes / 1e6" })).toMatchObject({
          estimate: 0.125,
          estimate_is: "at most",
        });
      },
    ));

  it("a run may or may not have solved its instance", () =>
    withRuns(
      made(40, (at) => ({ a: at < 4 ? stoppedAt(1) : { cost: 1 } })),
      async ({ judge }) => {
        const share = { solver: "a", metric: "solved" };
        expect(await judge({ ...share, mean: { above: 0.5 } })).toMatchObject({
          verdict: "reproduced",
          estimate: 0.9,
          estimate_is: "at least",
        });
        expect((await judge({ ...share, mean: { below: 1 } })).verdict).toBe("inconclusive");
      },
    ));
});

it("takes a ratio of arithmetic means where that applies", () =>
  withRuns(
    made(24, (at) => {
      const params = { n: at % 4 };
      return { a: { params, nodes: (at < 4 ? 595 : 1) * 2 ** params.n }, b: { params, nodes: 10 } };
    }),
    async ({ judge }) => {
      const first = { ...FEWER, where: "n = 0" };
      expect((await judge(first)).estimate).toBeCloseTo(595 ** (1 / 6) / 10);
      expect((await judge({ ...first, means: "arithmetic" })).estimate).toBe(10);
      expect((await judge({ ...FEWER, means: "arithmetic", trend: "n" })).estimate).toBeCloseTo(2);
      const exact = { ...first, exact: true };
      expect(await judge({ ...exact, means: "arithmetic" })).toEqual(await judge(exact));
    },
  ));

it("tests the largest size, and finds where two solvers cross", () =>
  withRuns(
    made(30, (at) => {
      const params = { n: 10 + 2 * (at % 6) };
      return { a: { params, nodes: 2 ** 15 + at }, b: { params, nodes: 2 ** params.n } };
    }),
    async ({ judge }) => {
      const largest = await judge({ ...FEWER, atLargest: "n", where: "n < 20" });
      expect(largest).toMatchObject({ verdict: "reproduced", instances: 5 });
      expect(largest.estimate).toBeCloseTo(1 / 8);
      const crossing = (about) =>
        judge({ compare: ["a", "b"], crossing: "n", at: { about, plusOrMinus: 2 } });
      expect(await crossing(16)).toMatchObject({ verdict: "reproduced", claimed: "within 2 of 16" });
      expect((await crossing(16)).estimate).toBeCloseTo(15);
      expect((await crossing(12)).verdict).toBe("contradicted");
    },
  ));

it("compares with the best or the worst of several, instance by instance", () =>
  withRuns(
    made(6, (at) => {
      const most = (cost) => ({ cost, maximise: true });
      return {
        a: { nodes: 10, ...most(1) },
        b: { nodes: at % 2 ? 20 : 80, ...most(2) },
        c: { nodes: at % 2 ? 80 : 20, ...most(5) },
        d: stoppedAt(40, most(null)),
      };
    }),
    async ({ judge }) => {
      const against = (side) => judge({ ...FEWER, compare: ["a", side] });
      expect(await against({ best: ["b", "c", "d"] })).toMatchObject({ estimate: 0.5, stopped: 0 });
      expect(await against({ worst: ["b", "c", "d"] })).toMatchObject({
        estimate: 0.125,
        estimate_is: "at most",
      });
      expect(await against({ best: ["b", "absent"] })).toMatchObject({ verdict: "untested", left_out: 6 });
      const costs = { compare: [{ best: ["b", "c"] }, "a"], metric: "cost", difference: { above: 0 } };
      expect((await judge(costs)).estimate).toBe(4);
    },
  ));

it("compares the mean of a cell with a published number", () =>
  withRuns(
    made(60, (at) => {
      const params = { n: at % 3, d: 5 };
      return { a: { params, nodes: at % 2 ? 90 : 110 }, b: stoppedAt(1000, { params }) };
    }),
    async ({ judge }) => {
      const close = { ratio: { about: 1, within: 3 } };
      const plain = await judge({ ...close, compare: ["a", { published: 50 }] });
      expect(plain).toMatchObject({ verdict: "reproduced", estimate: 2, instances: 60 });
      expect(plain.ci_low).toBeLessThan(2);
      const table = { published: "mean_nodes" };
      const rows = { ...close, compare: ["a", table], exact: true };
      expect(await judge(rows)).toMatchObject({ verdict: "reproduced", cells: 2, ci_low: 0.5, ci_high: 1 });
      expect(await judge({ ...rows, compare: [{ each: ["a", "b"] }, table] })).toMatchObject({
        verdict: "contradicted",
        cells: 3,
        cells_holding: 2,
      });
      expect((await judge({ ...rows, compare: ["a", { ...table, solver: "b" }] })).estimate).toBe(10);
      expect((await judge({ ...rows, compare: ["a", { published: "nodes" }] })).estimate).toBe(11);
      expect(await judge({ ...rows, compare: ["a", { published: "typo" }] })).toMatchObject({
        verdict: "untested",
      });
    },
    [
      `null, '{"n":0.0}', 'a', 'mean_nodes', 100`,
      `null, '{"n":1,"d":5}', 'a', 'mean_nodes', 200`,
      `null, '{"n":2,"d":4}', 'a', 'mean_nodes', 1`,
      `null, '{"n":0}', 'b', 'mean_nodes', 10`,
      `'i0', null, 'a', 'nodes', 10`,
    ],
  ));

it("allows for the noise in times, and compares them on one machine only", () => {
  const timed = (cpu_seconds, cpu = "one") => ({ cpu_seconds, checks: 1, machine: { cpu, cores: 64 } });
  return withRuns(
    made(50, () => ({
      a: timed(0.001),
      drifted: timed(0.00107),
      cold: timed(0.0025),
      ticking: { ...timed(0), checks: null },
      slow: timed(0.1),
      compiling: timed(0.22),
      far: timed(0.1, "other"),
      built: { ...timed(0.1), code: "1", parts: { core: { code: "1" }, vac: { code: "1" } } },
      alike: { ...timed(0.3), code: "2", parts: { core: { code: "1" }, xac: { code: "2" } } },
      rebuilt: { ...timed(0.3), code: "3", parts: { core: { code: "3" } } },
    })),
    async ({ judge }) => {
      const verdict = async (other, isFairlyTimed, form = FEWER) =>
        (await judge({ ...form, compare: ["a", other], metric: "cpu_seconds" }, { isFairlyTimed })).verdict;
      expect(await verdict("drifted", true)).toBe("inconclusive");
      expect(await verdict("drifted", true, { difference: { below: 0 } })).toBe("inconclusive");
      expect(await verdict("drifted", true, { ...FEWER, means: "arithmetic" })).toBe("inconclusive");
      expect(await verdict("cold", true)).toBe("reproduced");
      expect(await verdict("cold", false)).toBe("inconclusive");
      expect(await verdict("ticking", true)).toBe("inconclusive");
      expect(await verdict("slow", false)).toBe("reproduced");
      expect(await verdict("cold", true, { ...FEWER, exact: true })).toBe("inconclusive");
      const against = async (other) =>
        (await judge({ ...FEWER, compare: ["built", other], metric: "cpu_seconds" })).left_out;
      expect([
        await against("alike"),
        await against("rebuilt"),
        await against({ best: ["alike", "rebuilt"] }),
      ]).toEqual([0, 50, 50]);
      // With as many cores as instances, every instance may have been a worker's first.
      const first = { ...FEWER, compare: ["slow", "compiling"], metric: "cpu_seconds" };
      expect((await judge(first, { isFairlyTimed: false, problems: 50 })).verdict).toBe("inconclusive");
      expect((await judge(first, { isFairlyTimed: false, problems: 5000 })).verdict).toBe("reproduced");
      expect(await judge({ ...FEWER, compare: ["a", "far"], metric: "cpu_seconds" })).toMatchObject({
        verdict: "untested",
        note: "Left out: timed on different machines or builds (50).",
      });
    },
  );
});

it("names a claim's solvers, and refuses keys that do not go together", () => {
  const parse = (claim) => claimSchema.safeParse({ says: "", ...claim });
  expect(solversOf(parse({ ...FEWER, compare: [{ each: ["a", "b"] }, { best: ["c"] }] }).data)).toEqual([
    ..."abc",
  ]);
  for (const claim of [
    { ...FEWER, compare: [{ published: 1 }, "a"] },
    { ...FEWER, crossing: "n" },
    { ...FEWER, ratio: { about: 0 } },
    { ...FEWER, ratio: { about: 1, within: 2, plusOrMinus: 1 } },
    { ...FEWER, trend: "n", atLargest: "n" },
  ])
    expect(parse(claim).success).toBe(false);
});

it("gives each pair of a shared query the rows of its own query", () => {
  const runs = made(6, (at) => ({
    a: { nodes: at + 1, params: { n: at } },
    b: at === 0 ? null : { nodes: 2 * at, params: { n: at } },
    // Only pairs with c have a run at the largest n of all.
    c: at === 1 ? stoppedAt(9) : { nodes: 7, params: { n: at === 5 ? 9 : at } },
  }));
  const pairs = ["ab", "ba", "ac", "aa"].map((names) => ({ solvers: [...names], ids: [0] }));
  return withRuns(runs, async ({ query }) => {
    const rowsOf = async (sql) =>
      rowObjects(await query(`from (${sql}) order by instance`, { isStudySettled: true }));
    for (const given of [{}, { atLargest: "n" }, { metric: "cpu_seconds" }]) {
      const claim = claimSchema.parse({ says: "", metric: "nodes", ...FEWER, ...given });
      for (const [at, { solvers }] of pairs.entries()) {
        const own = await rowsOf(claimSql({ ...claim, compare: solvers }));
        expect(own).not.toEqual([]);
        expect(
          await rowsOf(`select * exclude (pair) from (${pairsSql(claim, pairs)}) where pair = ${at}`),
        ).toEqual(own);
      }
    }
  });
});

it("takes a few 0s and 1s for a share only if they can be nothing else", () =>
  withRuns(
    made(5, () => ({ a: 1 })),
    async ({ judge }) => {
      const highOf = async (given) => (await judge({ mean: { atMost: 1 }, ...given })).ci_high;
      expect(await highOf({ solver: "a", metric: "solved" })).toBe(1);
      expect(await highOf({ query: "select instance, nodes > 0 as value from runs" })).toBe(1);
      expect(await highOf({ solver: "a" })).toBeGreaterThan(3);
    },
  ));

it("leaves out the instances on which both sides were stopped, if asked to, and counts them", () =>
  withRuns(
    made(8, (at) => ({ a: at < 3 ? stoppedAt(99) : 10, b: at < 4 ? stoppedAt(99) : 20 })),
    async ({ judge }) => {
      const each = { ...FEWER, exact: true };
      expect(await judge(each)).toMatchObject({ verdict: "inconclusive", left_out: 0 });
      expect(await judge({ ...each, eitherFinished: true })).toMatchObject({
        verdict: "reproduced",
        instances: 5,
        stopped: 1,
        note: "Left out: both stopped (3).",
      });
    },
  ));
