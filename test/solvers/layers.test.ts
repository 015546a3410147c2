import { relative } from "node:path";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { circleFaults, importFaults } from "../../scripts/check-imports.ts";

it("lets a layer of the solvers import from itself, from earlier layers and from the model", () => {
  const source = ["./options.ts", "../state/state.ts", "../../model/network.ts"]
    .map((path) => `import { a } from "${path}";`)
    .join("\n");
  expect(importFaults("solvers/search/mine.ts", source)).toEqual([]);
});

it.each([
  ["solvers/state/mine.ts", 'import { a } from "../search/options.ts";', /solvers\/state may not import/],
  ["solvers/run/mine.ts", 'import type { A } from "../state/state.ts";', /solvers\/run may not import/],
  ["solvers/best/mine.ts", 'export { a } from "../registry.ts";', /solvers\/best may not import/],
  ["solvers/solve.ts", 'await import("./registry.ts");', /solvers\/solve.ts may not import/],
  ["solvers/best/mine.ts", 'import { a } from "../../store/records.ts";', /solvers may not import/],
  ["solvers/other/mine.ts", "", /other is not a known layer of solvers/],
])("finds the fault in %s: %s", (file, source, fault) => {
  expect(importFaults(file, source)).toEqual([expect.stringMatching(fault)]);
});

it("finds a circle within a folder, even of types, and takes no diamond for one", () => {
  const sources = new Map([
    ["run/a.ts", 'import { b } from "./b.ts";\nimport { c } from "./c.ts";'],
    ["run/b.ts", 'import { d } from "./d.ts";'],
    ["run/c.ts", 'import { d } from "./d.ts";'],
    ["run/d.ts", ""],
  ]);
  expect(circleFaults(sources)).toEqual([]);
  sources.set("run/d.ts", 'import type { C } from "./c.ts";');
  expect(circleFaults(sources)).toEqual(["a circle of imports: run/d.ts → run/c.ts → run/d.ts"]);
});

it.each([
  ["solve.ts", /registry|search\/|state\/|bytes/],
  ["best/best.ts", /virtual-consistency|marginals\//],
  ["search/bbmb.ts", /virtual-consistency|directional|marginals\/|bytes/],
  ["baselines/pfc-mrdac.ts", /virtual-consistency|directional|marginals\/|bytes/],
  ["baselines/dpl.ts", /consistency\/|search\/|state\/state|bytes/],
  ["quantified/solvers.ts", /virtual-consistency|search\/|bytes/],
])("%s loads nothing like %s, so an edit there does not touch its runs", async (entry, unused) => {
  const { metafile } = await build({
    entryPoints: [`src/solvers/${entry}`],
    bundle: true,
    packages: "external",
    platform: "node",
    metafile: true,
    write: false,
  });
  const loaded = Object.keys(metafile.inputs).map((file) => relative("src/solvers", file));
  expect(loaded).toContain(entry);
  expect(loaded.filter((file) => unused.test(file))).toEqual([]);
});
