// Every expected value here is worked out by hand from the made-up runs above it.
import { expect, it } from "vitest";
import { definitionSchema } from "../../src/experiment/schema.ts";
import { checkOutputs } from "../../src/report/check-outputs.ts";
import { makeOutputs } from "../../src/report/outputs.ts";
import { Snapshot } from "../../src/store/snapshot.ts";
import { rowObjects } from "../../src/store/table.ts";
import { workspace } from "../support/cli.ts";
import { madeStudy, storeRuns } from "../support/stored.ts";

const TABLES = Object.fromEntries(
  ["par2", "solved", "primal-integral", "virtual-best"].map((use) => [use, { use }]),
);

function studyWith(more) {
  return madeStudy(definitionSchema.parse({ instances: { files: "x" }, solvers: ["a", "b"], ...more }));
}

/** `found` alternates times and costs. A run that ends at no time was killed. */
function run(solver, instance, status, cpu_seconds, found, { seconds = 10, ...more } = {}) {
  const trajectory = found.flatMap((time, at) => (at % 2 ? [] : { cpu_seconds: time, cost: found[at + 1] }));
  const result = cpu_seconds === null ? {} : { cost: found.at(-1), cost_is_true: found.length > 0 || null };
  const setup = { origin: { file: `/data/${instance}.wcsp` }, solver: { limits: { seconds } } };
  return { solver, instance, status, cpu_seconds, trajectory, setup, ...result, ...more };
}

async function outputsOf(runs, more) {
  const results = workspace().path("results");
  storeRuns(results, runs);
  const { figures, tables, faults } = await Snapshot.use(results, (all) => makeOutputs(all, studyWith(more)));
  expect(faults).toEqual([]);
  const rowsOf = (name) => figures.find((one) => one.name === name).spec.data.values;
  return {
    names: [...figures, ...tables].map(({ name }) => name),
    table: (name) => rowObjects(tables.find((one) => one.name === name).table).map(Object.values),
    rowsOf,
    note: (name) => [figures.find((one) => one.name === name).spec.title.subtitle].flat().join(" "),
    curve: (name, solver, x, y) =>
      rowsOf(name).flatMap((row) => (row.solver === solver ? [[row[x], row[y]]] : [])),
  };
}

it("compares stopped, killed and maximising runs", async () => {
  const { table, rowsOf, curve, note } = await outputsOf(
    [
      run("a", "easy/p", "optimal", 2, [1, 20, 2, 10]),
      run("b", "easy/p", "optimal", 8, [4, 10]),
      run("a", "hard/max", "limit", 10, [2, 60], { maximise: true }),
      run("b", "hard/max", "optimal", 5, [1, 40, 5, 80], { maximise: true }),
      // Nobody proves this one, and its best cost is that of a killed run.
      run("a", "hard/open", "memory", null, [4, 30]),
      run("b", "hard/open", "limit", 10, [5, 40]),
      run("a", "hard/none", "limit", 10, []),
      run("b", "hard/none", "error", null, []),
      run("a", "hard/unmet", "optimal", 1, [1, 5]),
    ],
    {
      figures: { anytime: { anytime: {} }, scatter: { scatter: {} }, profile: { profile: {} } },
      tables: TABLES,
    },
  );
  expect(table("par2")).toEqual([
    ["b", 4, 2, (8 + 5 + 20 + 20) / 4],
    ["a", 4, 1, (2 + 20 + 20 + 20) / 4],
  ]);
  expect(table("solved")).toEqual([
    ["easy", 1, 1, 1],
    ["hard", 3, 0, 1],
    ["all", 4, 1, 2],
  ]);
  expect(table("virtual-best")).toEqual([
    ["virtual best", 4, 2, null, null, (2 + 5 + 20 + 20) / 4],
    ["b", 4, 2, 1, 1, 13.25],
    ["a", 4, 1, 1, 0, 15.5],
  ]);
  // For a: 1 + 1/2, 2 + 8/4 and 4. For b: 4, 1 + 4/2 and 5 + 5/4.
  expect(table("primal-integral")).toEqual([
    ["a", 3, expect.closeTo(9.5 / 3), expect.closeTo(95 / 3), 0],
    ["b", 3, expect.closeTo(13.25 / 3), expect.closeTo(132.5 / 3), 0],
  ]);
  const inPercent = (steps) => steps.map(([time, sum]) => [time, expect.closeTo((100 * sum) / 3)]);
  expect(curve("anytime", "a", "time", "gap")).toEqual(
    inPercent([
      [0.5, 3],
      [1, 2.5],
      [2, 1.25],
      [4, 0.25],
      [10, 0.25],
    ]),
  );
  expect(curve("anytime", "b", "time", "gap")).toEqual(
    inPercent([
      [0.5, 3],
      [1, 2.5],
      [4, 1.5],
      [5, 0.25],
      [10, 0.25],
    ]),
  );
  expect(note("anytime")).toContain("2 instances (no known solution: 1, not run by every solver: 1)");
  expect(curve("profile", "a", "ratio", "share")).toEqual([
    [1, 0.25],
    [8, 0.25],
  ]);
  expect(curve("profile", "b", "ratio", "share")).toEqual([
    [1, 0.25],
    [4, 0.5],
    [8, 0.5],
  ]);
  expect(rowsOf("scatter").map(({ x, y, x_solved, y_solved }) => [x, y, x_solved, y_solved])).toEqual([
    [2, 8, true, true],
    [10, 5, false, true],
    [10, 10, false, false],
    [10, 10, false, false],
  ]);
  expect(note("scatter")).toMatch(
    /a needs less on 1 of 4, and b on 1.*time limit, 10 s.*Left out: 1 instance/,
  );
});

it("combines seeds before instances, and rewards no lucky seed, short limit or wrong answer", async () => {
  const { table, rowsOf, curve, note } = await outputsOf(
    [
      run("a", "f/p", "optimal", 1, [1, 10]),
      run("a", "f/p", "optimal", 6, [6, 10]),
      run("a", "f/p", "limit", 10, []),
      run("b", "f/p", "optimal", 2, [2, 10], { seconds: 3 }),
      run("b", "f/p", "limit", 3, [], { seconds: 3 }),
      run("b", "f/p", "limit", 3, [], { seconds: 3 }),
      run("a", "f/q", "optimal", 3, [3, 7], { trajectory: undefined }),
      run("b", "f/q", "optimal", 1, [1, 2], { seconds: 3, cost_is_true: false }),
    ],
    { figures: { anytime: { anytime: {} }, scatter: { scatter: { x: "b" } } }, tables: TABLES },
  );
  // On p, a has (1 + 6 + 20) / 3 = 9 and b has (2 + 20 + 20) / 3 = 14.
  expect(table("virtual-best")).toEqual([
    ["virtual best", 2, 2, null, null, (9 + 3) / 2],
    ["a", 2, 2, 2, 2, (9 + 3) / 2],
    ["b", 2, 0, 0, 0, (14 + 20) / 2],
  ]);
  expect(table("primal-integral").map((row) => [row[0], row[2], row[4]])).toEqual([
    ["a", expect.closeTo((17 / 3 + 3) / 2), 1],
    ["b", expect.closeTo((22 / 3 + 10) / 2), 0],
  ]);
  expect(curve("anytime", "a", "time", "gap").at(-1)).toEqual([10, expect.closeTo(100 / 6)]);
  expect(note("anytime")).toMatch(/Only the final cost is known for 1 run.*1 run that failed the audit/);
  expect(rowsOf("scatter").map(({ x, y }) => [x, y])).toEqual([
    [10, 6],
    [10, 3],
  ]);
});

it("gives no PAR2 where there is no limit to double, and names a solver that lacks the metric", async () => {
  const { table, note } = await outputsOf(
    [
      run("a", "f/p", "optimal", 1, [1, 10], { seconds: null, checks: 50 }),
      run("b", "f/p", "optimal", 2, [2, 10], { seconds: null }),
      run("a", "f/q", "limit", 4, [1, 20], { seconds: null, checks: 100 }),
      run("b", "f/q", "optimal", 3, [3, 10], { seconds: null }),
    ],
    { figures: { profile: { profile: { metric: "checks" } } }, tables: TABLES },
  );
  expect(table("par2")).toEqual([
    ["b", 2, 2, 2.5],
    ["a", 2, 1, null],
  ]);
  // The longest runs take 2 and 4 seconds. For a: 1, and 1 + 3/2. For b: 2 and 3.
  expect(table("primal-integral").map((row) => row[2])).toEqual([1.75, 2.5]);
  expect(note("profile")).toContain("No checks reported: b.");
});

it("shows what was measured when a measuring experiment asks for no figure", async () => {
  const runs = [1, 2, 6].map((rho) => ({
    solver: "a",
    instance: `i${rho}`,
    status: "measured",
    metrics: { rho },
  }));
  const { names, rowsOf, table } = await outputsOf(runs, { measure: "value-ordering" });
  expect(names).toEqual(["measurements", "summary", "measured"]);
  expect(rowsOf("measurements")).toEqual([{ solver: "a", metric: "rho", median: 2, low: 1.5, high: 4 }]);
  expect(table("measured")).toEqual([["rho", "a", 3, 3, 1, 6]]);
});

it("refuses a scatter plot of an unknown solver, or of one, before any run", async () => {
  await Snapshot.use(undefined, async (empty) => {
    const check = (scatter, solvers) =>
      checkOutputs(empty, studyWith({ figures: { s: { scatter } }, solvers }));
    await expect(check({ y: "c" }, ["a", "b"])).rejects.toThrow(/scatter\.y.*unknown solver "c"/);
    await expect(check({}, ["a"])).rejects.toThrow(/figures\.s: a scatter plot needs two/);
  });
});

it("draws our numbers against published ones, and counts those that a log axis cannot show", async () => {
  const values =
    "(values ('a', 10, 20), ('b', 100, 5), ('a', 0, 3), ('b', 7, null)) t(solver, published, ours)";
  const { rowsOf, note } = await outputsOf([run("a", "p", "optimal", 1, [1, 5])], {
    figures: {
      plain: { parity: { query: `from ${values}; ` } },
      panels: {
        parity: { query: `select *, ours = 5 as stopped, solver as panel from ${values} -- why`, within: 3 },
      },
    },
  });
  expect(rowsOf("plain")).toEqual([
    { panel: null, solver: "a", published: 10, ours: 20, stopped: false },
    { panel: null, solver: "b", published: 100, ours: 5, stopped: false },
  ]);
  expect(note("plain")).toContain("Not drawn: 2 points (no value: 1, zero or less on a log axis: 1).");
  expect(rowsOf("panels").map(({ panel, stopped }) => [panel, stopped])).toEqual([
    ["a", false],
    ["b", true],
  ]);
  expect(note("panels")).toMatch(/a factor of 3 apart.*only a lower bound/);
});

it("sets each solver against one, by family, with seeds averaged first", async () => {
  const { rowsOf, note, table } = await outputsOf(
    [
      ...[1, 2].flatMap((replicate) => [
        run("a", "easy/p", "optimal", 1, [1, 5], { replicate }),
        run("b", "easy/p", "optimal", replicate === 1 ? 2 : 8, [1, 5], { replicate }),
      ]),
      run("a", "easy/q", "optimal", 2, [1, 5]),
      run("b", "easy/q", "optimal", 2, [1, 5]),
      run("a", "hard/p", "optimal", 4, [1, 5]),
      run("b", "hard/p", "limit", 10, [1, 6]),
      run("a", "hard/q", "limit", 10, [1, 5]),
      run("b", "hard/q", "optimal", 1, [1, 5]),
    ],
    { figures: { slowdown: { slowdown: {} } }, tables: { times: { use: "times" } } },
  );
  // On easy/p the geometric mean of 2 and 8 is 4, and on easy/q the ratio is 1.
  expect(rowsOf("slowdown")).toEqual([
    { family: "easy", solver: "b", ratio: 2, label: "2.0" },
    { family: "hard", solver: "b", ratio: 2.5, label: "≥ 2.5" },
  ]);
  expect(note("slowdown")).toContain("Left out of the means: 1 run (a did not finish).");
  expect(table("times")).toEqual([
    ["easy/p", 1, 2],
    ["easy/q", 2, 2],
    ["hard/p", 4, null],
    ["hard/q", null, 1],
  ]);
});

it("draws the costs at which runs ended, and counts those that it cannot draw", async () => {
  const { rowsOf, note } = await outputsOf(
    [
      run("a", "p", "optimal", 1, [1, 8], { lower_bound: 8 }),
      run("b", "p", "limit", 10, [1, 12], { lower_bound: 3 }),
      run("a", "open", "limit", 10, [1, 7], { lower_bound: 2 }),
      run("b", "open", "limit", 10, []),
      run("a", "free", "optimal", 1, [1, 0]),
      run("b", "free", "optimal", 1, [1, 4]),
    ],
    { figures: { gaps: { gaps: {} }, bounds: { bounds: { where: "instance <> 'free'" } } } },
  );
  expect(rowsOf("gaps").map(({ solver, ratio, ending }) => [solver, ratio, ending])).toEqual([
    ["a", 1, "finished"],
    ["b", 1.5, "stopped"],
  ]);
  expect(note("gaps")).toBe(
    "Not drawn: 4 runs (cost or optimum not above zero: 1, failed its audit: 1, optimum not known: 2).",
  );
  expect(rowsOf("bounds").map(({ lower_bound, cost }) => [lower_bound, cost])).toEqual([
    [2, 7],
    [8, 8],
    [3, 12],
  ]);
  expect(note("bounds")).toContain("Not drawn: 1 run (no solution).");
});

it("refuses a panel for each of too many instances, at the figure's place", async () => {
  const results = workspace().path("results");
  storeRuns(
    results,
    Array.from({ length: 201 }, (_, at) => run("a", `i${at}`, "optimal", 1, [1, 5])),
  );
  const study = studyWith({ figures: { many: { bounds: {} } } });
  const { faults } = await Snapshot.use(results, (all) => makeOutputs(all, study));
  expect(faults).toEqual([expect.stringMatching(/^figures\.many: .*can show 200\. There are 201/)]);
});
