// docs/papers.md leads from the papers to functions and experiments, and each of those must exist.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { findExperiments } from "../src/experiment/locate.ts";
import { readExperiment } from "../src/experiment/read.ts";

const rows = readFileSync("docs/papers.md", "utf8")
  .split("\n")
  .filter((line) => /^\| [A-Z]/.test(line));
const linksIn = (row) =>
  [...row.matchAll(/\[(`.+?`)\]\((.+?)\)/g)].map(([, text, path]) => ({
    names: text.replaceAll("`", "").split(" "),
    path: join("docs", path),
  }));
const links = rows.flatMap(linksIn);

it("leads somewhere from every row", () => {
  expect(rows.length).toBeGreaterThan(50);
  expect(rows.filter((row) => linksIn(row).length === 0)).toEqual([]);
  expect(links.filter(({ path }) => !/\.(ts|yaml)$/.test(path))).toEqual([]);
});

it("names only functions that their files declare", () => {
  const isDeclared = ({ names: [name], path }) =>
    new RegExp(
      `^(export )?(function|class|interface|const) ${name}\\b|^  (private )?${name}\\(.*\\{$`,
      "m",
    ).test(readFileSync(path, "utf8"));
  expect(links.filter((link) => link.path.endsWith(".ts") && !isDeclared(link))).toEqual([]);
});

it("names only figures and tables that their experiments have", async () => {
  for (const { names, path } of links.filter((link) => link.path.endsWith(".yaml"))) {
    const [experiment, ...outputs] = names;
    expect(path).toBe(join("experiments", `${experiment}.yaml`));
    const { figures, tables } = (await readExperiment(findExperiments(experiment)[0], "standard")).definition;
    expect(Object.keys({ ...figures, ...tables })).toEqual(expect.arrayContaining(outputs));
  }
});
