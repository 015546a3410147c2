import { expect, it } from "vitest";
import { SMALL, workspace } from "../support/cli.ts";

const PROFILED = { ...SMALL, profiles: { smoke: { instances: { params: { n: [4, 5] }, replicates: 1 } } } };

it("says what a plan hides, and forgets a plan, runs or an experiment only when told to", async () => {
  const space = workspace({ "a.yaml": PROFILED, "b.yaml": SMALL });
  const count = async (view) => (await space.rows(`from ${view} where experiment = 'a'`)).length;
  await space.softarc("run", "a.yaml", "b.yaml");
  await space.softarc("sql", "from run_history", "--out", "standard.parquet");
  expect((await space.softarc("run", "a.yaml", "--profile", "smoke")).stderr).toMatch(
    /takes the place of the standard plan of 16 runs.*`softarc run a.yaml` brings it back/,
  );
  expect((await space.softarc("import", "standard.parquet")).stderr).toMatch(
    /a: your smoke plan of 4 runs is newer, and hides the imported standard plan/,
  );

  const asked = space.start("forget", "a", "--profile", "smoke");
  asked.child.stdin.end("n\n");
  // The two runs at n = 5 are the standard plan's too.
  expect(await asked.ended).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("1 plan and 2 runs"),
  });
  expect([await count("runs"), await count("run_history")]).toEqual([4, 18]);
  await space.softarc("forget", "a", "--profile", "smoke", "--yes");
  expect([await count("runs"), await count("run_history")]).toEqual([16, 16]);

  await space.softarc("forget", "a", "--where", "solver = 'nc'", "--yes");
  expect((await space.softarc("run", "a.yaml", "--dry-run")).stdout).toContain("8 already stored, 8 to run");
  await space.softarc("forget", "a", "--yes");
  expect(await space.rows("select experiment, count(*) as runs from run_history group by all")).toEqual([
    { experiment: "b", runs: 16 },
  ]);
});

it("warns when two files would be stored under one name", async () => {
  const space = workspace({ "one/exp.yaml": SMALL, "two/exp.yaml": { ...SMALL, solvers: ["nc"] } });
  await space.softarc("run", "one/exp.yaml");
  expect((await space.softarc("run", "two/exp.yaml")).stderr).toContain(
    'warning: one/exp.yaml is also stored as "exp"',
  );
  expect(await space.softarc("claims", "one/exp.yaml")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("now those of two/exp.yaml"),
  });
});
