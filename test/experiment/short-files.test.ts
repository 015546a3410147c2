import { describe, expect, it } from "vitest";
import { solverLabels } from "../../src/analysis/labels.ts";
import { findExperiments } from "../../src/experiment/locate.ts";
import { expandSweeps } from "../../src/experiment/sweeps.ts";
import { BASE, folderWith, INSTANCES, plan, read, runIds } from "./support.ts";

describe("include", () => {
  const common = `${BASE}limits: { nodes: 10, seconds: 5 }
claims:
  a: { says: A, compare: [edac, nc], ratio: { below: 1 } }
  b: { says: B, compare: [edac, nc], ratio: { below: 1 } }
profiles: { smoke: { seed: 7, limits: { seconds: 1 } } }
`;
  const own = `include: c.yaml
limits: { nodes: 20 }
claims: { b: { says: Mine, compare: [nc, edac], ratio: { above: 2 } } }
profiles: { smoke: { limits: { checks: 9 } } }
`;

  it("merges by name, and replaces an entry whole", async () => {
    const { definition, placeOf } = await read(own, { "c.yaml": common }, "smoke");
    expect(definition.limits).toEqual({ nodes: 20, seconds: 1, checks: 9 });
    expect(definition.seed).toBe(7);
    expect(definition.claims.a.says).toBe("A");
    expect(definition.claims.b.ratio).toEqual({ above: 2 });
    expect(definition).not.toHaveProperty("include");
    expect(placeOf(["claims", "a", "query"])).toMatch(/c\.yaml:5:3$/);
    expect(placeOf(["claims", "b", "ratio", "below"])).toMatch(/e\.yaml:3:/);
    expect(placeOf(["limits", "seconds"])).toMatch(/c\.yaml:7:/);
    expect(placeOf(["instances", 0, "params", 0, "d"])).toMatch(/c\.yaml:1:48$/);
  });

  it("nests, lets the later file win, and finds paths from the file that has them", async () => {
    const { definition } = await read("include: [x/a.yaml, b.yaml]\nsolvers: [nc]", {
      "x/a.yaml": "include: y/deep.yaml\nseed: 2\nmodules: ./m.ts",
      "x/y/deep.yaml": "instances: [{ files: ['*.wcsp', ../one.wcsp] }]",
      "b.yaml": "seed: 3",
    });
    expect(definition).toMatchObject({
      seed: 3,
      modules: "x/m.ts",
      instances: [{ files: ["x/y/*.wcsp", "x/one.wcsp"] }],
    });
  });

  it("fills the included file's names", async () => {
    const { definition, placeOf } = await read(`${BASE}include: { path: c.yaml, with: { k: 4 } }`, {
      "c.yaml": "seed: $k\ntables:\n  t$k-$j:\n    for: { j: [1] }\n    query: select $k + $j",
    });
    expect(definition).toMatchObject({ seed: 4, tables: { "t4-1": { query: "select 4 + 1" } } });
    expect(placeOf(["tables", "t4-1", "query"])).toMatch(/c\.yaml:5:5$/);
  });

  it.each([
    ["\ninclude: e.yaml", /c\.yaml:2:\d+: .*circle: .*e\.yaml → .*c\.yaml → .*e\.yaml/],
    ["\ninclude: [gone.yaml]", /c\.yaml:2:11: cannot include .*gone\.yaml/],
    ["\nlimits: { nodez: 1 }", /c\.yaml:2:11: unknown key "nodez"/],
    ["seed: 1\nseed: 2", /c\.yaml:2:1: this is not valid YAML/],
  ])("places the fault in %j", async (text, message) => {
    await expect(read(`${BASE}include: c.yaml`, { "c.yaml": text })).rejects.toThrow(message);
  });

  it("does not list an included file as an experiment", () => {
    const folder = folderWith({ "a.yaml": BASE, "b.include.yaml": "seed: 1" });
    expect(findExperiments(folder).map(({ name }) => name)).toEqual(["a"]);
  });
});

describe("for", () => {
  it("gives what writing each entry out gives", async () => {
    const short = await read(`${BASE}claims:
  $rival.id-\${metric}_x:
    for:
      rival: [{ id: nc, range: { below: 1 }, where: null }, { id: vac, range: { about: 2 }, where: n > 1 }]
      metric: [nodes]
    says: Costs $5 in '$.a', $other and $metric.
    compare: [edac, $rival.id]
    metric: $metric
    where: $rival.where
    ratio: $rival.range
`);
    const rest = `says: "Costs $5 in '$.a', $other and nodes.", metric: nodes`;
    const long = await read(`${BASE}claims:
  nc-nodes_x: { ${rest}, compare: [edac, nc], ratio: { below: 1 } }
  vac-nodes_x: { ${rest}, compare: [edac, vac], where: n > 1, ratio: { about: 2 } }
`);
    expect(short.definition).toEqual(long.definition);
    expect(short.placeOf(["claims", "vac-nodes_x", "metric"])).toMatch(/:10:5$/);
  });

  it("works inside a profile", async () => {
    const text = `${BASE}profiles:\n  smoke:\n    tables:\n      t$k: { for: [{ k: 1 }, { k: 2 }], query: select $k }`;
    const { definition, placeOf } = await read(text, {}, "smoke");
    expect(definition.tables).toEqual({ t1: { query: "select 1" }, t2: { query: "select 2" } });
    expect(placeOf(["tables", "t2"])).toMatch(/:6:7$/);
  });

  const forty = JSON.stringify([...Array(40).keys()]);
  it.each([
    ["{ k: [{ id: 1 }] }", "$k.di", /:6:5: unknown field "di"/],
    ["{ k: [1, 1] }", "x", /:4:3: two entries would both be named "t1"/],
    [`{ k: ${forty}, j: ${forty} }`, "x", /:5:5: `for` has 1600 rows/],
    ["[{ k: 1, j: 1 }, { k: 2 }]", "select $j", /:6:5: .*no value for \$j/],
    ["[{ k: 1, j: [1] }]", "select $j", /:6:5: \$j stands inside text/],
    ["[{ k: 1, j: [1] }]", "$j", /:6:5: query must be text/],
    ["[1, 2]", "x", /:5:5: `for` must be a list of rows/],
    ["{ k: [] }", "x", /:5:5: `for` has no rows/],
  ])("refuses for: %s with %s", async (rows, query, message) => {
    const key = rows.includes("id") ? "t$k.id" : "t$k";
    await expect(read(`${BASE}tables:\n  ${key}:\n    for: ${rows}\n    query: ${query}`)).rejects.toThrow(
      message,
    );
  });
});

describe("sweeps", () => {
  it("gives a solver for each name under use, at its entry's place", async () => {
    const { definition, placeOf } = await read(
      `${INSTANCES}solvers:\n- use: [nc, edac]\n- { use: [vac, xac], limits: { nodes: 9 } }\n- bnb`,
    );
    const limits = { nodes: 9 };
    expect(definition.solvers).toEqual(["nc", "edac", { use: "vac", limits }, { use: "xac", limits }, "bnb"]);
    expect([1, 3, 4].map((at) => placeOf(["solvers", at]).split(":").at(-2))).toEqual(["3", "4", "5"]);
  });

  it.each([
    ["[{ use: xac, iterations: [5, 1_0] }]", ["xac(iterations=5)", "xac(iterations=10)"]],
    ["[{ name: x$iterations, use: xac, iterations: { from: 2, to: 6, step: 4 } }]", ["x2", "x6"]],
    ["[{ name: x$iterations, use: xac, iterations: 3 }]", ["x3"]],
    [
      "[{ name: x$iterations, use: xac, iterations: [1, 2], messages: [raw] }]",
      ["x1(messages=raw)", "x2(messages=raw)"],
    ],
    ["[{ use: toulbar2, args: [-A, -s] }]", ["toulbar2"]],
    ["[{ use: toulbar2, args: [[-A, -s], []] }]", ["toulbar2(args=-A -s)", "toulbar2(args=)"]],
    [
      "[bbmb, { name: own, use: bbmb, iBound: 9 }, edac]\nsolverOptions: { iBound: [1, 2] }",
      ["bbmb(iBound=1)", "bbmb(iBound=2)", "own", "edac"],
    ],
  ])("names the solvers of %s", async (solvers, names) => {
    const { setup, experiment, parts } = await plan(`${INSTANCES}solvers: ${solvers}`);
    expect(setup.solvers.map(({ name }) => name)).toEqual(names);
    expect(expandSweeps(experiment, parts).definition).toEqual(experiment.definition);
  });

  it("gives the runs of the solvers written out", async () => {
    const long = "[{ name: x5, use: xac, iterations: 5 }, { name: x9, use: xac, iterations: 9 }]";
    expect(
      await runIds(`${INSTANCES}solvers: [{ name: x$iterations, use: xac, iterations: [5, 9] }]`),
    ).toEqual(await runIds(`${INSTANCES}solvers: ${long}`));
  });

  it.each([
    ["- { use: xac, iterations: [1, 2] }\n- edca", /:4:3: unknown solver "edca"/],
    ["- xac\nsolverOptions: { iterations: [1, -2] }", /:4:18: iterations must be at least/],
    ["- { use: xac, iterations: [] }", /:3:15: iterations must not be empty/],
    ["- { use: xac, iterations: { from: 1, to: 1e9 } }", /:3:15: this sweep has 1000000000 solvers/],
  ])("places the fault in %j", async (solvers, message) => {
    await expect(plan(`${INSTANCES}solvers:\n${solvers}`)).rejects.toThrow(message);
  });
});

it("writes out an ablation, and places its faults", async () => {
  const ablation = (options: string) => `${INSTANCES}solvers:\n  - best\n  - { ablate: best, ${options} }`;
  const { definition } = await read(ablation("options: [localSearch, probing], limits: { nodes: 9 }"));
  expect(definition.solvers.slice(1)).toEqual([
    { name: "no-local-search", use: "best", localSearch: false, limits: { nodes: 9 } },
    { name: "no-probing", use: "best", probing: false, limits: { nodes: 9 } },
  ]);
  await expect(read(ablation("options: []"))).rejects.toThrow(/e\.yaml:4:21: /);
  await expect(plan(ablation("options: [probing, probbing]"))).rejects.toThrow(/e\.yaml:4:5: .*"probbing"/);
});

it("takes an empty entry for the standard figure or table of its name", async () => {
  const short = await read(`${BASE}figures: { cactus: {} }\ntables: { misses: {} }`);
  const long = await read(`${BASE}figures: { cactus: { cactus: {} } }\ntables: { misses: { use: misses } }`);
  expect(short.definition).toEqual(long.definition);
  await expect(read(`${BASE}tables: { mine: {} }`)).rejects.toThrow(/give exactly one of query, use/);
});

it("labels a sweep's solvers by a pattern, and takes no solver's own name for one", () => {
  const labels = { "bbmb-*": "BBMB(*)", "b*": "B", "bbmb-1": "Plain", "ac*": "AC*" };
  const solvers = ["bbmb-16", "bbmb-1", "bbmb-$&", "bnb", "ac*", "ac3"];
  const found = solverLabels({ labels, solvers });
  expect(solvers.map((name) => found[name])).toEqual([
    "BBMB(16)",
    "Plain",
    "BBMB($&)",
    "B",
    "AC*",
    undefined,
  ]);
});
