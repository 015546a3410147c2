import { cpSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { GENERATORS } from "../../src/generators/registry.ts";
import { buildsOfCheckout } from "../../src/identity/builds.ts";
import { minified } from "../../src/identity/minify.ts";
import { installedVersion } from "../../src/identity/package-versions.ts";
import { endsWithPath, findSource, kernelsIn, partCoder, readSources } from "../../src/identity/part-code.ts";
import { LEFT_OUT, PARTS, RESULT_PACKAGES } from "../../src/identity/part-table.ts";
import { engineBuilds, partsUsedBy } from "../../src/identity/parts.ts";
import { MEASUREMENTS } from "../../src/solvers/measurements.ts";
import { SOLVERS } from "../../src/solvers/registry.ts";
import { workspace } from "../support/cli.ts";

const sources = readSources("src");
const codesOf = partCoder();
let today = {};
beforeAll(async () => {
  today = await codesOf(sources);
}, 120_000);

const changedIn = (codes) => Object.keys(PARTS).filter((name) => codes[name].code !== today[name].code);
const used = (use, rest = {}) =>
  partsUsedBy({ use, options: {}, source: { file: "a.wcsp" }, isTimed: false, ...rest });

async function touchedBy(ending, edit = (text) => `${text}\nconsole.log(1);`) {
  const file = findSource(sources, ending);
  const edited = edit(sources.get(file));
  expect(edited).not.toBe(sources.get(file));
  return changedIn(await codesOf(new Map(sources).set(file, edited)));
}

describe("a part's code", () => {
  it("ignores comments, types, formatting and local names", async () => {
    const edit = (text) =>
      `/*! A note. */\ntype ${"Qz".repeat(300)} = number;\n${text}`.replaceAll("\n", "\r\n\r\n");
    expect(await touchedBy("virtual-consistency.ts", edit)).toEqual([]);
    const sum = (one, other) => minified(`export const f = (${one}, ${other}) => ${one} - ${other};`, "ts");
    expect(await sum("zzzzzzzzzzzz", "q")).toBe(await sum("a", "kkkkkkkkkkkkkkkk"));
  });

  it.each([
    ["virtual-consistency.ts", ["vac"]],
    ["boolean-closure.ts", ["vac"]],
    ["message-passing.ts", ["xac"]],
    ["latin-square.ts", ["generator qwh"]],
    ["cfn-tokens.ts", ["reader cfn"]],
    ["formats/writers.ts", ["writers"]],
    ["runner/timing.ts", ["fair timing"]],
    ["runner/external.ts", ["external programs"]],
    ["external-solvers.ts", ["external programs"]],
    ["experiment/generated.ts", ["generation", "modules"]],
    ["solvers/registry.ts", []],
    ["generators/registry.ts", []],
  ])("follows an edit to %s into %j alone", async (file, parts) => {
    expect(await touchedBy(file)).toEqual(parts);
  });

  it.each([
    ["games.ts", 'name: "coloring"', "generator coloring"],
    ["tutorial.ts", 'name: "uwlp"', "generator uwlp"],
    ["uniform-costs.ts", 'name: "uicop"', "generator uicop"],
  ])("tells apart the generators that share %s", async (file, words, part) => {
    expect(await touchedBy(file, (text) => text.replace(words, 'name: "other"'))).toEqual([part]);
  });

  it("covers the WebAssembly and the packages that it runs", async () => {
    const patch = (name) => (text) => text.replace(`"${name}":"`, `"${name}":"AAAA`);
    expect(await touchedBy("bytes.generated.ts", patch("dense32"))).toEqual(["best", "feasibility"]);
    expect(await touchedBy("bytes.generated.ts", patch("messages"))).toEqual(["xac"]);
    const upgraded = partCoder((name) =>
      name === "flatqueue" ? "99" : installedVersion(name, process.cwd()),
    );
    expect(changedIn(await upgraded(sources))).toEqual([
      "best",
      "feasibility",
      "bucket-elimination",
      "bbmb",
      "xac-semiring",
    ]);
  });
});

describe("the table of parts", () => {
  it("covers every file of the engine, and every kernel", async () => {
    const covered = new Set(Object.values(today).flatMap(({ files }) => files));
    const nothing = await minified("", "ts");
    const forgotten = [];
    for (const [file, text] of sources) {
      if (!/^(model|formats|generators|solvers|instances)\//.test(file) || covered.has(file)) continue;
      const hasNoEffect = [...LEFT_OUT, "instances/fetch.ts", "instances/proxy.ts"].some((ending) =>
        endsWithPath(file, ending),
      );
      if (!hasNoEffect && (await minified(text, "ts")) !== nothing) forgotten.push(file);
    }
    expect(forgotten, "Give each a part in src/identity/part-table.ts.").toEqual([]);
    const kernels = Object.values(PARTS).flatMap((part) => part.kernels ?? []);
    expect(new Set(kernels)).toEqual(new Set(Object.keys(kernelsIn(sources))));
  });

  it("knows every built-in name", () => {
    const uses = [
      ...Object.keys(SOLVERS).map((use) => [use, used(use)]),
      ...Object.keys(GENERATORS).map((generator) => [generator, used("nc", { source: { generator } })]),
      ...Object.keys(MEASUREMENTS).map((measure) => [measure, used("nc", { measure })]),
    ];
    expect(uses.filter(([, parts]) => parts.includes("modules")).map(([name]) => name)).toEqual([]);
  });

  it("counts and pins the packages that results depend on", () => {
    // These check options and suggest names.
    const isHarmless = (name) => /^(node:.*|zod|damerau-levenshtein)$/.test(name);
    const imported = Object.values(today).flatMap(({ packages }) =>
      packages.filter((name) => !isHarmless(name)),
    );
    expect(new Set(imported)).toEqual(new Set(RESULT_PACKAGES));
    const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
    for (const name of [...RESULT_PACKAGES, "esbuild", "assemblyscript"])
      expect({ ...dependencies, ...devDependencies }[name], name).toBe(installedVersion(name, process.cwd()));
  });
});

describe("the parts that a run uses", () => {
  it("follow its options, and not the name of its preset", () => {
    expect(used("nc")).toEqual(["core", "reader wcsp", "reading", "search"]);
    expect(Object.keys(SOLVERS).filter((use) => used(use).includes("vac"))).toEqual(["vac", "edac-vac"]);
    expect(used("nc", { options: { consistency: "vac" } })).toEqual(used("vac"));
    expect(used("edac", { options: { valueOrder: "marginals" } })).toEqual(used("edac-xac"));
    expect(used("toulbar2", { isTimed: true, source: { generator: "uicop" } })).toEqual([
      "external programs",
      "fair timing",
      "generation",
      "generator uicop",
      "writers",
    ]);
    expect(used("nc", { source: { generator: "maxcsp" } })).toContain("feasibility");
  });

  it("include whatever might apply", () => {
    const readers = (file) => used("nc", { source: { file } }).filter((part) => part.startsWith("reader "));
    expect(readers("/x/A.WCNF.xz")).toEqual(["reader dimacs"]);
    for (const file of ["scen06", "cap71.txt", "a.celar", "a.constructor"])
      expect(readers(file)).toHaveLength(7);
    for (const use of ["module", "constructor", undefined]) expect(used(use)).toContain("vac");
    expect(used("nc", { options: { consistency: 7 } })).toContain("vac");
    expect(used("vac", { options: null, source: null, measure: null })).toContain("vac");
  });
});

describe("the builds", () => {
  it("are the same in the package as in the checkout", async () => {
    const built = await import("../../dist/identity/parts.js");
    expect(await built.engineBuilds()).toEqual(await engineBuilds());
    expect((await engineBuilds()).vac).toEqual({ revision: PARTS.vac.revision, code: today.vac.code });
  });

  it("see an edit past their cache, and work where it cannot be written", async () => {
    const space = workspace();
    cpSync("src", space.path("src"), { recursive: true });
    await engineBuilds();
    const cache = JSON.parse(readFileSync(".cache/engine-builds.json", "utf8"));
    space.write(".cache/engine-builds.json", { ...cache, builds: "cached" });
    expect(await buildsOfCheckout(space.root)).toBe("cached");

    const file = `src/${findSource(sources, "boolean-closure.ts")}`;
    space.write(file, `${space.read(file)}\nconsole.log(1);`);
    // A folder is in the way of the new cache.
    space.write(`.cache/engine-builds.json.${process.pid}.part/file`, "");
    expect(changedIn(await buildsOfCheckout(space.root))).toEqual(["vac"]);
  });
});
