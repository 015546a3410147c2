import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { expect, it } from "vitest";
import { knownExperiments } from "../../src/experiment/locate.ts";
import { makePlan } from "../../src/experiment/plan.ts";
import { readExperiment } from "../../src/experiment/read.ts";
import { PROFILES } from "../../src/experiment/schema.ts";
import { prepareWork } from "../../src/library/workbench.ts";
import { COMPARABLE, SMALL, workspace } from "../support/cli.ts";

it("runs chapter4 the same on one worker and two, and redraws it byte for byte", async () => {
  const space = workspace();
  const run = (...flags) => space.softarc("run", "chapter4", "--profile", "smoke", ...flags);
  const first = await run("--jobs", "2");
  expect(first).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("results/chapter4/figure-4-2.png"),
  });
  await run("--jobs", "1", "--results", "other");
  const rows = await space.rows(COMPARABLE);
  expect(rows).toHaveLength(72);
  expect(await space.rows(COMPARABLE, "other")).toEqual(rows);
  expect(await space.rows("select claim from claims")).toHaveLength(10);

  const folder = space.path("results/chapter4");
  const files = () =>
    readdirSync(folder)
      .filter((file) => file !== ".published")
      .map((file) => [file, readFileSync(`${folder}/${file}`, "base64")]);
  const before = files();
  rmSync(folder, { recursive: true });
  await space.softarc("figures");
  expect(files()).toEqual(before);
  expect(await space.rows("select run_id from run_history")).toHaveLength(72);
});

it("reruns only what an edit changes, and shows only the latest plan", async () => {
  const space = workspace({ "mine.yaml": SMALL });
  await space.softarc("run", "mine.yaml");
  expect(existsSync(space.path("results/mine/cactus.png"))).toBe(true);
  const claims = { c: { says: "fewer", compare: ["edac", "nc"], metric: "nodes", ratio: { below: 1 } } };
  const params = { ...SMALL.instances.params, n: [4, 6] };
  space.write("mine.yaml", { ...SMALL, instances: { ...SMALL.instances, params }, claims });
  expect((await space.softarc("run", "mine.yaml")).stderr).toContain("16 runs, 8 already stored, 8 to run");
  expect(await space.rows("select distinct params.n as n from runs order by n::int")).toEqual([
    { n: 4 },
    { n: 6 },
  ]);
  expect(await space.rows("select run_id from run_history")).toHaveLength(24);
});

it("shows the last verdicts again only while nothing that they rest on has changed", async () => {
  const tables = { outside: { query: "from 'outside.csv'" } };
  const space = workspace({ "kept.yaml": SMALL, "open.yaml": { ...SMALL, tables }, "outside.csv": "a\n1\n" });
  const first = await space.softarc("run", "kept.yaml", "open.yaml");
  expect(["kept", "open"].map((name) => existsSync(space.path(`results/${name}/.published`)))).toEqual([
    true,
    false,
  ]);
  rmSync(space.path("results/kept/cactus.png"));
  space.write("outside.csv", "a\n2\n");
  expect((await space.softarc("run", "kept.yaml", "open.yaml")).stdout).toBe(first.stdout);
  expect([existsSync(space.path("results/kept/cactus.png")), space.read("results/open/outside.csv")]).toEqual(
    [true, "a\n2\n"],
  );
});

it("plans every profile of every bundled experiment", async () => {
  for (const file of knownExperiments()) {
    for (const profile of PROFILES)
      expect((await makePlan(await readExperiment(file, profile))).jobs.length).toBeGreaterThan(0);
  }
});

const GOOD = `instances:
  generator: skewed
  params: { n: 5, d: 3, density: 0.5, tightness: 0.5 }
solvers: [edac]
`;

it.each([
  [GOOD.replace("solvers", "solvres"), /mine.yaml:4:1: unknown key "solvres". Did you mean "solvers"/],
  [GOOD.replace("edac", "edca"), /mine.yaml:4:11: unknown solver "edca". Did you mean "edac"/],
  [GOOD.replace("density: 0.5", "density: 1.5"), /mine.yaml:3:25: density must be at most 1, but is 1.5/],
  [GOOD.replace("n: 5", "n: []"), /mine.yaml:3:13: n must not be empty/],
  [GOOD.replace("n: 5", "n: { from: 1, to: 1e9 }"), /mine.yaml:1:1: this plan has 1,000,000,000 runs/],
  [GOOD.replace("[edac]", "[edac"), /mine.yaml:\d+:\d+: this is not valid YAML/],
  [`${GOOD}tables:\n  t: { query: select nodse from runs }`, /mine.yaml:6:8: bad SQL: .*nodse/],
  [
    `${GOOD}figures:\n  f: { query: select 1, chart: { mark: lien } }`,
    /mine.yaml:6:\d+: Vega-Lite cannot draw/,
  ],
  [
    `${GOOD}claims:\n  c: { says: s, compare: [edac, nc], ratio: { below: 1 } }`,
    /mine.yaml:6:\d+: unknown solver "nc"/,
  ],
])("refuses bad experiment %# at its place, and writes nothing", async (text, message) => {
  const space = workspace({ "mine.yaml": text });
  const settings = { results: space.path("results"), profile: "standard" };
  await expect(prepareWork([space.path("mine.yaml")], settings)).rejects.toThrow(message);
  expect(existsSync(settings.results)).toBe(false);
});

it("exits 2 with one message for bad input", async () => {
  const space = workspace();
  for (const [args, message] of [
    [["run", "chaptre4"], /^unknown experiment "chaptre4". Did you mean "chapter4"\?.*\n$/],
    [["run", "chapter4", "--jobs", "0"], /whole number above 0/],
    [["sql", "selec 1"], /bad SQL/],
    [["sql", "drop view runs"], /read-only/],
  ]) {
    expect(await space.softarc(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
  expect(readdirSync(space.root)).toEqual([]);
});

it("notices a flag that npm kept", async () => {
  const space = workspace();
  Object.assign(space.env, { npm_lifecycle_event: "sql", npm_config_format_package_lock: "true" });
  expect(await space.softarc("sql", "select 1", "csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("npm kept --format"),
  });
});
