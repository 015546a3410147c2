import { expect, it } from "vitest";
import { judgeStatements } from "../../src/analysis/statements.ts";
import { prepareWork } from "../../src/library/workbench.ts";
import { SMALL, workspace } from "../support/cli.ts";

const FEWER = { says: "s", compare: ["a", "b"], metric: "nodes", ratio: { below: 1 } };
const STUDY = {
  source: "Nobody 2000",
  instances: { generator: "uicop", params: { n: 7, d: 3, density: 0.8 }, replicates: 8 },
  solvers: [{ name: "a", use: "edac" }, { name: "b", use: "nc" }, "xac-tp"],
  readings: {
    bound: { choices: { strong: {}, none: { solvers: { a: { use: "bnb" } } } } },
    messages: {
      choices: {
        normalised: {},
        raw: { againstText: true, solverOptions: { messages: "raw" }, instances: { replicates: 5 } },
      },
    },
    effort: { choices: { nodes: {}, doubled: { claims: { "*": { metric: "2 * nodes" } } } } },
  },
  statements: {
    fewer: { says: "A searches less", claims: "fewer" },
    theirs: { says: "Their program is quick", untestable: "It is unpublished." },
  },
  claims: { fewer: FEWER, alone: { ...FEWER, compare: ["xac-tp", "b"], ratio: { above: 0 } } },
  profiles: { smoke: { readings: { bound: ["strong"], messages: "normalised" } } },
};

it("runs every reading, shares what a choice does not touch, and says what a verdict depends on", async () => {
  const space = workspace({ "e.yaml": STUDY });
  // 24 runs by default, 8 of bnb, and 5 of xac-tp with raw messages, which the other solvers do not heed.
  expect((await space.softarc("run", "e.yaml", "--dry-run")).stdout).toMatch(
    /37 runs.*8 readings: 24 runs in the default one, and 13 more.*none \(8 runs of its own\).*CPU time: unknown/s,
  );
  expect((await space.softarc("run", "e.yaml")).status).toBe(0);
  const statements = "select statement, verdict, depends_on, readings from statements order by all";
  expect((await space.rows(statements)).map(Object.values)).toEqual([
    ["alone", "reproduced", [], 4],
    ["fewer", "depends", ["bound"], 4],
    ["theirs", "untestable", [], 0],
  ]);
  const counts = `select (select count(*) from runs) as runs, (select count(*) from reading_runs) as in_readings,
    (select count(*) from run_history) as stored, (select count(*) from claims) as claims`;
  expect(await space.rows(counts)).toEqual([
    { runs: 24, in_readings: 4 * 24 + 4 * 15, stored: 37, claims: 2 },
  ]);

  // Each estimate is the one that plain SQL gives on that reading's runs.
  const direct = await space.rows(`
    select any_value(estimate) as estimate, geomean(a.nodes / b.nodes) as expected
    from reading_runs as a join reading_runs as b using (reading, instance) join claim_readings using (reading)
    where a.solver = 'a' and b.solver = 'b' and claim = 'fewer' group by reading`);
  expect(direct).toHaveLength(8);
  for (const { estimate, expected } of direct) expect(estimate).toBeCloseTo(expected, 9);
  const missed = await space.rows(`
    select any_value(missed) as missed, avg((audit = 'suboptimal')::int) as expected
    from reading_runs join claim_readings using (reading) where solver = 'xac-tp' and claim = 'alone' group by reading`);
  expect(missed.map((row) => row.missed)).toEqual(missed.map((row) => row.expected));

  await space.softarc("sql", "from run_history", "--out", "runs.parquet");
  const other = workspace();
  await other.softarc("import", space.path("runs.parquet"));
  for (const query of [statements, counts]) expect(await other.rows(query)).toEqual(await space.rows(query));

  expect((await space.softarc("run", "e.yaml", "--profile", "smoke", "--fresh", "--dry-run")).stdout).toMatch(
    /24 runs.*2 readings.*CPU time, going by stored runs: about/s,
  );
});

it("shows a query only the solvers that it names, under each reading", async () => {
  const total = (from, more) => ({
    says: "s",
    query: `select sum(nodes) as value from ${from}`,
    test: "mean > 0 on each",
    ...more,
  });
  const claims = {
    a: total("runs", { solvers: ["a"] }),
    b: total("runs", { solvers: ["b"] }),
    every: total("reading_runs", { solvers: ["b"] }),
  };
  const { bound } = STUDY.readings;
  const space = workspace({
    "e.yaml": { ...STUDY, readings: { bound }, statements: {}, profiles: {}, claims },
  });
  expect((await space.softarc("run", "e.yaml")).status).toBe(0);
  const rows = await space.rows(`
    select claim, estimate, (
      select sum(nodes) from reading_runs as run
      where if(claim = 'every', solver = 'b', solver = claim and run.reading = judged.reading)
    ) as expected from claim_readings as judged`);
  expect(rows).toHaveLength(6);
  expect(rows.map((row) => row.estimate)).toEqual(rows.map((row) => row.expected));
  expect(new Set(rows.map((row) => row.estimate)).size).toBe(4);
});

it.each([
  [{ a: "reproduced", b: "reproduced", against: "contradicted" }, "reproduced", []],
  [{ a: "contradicted", b: "contradicted", against: "reproduced" }, "contradicted", ["q: against"]],
  [{ a: "reproduced", b: "contradicted", against: "reproduced" }, "depends", []],
  [{ a: "contradicted", b: "inconclusive", against: "untested" }, "inconclusive", []],
  [{ a: "reproduced", b: "untested", against: "untested" }, "inconclusive", []],
  [{ a: "untested", b: "untested", against: "untested" }, "untested", []],
])("gives a choice against the text no vote: %j", (verdicts, verdict, explained_by) => {
  const definition = {
    claims: { c: FEWER },
    solvers: [],
    readings: { q: { choices: { a: {}, b: {}, against: { againstText: true } } } },
  };
  const records = Object.entries(verdicts).map(([q, verdict]) => ({
    claim: "c",
    reading: { q },
    against_text: q === "against",
    verdict,
  }));
  expect(judgeStatements(definition, records)).toMatchObject([{ verdict, explained_by }]);
});

const BASE = `instances: ${JSON.stringify(SMALL.instances)}\nsolvers: [xac]\nreadings:\n  m:\n    choices:\n      a: {}\n      b: { solverOptions: { messages: raw } }\n`;
const MANY = Array.from({ length: 40 }, (_, at) => `  q${at}: { choices: { a: {}, b: {} } }\n`).join("");

it.each([
  [`${BASE}profiles:\n  smoke: { readings: { n: [a] } }`, /:9:\d+: unknown reading "n". Did you mean "m"/],
  [`${BASE}profiles:\n  smoke: { readings: { m: [c] } }`, /:9:\d+: unknown choice "c"/],
  [
    `${BASE}  o: { choices: { a: {}, c: { solverOptions: { messages: normalised } } } }`,
    /:8:\d+: the choices "m: b" and "o: c" both set solverOptions.messages/,
  ],
  [BASE + MANY, /:3:1: .* combinations, and the limit is 256/],
  [BASE.replace("raw", "rwa"), /:7:\d+: unknown messages "rwa"/],
  [BASE.replace("a: {}", "a: { againstText: true }"), /:6:\d+: the first choice is the default/],
  [BASE.replace("a: {}", "a: { claims: { nope: { metric: nodes } } }"), /:6:\d+: unknown claim "nope"/],
  [`${BASE}statements:\n  s: { says: s, claims: [nope] }`, /:9:\d+: unknown claim "nope"/],
])("refuses bad readings %# at their place", async (text, message) => {
  const space = workspace({ "e.yaml": text });
  const settings = { results: space.path("results"), profile: "standard" };
  await expect(prepareWork([space.path("e.yaml")], settings)).rejects.toThrow(message);
});

it("takes the first choice in the file for the default, even among numbers", async () => {
  const space = workspace({ "e.yaml": BASE.replace("a: {}", "100: {}").replace("b: {", "5: {") });
  const [{ plan }] = await prepareWork([space.path("e.yaml")], {
    results: space.path("results"),
    profile: "standard",
  });
  expect(plan.variants.map(({ reading }) => reading.m)).toEqual(["100", "5"]);
});
