import { existsSync } from "node:fs";
import MarkdownIt from "markdown-it";
import { afterAll, describe, expect, it } from "vitest";
import { pointsOf } from "../../src/experiment/length.ts";
import { definitionSchema } from "../../src/experiment/schema.ts";
import { checkOutputs } from "../../src/report/check-outputs.ts";
import { writeExperiment } from "../../src/report/experiment-report.ts";
import { logAxis } from "../../src/report/log-axis.ts";
import { meanPlot } from "../../src/report/mean-plot.ts";
import { makeOutputs } from "../../src/report/outputs.ts";
import { solverStyles } from "../../src/report/palette.ts";
import { escapeMarkdown } from "../../src/report/text.ts";
import { Snapshot } from "../../src/store/snapshot.ts";
import { isInstalled, workspace } from "../support/cli.ts";
import { madeStudy } from "../support/stored.ts";

const empty = await Snapshot.open();
afterAll(() => empty.close());

const COLUMN = { width: 3.3 * 72, font: "sans", hasTitle: true, isGrey: false };
const studyWith = (given) =>
  madeStudy(definitionSchema.parse({ instances: { generator: "g" }, solvers: ["a"], ...given }));
const points = (y, more = {}) => ({ mark: "point", encoding: { x: { field: "n" }, y, ...more } });
const textsOf = (svg) =>
  [...svg.matchAll(/<text.*?<\/text>/g)].map(([text]) => text.replaceAll(/<[^>]*>/g, ""));

async function published(given, print = undefined, space = workspace()) {
  const study = studyWith(given);
  const outputs = await makeOutputs(empty, study, { print });
  const health = { stored: 0, tally: { columns: ["n"], rows: [] }, faults: [], notices: [] };
  await writeExperiment(space.root, study, outputs, health);
  return { ...outputs, space };
}

async function drawn(query, chart, more = {}) {
  const { figures, faults } = await published({ figures: { f: { query, chart } }, ...more });
  return { ...figures[0], faults };
}

describe("a chart's fields", () => {
  it.each(["edac v1.2", "cost[0]", "it's"])("may be named %s", async (field) => {
    const { svg } = await drawn(`select n, 10 * n as "${field}" from range(1, 4) t(n)`, points({ field }));
    expect(textsOf(svg)).toEqual(expect.arrayContaining([field, "15", "30"]));
  });

  it("may be nested, or made by a transform", async () => {
    const transform = [{ calculate: "datum.n * 2", as: "twice" }, { fold: ["twice"] }];
    const chart = {
      transform,
      ...points({ field: "m.rho", type: "quantitative" }, { size: { field: "value" } }),
    };
    expect((await drawn("select 1 as n, {rho: 2} as m", chart)).faults).toEqual([]);
  });

  it.each([
    [points({ field: "node" }), "encoding.y.field"],
    [{ layer: [points({ field: "nodes", sort: { field: "node" } })] }, "layer.0.encoding.y.sort.field"],
    [{ transform: [{ filter: "datum.node > 1" }], ...points({ field: "nodes" }) }, "transform.0.filter"],
  ])("are checked before any run", async (chart, path) => {
    const study = studyWith({ figures: { f: { query: "select 1 as n, nodes from runs", chart } } });
    await expect(checkOutputs(empty, study)).rejects.toThrow(
      `figures.f.chart: at chart.${path}: unknown field "node". Did you mean "nodes"?`,
    );
  });
});

describe("a log axis", () => {
  const gaps = "from (values (1, 0), (2, 1), (3, 100), (4, null)) t(n, gap)";
  const y = { field: "gap", scale: { type: "log" } };

  it("leaves out a zero, and says so", async () => {
    expect(textsOf((await drawn(gaps, points(y))).svg)).toEqual(
      expect.arrayContaining([
        "10",
        "100",
        "Not drawn: 2 rows (no value: 1, zero or less on a log axis: 1).",
      ]),
    );
  });

  it("refuses a mean of zero, since leaving rows out would change the means", async () => {
    const { faults } = await drawn(gaps, points({ ...y, aggregate: "mean" }));
    expect(faults).toEqual([expect.stringMatching(/figures.f.chart: a log scale cannot reach zero/)]);
  });

  it.each([
    [[1, 20000], /^[\d,]+$/],
    [[5000, 5e8], /^10[⁰-⁹³]$/],
    [[1e5, 1e5], /^([\d.]+×)?10[⁴⁵]$/],
  ])("labels %j in one style", async (values, style) => {
    const chart = { mark: "point", encoding: { y: { field: "v", ...logAxis(values) } } };
    const { svg } = await drawn(`select unnest([${values}]) as v`, chart);
    const labels = textsOf(svg).filter((text) => /\d/.test(text));
    expect(labels.length).toBeGreaterThan(1);
    for (const label of labels) expect(label).toMatch(style);
  });
});

describe("a plot of means", () => {
  const run = { solver: "a", x: 1, panel: null, y: 5, stopped: false, crashed: false };

  it("draws no line through a point where half of the runs were stopped", async () => {
    const runs = [0, 1, 2, 3].flatMap((x) =>
      [0, 1, 2, 3].map((at) => ({ ...run, x, problem: at, stopped: at < x })),
    );
    const { rows, note } = meanPlot({ x: "n", y: "checks" }).draw(runs);
    expect(rows.map(({ is_bound, at_limit }) => [is_bound, at_limit].map(Number).join(""))).toEqual([
      "00",
      "10",
      "11",
      "11",
    ]);
    expect(note).toContain("It has no line if half of its runs or more were stopped.");
  });

  it("orders its categories as the experiment lists them", () => {
    const runs = ["complete", "dense", "sparse"].map((e) => ({
      ...run,
      x: e,
      cell: JSON.stringify({ e, n: 4 }),
    }));
    const params = [
      { n: { from: 3, to: 5 }, e: ["sparse", "dense"] },
      { n: 4, e: "complete" },
    ];
    const { chart } = meanPlot({ x: "e", y: "cost" }, {}, [{ params }]).draw(runs);
    expect(chart.encoding.x.sort).toEqual(["sparse", "dense", "complete"]);
  });
});

describe("solvers", () => {
  const solvers = Array.from(
    { length: 20 },
    (_, at) => `a-very-long-solver-name-with-options-restarts-luby-${at}`,
  );
  const query = `select unnest(${JSON.stringify(solvers).replaceAll('"', "'")}) as solver, n from range(2) t(n)`;
  const lines = {
    mark: "line",
    encoding: { x: { field: "n" }, y: { field: "n" }, color: { field: "solver" } },
  };

  it("have twenty shapes and colours, and then other pairs of them", () => {
    const styles = [
      ...solverStyles(["edac", "qac", ...solvers, ...solvers.map((name) => `${name}b`)]).values(),
    ];
    for (const key of ["shape", "color"])
      expect(new Set(styles.slice(0, 20).map((style) => style[key])).size).toBe(20);
    expect(new Set(styles.map((style) => JSON.stringify(style))).size).toBe(42);
  });

  it("keep their whole names or labels, and have their own dashes where there are no markers", async () => {
    const { svg } = await drawn(query, lines, { solvers, labels: { [solvers[0]]: "W-AC*2001" } });
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["W-AC*2001", ...solvers.slice(1)]));
    expect(new Set(svg.match(/stroke-dasharray="[^"]*"/g)).size).toBe(20);
  });

  it("may not share a label", async () => {
    const study = studyWith({ solvers: ["a", "b"], labels: { a: "b" } });
    await expect(checkOutputs(empty, study)).rejects.toThrow('labels.a: a and b would both be called "b"');
  });

  it("are printed at the column's width, in grey, with no text under 7 pt", async ({ skip }) => {
    skip(!isInstalled("pdftohtml"), "it needs Poppler's tools");
    const chart = { ...lines, config: { axis: { labelFontSize: 6 } } };
    const print = { ...COLUMN, isGrey: true, hasTitle: false };
    const { space, faults } = await published(
      { solvers, figures: { f: { title: "Heading", query, chart } } },
      print,
    );
    expect(faults).toEqual([]);
    expect((await space.exec("pdfinfo", "made/f.pdf")).stdout).toMatch(/Page size: +237.6 x/);
    const { stdout: xml } = await space.exec("pdftohtml", "-xml", "-stdout", "-zoom", "3", "made/f.pdf");
    const sizes = [...xml.matchAll(/<fontspec.* size="(\d+)"/g)].map((match) => match[1] / 3);
    expect(sizes.length).toBeGreaterThan(0);
    expect(Math.min(...sizes)).toBeGreaterThanOrEqual(7);
    expect(xml).toContain("luby-19");
    expect(xml).not.toContain("Heading");
    await space.exec("pdftocairo", "-svg", "made/f.pdf", "f.svg");
    const colours = [...space.read("f.svg").matchAll(/rgb\(([^)]*)\)/g)].map((match) =>
      match[1].split(/, ?/),
    );
    expect(colours.length).toBeGreaterThan(20);
    expect(colours.filter((colour) => new Set(colour).size > 1)).toEqual([]);
  });
});

describe("a PDF", () => {
  const figure = (query, more = {}) => ({
    figures: { f: { query, chart: points({ field: "y" }), ...more } },
  });

  it("is removed when its figure changes", async () => {
    const { space } = await published(figure("select 1 as n, 1 as y"), COLUMN);
    await published(figure("select 1 as n, 1 as y"), undefined, space);
    expect(existsSync(space.path("made/f.pdf"))).toBe(true);
    await published(figure("select 1 as n, 2 as y"), undefined, space);
    expect(existsSync(space.path("made/f.pdf"))).toBe(false);
  });

  it.each([
    [
      figure("select 1 as n, repeat('wide', 9) as y", { width: "1in" }),
      /figures.f: with text of 7 pt, this figure needs/,
    ],
    [figure("select 1 as n, '漢' as y"), /figures.f: the fonts for print have no "漢"/],
  ])("that would be unreadable is refused, and the other pictures are kept", async (given, message) => {
    const { faults, space } = await published(given, COLUMN);
    expect(faults).toEqual([expect.stringMatching(message)]);
    expect(["pdf", "png"].map((kind) => existsSync(space.path(`made/f.${kind}`)))).toEqual([false, true]);
  });

  it("takes its width in any unit", () => {
    for (const inch of ["1in", "2.54cm", "25.4 mm", "72.27pt", "72bp"])
      expect(pointsOf(inch)).toBeCloseTo(72);
    for (const bad of ["3.3", "3,3in", "0in", "-3in", "1e9in"]) expect(pointsOf(bad)).toBeUndefined();
  });
});

describe("a table", () => {
  const query = `select solver, n, a::double as a, b::double as b, 1.50::decimal(4, 2) as c from (values
    ('x', 3, 1.005, 2), ('y', 4, 1.0149, 0.123456), ('z', 5, 7, null), ('virtual best', 6, 0, 0)) t(solver, n, a, b)`;
  const bodyOf = async (style) => {
    const { space } = await published({ tables: { t: { query, ...style } }, labels: { x: "X_1" } });
    expect(space.read("made/t.csv")).toContain("0.123456");
    return space
      .read("made/t.tex")
      .split("\\midrule\n")[1]
      .replaceAll(/\\softarcbest/g, "")
      .split(" \\\\\n")
      .slice(0, 3);
  };

  it("is rounded to its digits, with all the best that print alike in bold", async () => {
    expect(await bodyOf({ digits: 2, best: { a: "min", n: "max" } })).toEqual([
      "X\\_1 & 3 & {1.01} & 2.00 & 1.50",
      "y & 4 & {1.01} & 0.12 & 1.50",
      "z & {5} & 7.00 &  & 1.50",
    ]);
  });

  it("chooses digits for itself, and marks the best in each row", async () => {
    expect(await bodyOf({ digits: { a: 0 }, bestInRow: { min: ["a", "b"] } })).toEqual([
      "X\\_1 & 3 & {1} & 2.000 & 1.50",
      "y & 4 & 1 & {0.123} & 1.50",
      "z & 5 & {7} &  & 1.50",
    ]);
  });

  it("refuses to style a column that it lacks", async () => {
    await expect(
      checkOutputs(empty, studyWith({ tables: { t: { query, best: { aa: "min" } } } })),
    ).rejects.toThrow(/tables.t.best: unknown column "aa"/);
  });
});

it("defines a macro for each number, and none for one that fails", async () => {
  const numbers = {
    Third: "select 1 / 3",
    Big: { query: "select -1e21", digits: 1 },
    Gone: "select null",
    Two: "from range(2)",
  };
  const { space, faults } = await published({
    numbers,
    figures: { f: { query: "select 1 as n", chart: { mark: "point" } } },
  });
  expect(space.read("made/numbers.tex")).toBe(
    "\\newcommand{\\Third}{0.333}\n\\newcommand{\\Big}{\\ensuremath{-}1000000000000000000000.0}\n",
  );
  expect(faults).toEqual([
    expect.stringMatching(/numbers.Gone: .*NULL/),
    expect.stringMatching(/numbers.Two: .*2 rows/),
  ]);
});

it.each(["1. numbered", "12) also", "---", "- - -", "===", "-", "+ plus", "  # heading", "> quoted", "___"])(
  "keeps %j a paragraph of Markdown",
  (text) => {
    const markdown = new MarkdownIt();
    expect(markdown.render(escapeMarkdown(text))).toBe(`<p>${markdown.utils.escapeHtml(text.trim())}</p>\n`);
  },
);
