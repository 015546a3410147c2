import { expect, it } from "vitest";
import { chartRows, completeChart } from "../../src/report/chart.ts";
import { renderSvg } from "../../src/report/render.ts";
import { formatTable } from "../../src/report/table-formats.ts";
import { collectJournals } from "../../src/store/database.ts";
import { Snapshot } from "../../src/store/snapshot.ts";
import { workspace } from "../support/cli.ts";
import { storeRuns } from "../support/stored.ts";

it("keeps large and small numbers through the store, in every format", async () => {
  const space = workspace();
  storeRuns(space.path("results"), [{ checks: 2 ** 32 + 1, cpu_seconds: 4e-7 }]);
  await collectJournals(space.path("results"));
  const query = "select checks, cpu_seconds from runs";
  const { stdout } = await space.softarc("sql", query, "--format", "json");
  expect(JSON.parse(stdout)).toEqual([{ checks: 4294967297, cpu_seconds: 4e-7 }]);
  const table = await Snapshot.use(space.path("results"), (snapshot) => snapshot.query(query));
  for (const format of ["table", "csv", "markdown", "latex"])
    expect(formatTable(table, format)).toMatch(/4294967297\D+4e-7/);
});

it("sorts 9, 10 and 100 as numbers in a chart, even when the query gives text", async () => {
  const rows = chartRows({
    columns: ["n", "y"],
    rows: [
      ["100", 1],
      ["9", 1],
      ["10", 1],
    ],
  });
  const chart = { mark: "bar", encoding: { x: { field: "n", type: "ordinal" }, y: { field: "y" } } };
  expect(await renderSvg(completeChart(chart, rows, []), "here")).toMatch(
    />9<\/text>.*>10<\/text>.*>100<\/text>/s,
  );
});

it("keeps users' text as text", () => {
  const cell = (text, format) =>
    formatTable({ columns: ["c"], rows: [[text]] }, format)
      .trim()
      .split("\n");
  expect(cell("=1+1", "csv")[1]).toBe("'=1+1");
  expect(cell(-3, "csv")[1]).toBe("-3");
  expect(cell("<b>|*x*", "markdown")[2]).toBe("| &lt;b>\\|\\*x\\* |");
  expect(cell("\\input{a}_5%", "latex")[4]).toBe("\\textbackslash{}input\\{a\\}\\_5\\% \\\\");
  expect(cell("\u001b[2J", "table")[2]).not.toContain("\u001b");
});

it("refuses a tuple whose fields it would lose", async () => {
  await expect(Snapshot.use(undefined, (empty) => empty.query("select (1, 2)"))).rejects.toThrow(
    /unnamed fields/,
  );
});
