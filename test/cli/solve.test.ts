import { expect, it } from "vitest";
import { SAMPLES } from "../formats/samples.ts";
import { SMALL, until, workspace } from "../support/cli.ts";

it("prints one JSON object in the file's units, and its progress on stderr", async () => {
  const space = workspace({ "a.cfn": SAMPLES["a.cfn"].text, "none.wcsp": "p 1 1 1 5\n1\n1 0 5 0\n" });
  const { stdout, stderr } = await space.softarc("solve", "a.cfn", "--json");
  expect(JSON.parse(stdout)).toMatchObject({
    status: "optimal",
    cost: -1.75,
    lowerBound: -1.75,
    assignment: [1, 1],
  });
  expect(stderr).toContain("found -1.75");
  const none = await space.softarc("solve", "none.wcsp", "--json");
  expect([none.status, JSON.parse(none.stdout)]).toMatchObject([
    0,
    { status: "infeasible", cost: null, assignment: null },
  ]);
  expect(await space.softarc("solve", "absent.wcsp")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^absent.wcsp: .*no such file/),
  });
});

it("prints the best so far on Ctrl-C", async () => {
  const space = workspace();
  await space.softarc(..."generate skewed n=60 d=8 density=0.9 tightness=0.7 --out hard.wcsp".split(" "));
  const { child, seen, ended } = space.start("solve", "hard.wcsp", "--json");
  await until(() => seen.stderr.includes("found"));
  child.kill("SIGINT");
  const { status, stdout } = await ended;
  expect([status, JSON.parse(stdout)]).toMatchObject([130, { status: "limit", cost: expect.any(Number) }]);
});

it("generates the instance that an experiment meets, and runs files", async () => {
  const space = workspace({ "made.yaml": SMALL, "filed.yaml": { ...SMALL, instances: { files: "mine/*" } } });
  await space.softarc(
    ..."generate skewed n=6 d=3 density=0.8 tightness=0.6 --replicate 2 --out g.wcsp".split(" "),
  );
  await space.softarc("convert", "g.wcsp", "mine/g.cfn.gz");
  await space.softarc("run", "made.yaml", "filed.yaml");
  const counts = (where) =>
    space.rows(`select solver, cost, nodes, audit from runs where ${where} order by solver`);
  expect(await counts("instance = 'g'")).toHaveLength(2);
  expect(await counts("instance = 'g'")).toEqual(await counts("params.n = 6 and replicate = 2"));
});
