import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { Notebook } from "../../src/report/notebook.ts";
import { Snapshot } from "../../src/store/snapshot.ts";
import { launchChromium } from "../support/browser.ts";
import { isInstalled, SMALL, workspace } from "../support/cli.ts";

const HOSTILE = `</script><img src=x onerror="document.title='run'"> | *'x'* \\input`;

async function site() {
  const space = workspace({
    "mine.yaml": {
      ...SMALL,
      title: HOSTILE,
      solvers: ["edac", { name: HOSTILE, use: "nc" }],
      figures: { nodes: { title: `Nodes: ${HOSTILE}`, plot: { x: "n", y: "nodes" } } },
      claims: { fewer: { says: HOSTILE, compare: ["edac", HOSTILE], metric: "nodes", ratio: { below: 1 } } },
    },
    "notes.md": [
      "# Notes <script>document.title='run'</script>",
      "It is `sql: verdict('mine', 'fewer')` for `sql: select says from claims`, and `sql: measured('absent', 'x')`.",
      "```sql experiment=mine\nselect solver, n, avg(nodes) as nodes from runs group by all\n```",
      "```vega-lite\nmark: point\nencoding: { x: { field: n }, y: { field: nodes }, color: { field: solver } }\n```",
    ].join("\n\n"),
  });
  await space.softarc("run", "mine.yaml");
  expect(await space.softarc("report", "notes.md")).toMatchObject({
    status: 0,
    stdout: "results/index.html\n",
  });
  return space;
}

it("fills notebooks from the store, and shows what has not been run with its command", async () => {
  const space = await site();
  expect(space.read("results/notebooks/notes.md")).toMatch(
    /It is reproduced for &lt;\/script>.*, and \(not run\)\..*!\[Chart\]\(notes-1.svg\)/s,
  );
  const board = space.read("results/README.md");
  expect(board).toMatch(/^# .*\n\n## Your experiments\n\n### mine\n/);
  expect(board).toMatch(/\nNo runs here yet for \d+ bundled experiments.*`softarc run \S+` runs one.\n/);
  expect(readdirSync(space.path("results/notebooks")).filter((file) => file.endsWith(".md"))).toEqual([
    "notes.md",
  ]);
  for (const page of ["index", "mine/report", "notebooks/notes"])
    expect(space.read(`results/${page}.html`)).not.toMatch(/<img src=x|<script>/);
});

it.each([
  ["a\n\n```sql\nselect nope\n```", /bad.md:3: bad SQL/],
  ["a\nb `sql: select * from range(2)`", /bad.md:2: .*one value/],
  ["```vega-lite\nmark: line\n```", /bad.md:1: .*there is none/],
  [
    "a\n\nIt `verdict: chaptr4 s = depends`.",
    /bad.md:3: unknown experiment .*chaptr4.*Did you mean .*chapter4/,
  ],
  ["```statements\nchapter4\nchaptr4\n```", /bad.md:3: unknown experiment/],
  ["```sql experiment=chaptr4\nselect 1\n```", /bad.md:1: unknown experiment/],
  ["![f](../results/chaptr4/f.svg)", /bad.md:1: unknown experiment/],
])("places fault %# of a notebook", async (text, message) => {
  const space = workspace({ "bad.md": text });
  const { faults } = await Snapshot.use(undefined, (empty) =>
    new Notebook(empty, [], space.root, space.path("bad.md")).write(),
  );
  expect(faults).toEqual([expect.stringMatching(message)]);
  expect(space.read("notebooks/bad.md")).toMatch(message);
});

it.skipIf(!isInstalled("chromium"))(
  "works offline in Chromium: links, tooltips, a legend that filters, a narrow screen",
  async () => {
    const space = await site();
    const browser = await launchChromium();
    const page = await browser.newPage({ offline: true });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith("file:") || faults.push(request.url()));

    await page.goto(pathToFileURL(space.path("results/index.html")).href);
    const row = page.locator("tr", { has: page.locator("td.reproduced") });
    expect(await row.locator("td").first().textContent()).toBe(HOSTILE);
    await row.getByRole("link", { name: "query" }).click();
    expect(await page.locator(":target").textContent()).toBe("fewer");
    await page.goBack();
    await row.getByRole("link", { name: "figure" }).click();
    expect(await page.locator(":target").textContent()).toBe(`Nodes: ${HOSTILE}`);

    const points = page.locator(".chart .mark-symbol.role-mark path");
    await points.first().hover();
    expect(await page.locator("#vg-tooltip-element.visible").textContent()).toContain("mean");
    await expect.poll(() => points.count()).toBe(4);
    await page.locator(".role-legend-label text", { hasText: "edac" }).click();
    await expect.poll(() => points.count()).toBe(2);

    await page.setViewportSize({ width: 380, height: 700 });
    for (const file of ["index", "mine/report", "notebooks/notes"]) {
      await page.goto(pathToFileURL(space.path(`results/${file}.html`)).href);
      expect(
        await page.evaluate(() => [document.documentElement.scrollWidth, document.title === "run"]),
      ).toEqual([380, false]);
    }
    expect(faults).toEqual([]);
  },
);
