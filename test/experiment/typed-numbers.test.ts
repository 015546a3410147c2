import { expect, it } from "vitest";
import { BASE, plan, read, runIds } from "./support.ts";

it.each([
  ["nodes", "1_000", 1000],
  ["nodes", "1 000 000", 1e6],
  ["nodes", '"1e6"', 1e6],
  ["seconds", '"10"', 10],
  ["seconds", "10s", 10],
  ["seconds", "9 ms", 0.009],
  ["seconds", "2 min", 120],
  ["seconds", "1.5 h", 5400],
  ["memoryMb", "2 GB", 2048],
  ["memoryMb", "512 MB", 512],
])("reads %s: %s", async (key, typed, value) => {
  expect((await read(`${BASE}limits: { ${key}: ${typed} }`)).definition.limits).toEqual({ [key]: value });
});

it("gives the same runs however numbers are spelt, and leaves text alone", async () => {
  const typed = `seed: 1_000
instances: { generator: maxcsp, params: { n: { from: "5", to: 6 }, d: ["3"], e: "4", t: "2" }, replicates: "2" }
solvers: [{ name: "1_0", use: xac, iterations: 1_0, limits: { seconds: 1 min } }]`;
  const clean = `seed: 1000
instances: { generator: maxcsp, params: { n: [5, 6], d: 3, e: 4, t: 2 }, replicates: 2 }
solvers: [{ name: "1_0", use: xac, iterations: 10, limits: { seconds: 60 } }]`;
  expect(await runIds(typed)).toEqual(await runIds(clean));
  expect((await plan(typed)).setup.solvers[0].name).toBe("1_0");
});

it.each([
  ["limits: { seconds: 2 GB }", /:3:11: seconds must be a time/],
  ["limits: { memoryMb: 2 s }", /:3:11: memoryMb must be an amount of memory/],
  ["limits: { nodes: 10 s }", /:3:11: nodes must be a number with no unit/],
  ["limits: { nodes: 1,000,000 }", /:3:18: .*comma.* Write 1_000_000$/],
  ["limits: { seconds: 0,5 s, nodes: 1 }", /:3:20: .*comma.* Write 0\.5 s$/],
  ["limits:\n  nodes: 1,000", /:4:3: .*comma.* Write 1_000 or 1\.000$/],
  ["limits:\n  seconds: 0,5", /:4:3: .*comma.* Write 0\.5$/],
  ["solverOptions: { iterations: [5, 1,000] }", /:3:34: .*comma.* Write 1_000 or/],
  ["tables: { t: { title: Over 1,000 runs } }", /:3:23: the comma in Over 1,000 runs .* quotes/],
])("refuses %j", async (text, message) => {
  await expect(read(BASE + text)).rejects.toThrow(message);
});

it("keeps a tight list a list, and names the comma where it may be a decimal one", async () => {
  const withParams = (params: string) =>
    `solvers: [nc]\ninstances: { generator: uicop, params: { d: 3, ${params} } }`;
  const tight = await plan(withParams("n: [4,5], density: 1"));
  expect([tight.jobs.length, tight.experiment.warnings]).toEqual([2, []]);
  expect((await plan(withParams("n: 4, density: [0,1]"))).experiment.warnings).toEqual([
    expect.stringContaining("Write 0.1 for one"),
  ]);
  for (const list of ["[0,5]", "[0,5, 0,7]"])
    await expect(plan(withParams(`n: 4, density: ${list}`))).rejects.toThrow(/comma.*0\.5.*at most 1/);
});

it("reads tabs as the clean file, unless their width matters", async () => {
  const clean = `${BASE}limits:\n  nodes: 5\ntables:\n  t:\n    query: >\n      select 1\n        from runs\n`;
  const tabbed = await read(clean.replaceAll("  ", "\t"));
  expect(tabbed.definition).toEqual((await read(clean)).definition);
  expect(tabbed.placeOf(["tables", "t", "query"])).toMatch(/:7:3$/);
  await expect(read(`${BASE}profiles:\n  smoke:\n\tpaper:\n`)).rejects.toThrow(
    /:5:1: tabs and spaces are mixed/,
  );
});

it("reads a file that still has its Markdown fence, and names what is empty", async () => {
  const fenced = await read(`\`\`\`yaml\n${BASE}\`\`\`\n`);
  expect(fenced.definition).toEqual((await read(BASE)).definition);
  expect(fenced.placeOf(["solvers"])).toMatch(/:3:1$/);
  await expect(read(`${BASE}title:`)).rejects.toThrow(/:3:1: title has no value/);
  await expect(read("")).rejects.toThrow(/this file is empty/);
});
