import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { afterAll, beforeEach, describe, expect, it, vi } from "vitest";
import { definitionSchema } from "../../src/experiment/schema.ts";
import { checkOutputs } from "../../src/report/check-outputs.ts";
import { writeExperiment } from "../../src/report/experiment-report.ts";
import { Notebook } from "../../src/report/notebook.ts";
import { makeOutputs } from "../../src/report/outputs.ts";
import { rendererIdentity, renderPng, renderSvg } from "../../src/report/render.ts";
import { scoreboardText } from "../../src/report/scoreboard.ts";
import { statementsListing } from "../../src/report/statement-text.ts";
import { Snapshot } from "../../src/store/snapshot.ts";
import { workspace } from "../support/cli.ts";
import { madeStudy } from "../support/stored.ts";

// Test files share their modules, and one that an earlier file has loaded would not call the spy.
vi.hoisted(() => vi.resetModules());
vi.mock("../../src/report/render.ts", { spy: true });
beforeEach(() => void vi.clearAllMocks());

const STALE = { kind: "stale", text: "8 runs of <edac> are stale", command: "softarc run made" };
const POINTS = { mark: "point", encoding: { x: { field: "x" } } };
const figure = (chart = POINTS, query = "select 1 as x") => ({ query, chart });
const claim = (query, more = {}) => ({ says: "it holds", query, exact: true, mean: { above: 0 }, ...more });
const empty = await Snapshot.open();
afterAll(() => empty.close());

function studyWith(outputs, name = "made", profile = "standard") {
  const definition = definitionSchema.parse({ instances: { generator: "g" }, solvers: ["a"], ...outputs });
  return madeStudy(definition, { name, profile });
}

async function publishIn({ root }, given, notices = []) {
  const study = studyWith(given);
  const outputs = await makeOutputs(empty, study, { results: root, notices });
  await writeExperiment(root, study, outputs, {
    stored: 0,
    tally: { columns: ["n"], rows: [] },
    faults: [],
    notices,
  });
  return outputs;
}

const boardOf = (...outcomes) =>
  scoreboardText(
    outcomes.map((outcome) => ({
      name: outcome.study.name,
      isBundled: true,
      outcome: { stored: 0, faults: 0, notices: [], ...outcome },
    })),
    new Map(),
  );

describe("a bad output", () => {
  const good = { figures: { f: figure(), g: figure() }, tables: { t: { query: "select 1" } } };

  it.each([
    ["claims", "c", claim("select nope"), /claims.c.query: bad SQL/],
    ["claims", "c", claim("select error('late') as value"), /claims.c.query: .*late/],
    ["claims", "c", claim("select 'x' as value"), /claims.c.query: .*must be numbers/],
    ["claims", "c", claim("select '' as value"), /claims.c.query: .*must be numbers/],
    ["claims", "c", claim("select 1 as value", { figure: "gone" }), /claims.c.figure: unknown figure/],
    ["figures", "f", figure(POINTS, "select nope"), /figures.f.query: bad SQL/],
    ["figures", "f", figure({ mark: "nope" }), /figures.f.chart: Vega-Lite cannot draw/],
    ["tables", "t", { query: "select nope" }, /tables.t.query: bad SQL/],
    ["tables", "report", { query: "select 1" }, /tables.report: .*overwrite/],
  ])("is reported in its place and stops nothing else: %s %#", async (kind, name, bad, message) => {
    const space = workspace();
    await publishIn(space, good);
    const given = { ...good, [kind]: { ...good[kind], [name]: bad } };
    given.claims = { ...given.claims, sound: claim("select 1 as value") };
    await expect(checkOutputs(empty, studyWith(given))).rejects.toThrow(message);

    const { faults, ...outputs } = await publishIn(space, given);
    const { claims } = outputs;
    expect(faults).toEqual([expect.stringMatching(message)]);
    expect(space.read("made/report.md")).toMatch(message);
    expect(claims.at(-1)).toMatchObject({ verdict: "reproduced", fault: null });
    const files = readdirSync(space.path("made"));
    expect(files).toContain("g.png");
    expect(files.filter((file) => file.startsWith(`${name}.`))).toEqual(
      name === "report" ? ["report.md"] : [],
    );
    if (kind !== "claims") return;
    expect(claims[0]).toMatchObject({ verdict: "untested", fault: faults[0] });
    expect(statementsListing(outputs)).toMatch(message);
    expect(boardOf({ study: studyWith(given), ...outputs })).toMatch(message);
  });

  it("may be a picture too large for memory", async () => {
    const { faults } = await publishIn(workspace(), {
      figures: { f: figure({ ...POINTS, width: 2e4, height: 2e4 }) },
    });
    expect(faults).toEqual([expect.stringMatching(/figures.f: .*too large/)]);
  });

  it("in a notebook lets later blocks run, and no chart takes an earlier block's rows", async () => {
    const chart = `\`\`\`vega-lite\n${JSON.stringify(POINTS)}\n\`\`\``;
    const space = workspace({
      "n.md": ["```sql\nselect 1 as x\n```", "```sql\nselect nope\n```", chart, "It is `sql: 6 * 7`."].join(
        "\n\n",
      ),
    });
    const { faults } = await new Notebook(empty, [], space.root, space.path("n.md")).write();
    expect(faults).toHaveLength(1);
    expect(space.read("notebooks/n.md")).toMatch(/n.md:5: bad SQL.*It is 42/s);
    expect(readdirSync(space.path("notebooks"))).toEqual(["n.md"]);
  });
});

describe("a chart", () => {
  const painted = { mark: "point", encoding: { color: { field: "c", type: "nominal", scale: null } } };

  it.each([
    (url) => figure({ layer: [{ ...POINTS, data: { url } }] }),
    (url) =>
      figure({ ...POINTS, transform: [{ lookup: "x", from: { data: { url }, key: "x", fields: ["y"] } }] }),
    (url) => figure({ mark: { type: "image", url, width: 9, height: 9 } }),
    (url) => figure({ mark: "image", encoding: { url: { field: "c" } } }, `select '${url}' as c`),
    (url) => figure({ ...POINTS, background: `url(${url})` }),
    (url) => figure({ ...POINTS, mark: { type: "point", blend: `normal; background: url(${url})` } }),
    (url) => figure(painted, `select 'url(${url})' as c`),
  ])("that asks for a file is refused: %#", async (make) => {
    const space = workspace({ "own.json": [{ x: 1, y: 2 }] });
    const { faults } = await publishIn(space, { figures: { f: make(space.path("own.json")) } });
    expect(faults).toEqual([expect.stringMatching(/figures.f.chart: .*loads nothing else/)]);
    expect(readdirSync(space.path("made"))).toEqual(["report.md"]);
  });

  it("is stopped by the loader too", async () => {
    const url = workspace({ "own.json": [{ x: 1 }] }).path("own.json");
    await expect(renderSvg({ ...POINTS, data: { url } }, "here")).rejects.toThrow(/loads nothing else/);
  });

  it("loses its links, and keeps its sliders and gradients", async () => {
    const space = workspace();
    const url = space.path("outside");
    const chart = {
      $schema: url,
      data: { url },
      mark: "point",
      encoding: { href: { value: url }, color: { field: "x", type: "quantitative" } },
      usermeta: { embedOptions: { config: url } },
      params: [{ name: "p", value: 1, bind: { input: "range", max: 5, src: url, element: "body" } }],
    };
    expect((await publishIn(space, { figures: { f: figure(chart) } })).faults).toEqual([]);
    expect(space.read("made/f.vl.json") + space.read("made/f.svg")).not.toContain(url);
    expect(JSON.parse(space.read("made/f.vl.json")).params[0].bind).toEqual({ input: "range", max: 5 });
    expect(space.read("made/f.svg")).toContain("url(#gradient");
  });
});

describe("a figure on disk", () => {
  const given = { figures: { f: figure() }, tables: { t: { query: "select 1" } } };
  const filesOf = (space, read) =>
    readdirSync(space.path("made")).map((file) => [file, read(space.path(`made/${file}`))]);

  it("is neither drawn nor written again while nothing has changed", async () => {
    const space = workspace();
    await publishIn(space, given);
    const written = () => filesOf(space, (path) => [statSync(path).ino, statSync(path).mtimeMs]);
    const before = written();
    await publishIn(space, given);
    expect(written()).toEqual(before);
    expect(renderSvg).toHaveBeenCalledTimes(1);
    expect(renderPng).toHaveBeenCalledTimes(1);
    vi.mocked(rendererIdentity).mockReturnValueOnce("another version");
    await publishIn(space, given);
    expect(renderSvg).toHaveBeenCalledTimes(2);
  });

  it("is right after any mix of old and new files that a kill could leave", async () => {
    const [space, other] = [workspace(), workspace()];
    await publishIn(other, { figures: { f: figure(POINTS, "select 2 as x") } });
    await publishIn(space, given);
    const right = filesOf(space, (path) => readFileSync(path, "hex"));
    const parts = ["f.svg", "f.png", "f.vl.json", ".f.seal"];
    for (let mix = 1; mix < 2 ** parts.length; mix++) {
      for (const file of parts.filter((_, at) => mix & (1 << at)))
        space.write(`made/${file}`, readFileSync(other.path(`made/${file}`)));
      await publishIn(space, given);
      expect(filesOf(space, (path) => readFileSync(path, "hex"))).toEqual(right);
    }
  });

  it("is never written outside the results folder", async () => {
    const space = workspace();
    const none = { claims: [], figures: [], tables: [] };
    await expect(writeExperiment(space.path("results"), studyWith({}, "../out"), none, {})).rejects.toThrow(
      /leads out/,
    );
    expect(existsSync(space.path("out"))).toBe(false);
  });
});

describe("stale runs", () => {
  it("are named in the report and in every picture, and leave the totals as smoke runs do", async () => {
    const space = workspace();
    const given = {
      figures: { f: figure(), g: figure({ ...POINTS, title: "Own" }) },
      source: "P",
      claims: { c: claim("select 1 as value") },
    };
    const { faults, ...outputs } = await publishIn(space, given, [STALE]);
    const warning = "> **Stale results.** 8 runs of &lt;edac> are stale. Run `softarc run made`.";
    expect(space.read("made/report.md").split("\n")[2]).toBe(warning);
    for (const name of "fg") expect(space.read(`made/${name}.svg`)).toContain("stale runs");
    const board = boardOf(
      { study: studyWith(given), ...outputs, notices: [STALE] },
      { study: studyWith(given, "quick", "smoke"), ...outputs },
      { study: studyWith(given, "fresh"), ...outputs },
    );
    for (const part of [
      warning,
      "Of 1 statement in",
      "leave out 2 experiments",
      "(#made) (**stale**)",
      "(#quick) (**smoke**)",
    ])
      expect(board).toContain(part);
    await publishIn(space, given);
    expect(space.read("made/f.svg")).not.toContain("stale");
  });

  it.each([
    ["```sql experiment=made\nselect 1\n```", true],
    ["![f](../results/made/f.svg)", true],
    ["`sql: verdict('made', 'c')` `sql: verdict('fresh', 'c')`", true],
    ["`sql: 'x' like 'ma%'` `sql: verdict('fresh', 'c')`", true],
    ["`sql: select count(*) from runs`", true],
    ["```sql experiment=fresh\nselect 1\n```", false],
    ["Only words.", false],
  ])("head a notebook that uses them: %j", async (text, isWarned) => {
    const space = workspace({ "n.md": `# Notes\n\n${text}` });
    const studies = [studyWith({}), studyWith({}, "fresh")];
    await new Notebook(
      empty,
      studies,
      space.root,
      space.path("n.md"),
      new Map([["made", { notices: [STALE] }]]),
    ).write();
    expect(space.read("notebooks/n.md").startsWith("> **Stale results in made.**")).toBe(isWarned);
  });
});
