import { expect, it } from "vitest";
import { COMPARABLE, workspace } from "../support/cli.ts";

it("starts an experiment that runs, exports it, and imports it whole and once", async () => {
  const space = workspace();
  expect((await space.softarc("new", "mine")).stdout).toBe("experiments/mine.yaml\n");
  expect((await space.softarc("new", "mine")).status).toBe(2);
  expect((await space.softarc("run", "mine", "--profile", "smoke")).status).toBe(0);
  await space.softarc("sql", "select * from run_history", "--out", "runs.parquet");

  const other = workspace();
  expect((await other.softarc("import", space.path("runs.parquet"))).stdout).toContain(
    "18 runs imported and 0 already",
  );
  expect((await other.softarc("import", space.path("runs.parquet"))).stdout).toContain(
    "0 runs imported and 18 already",
  );
  for (const query of [COMPARABLE, "from claims"])
    expect(await other.rows(query)).toEqual(await space.rows(query));

  await space.softarc(
    "sql",
    "select * replace ('../out' as experiment) from run_history",
    "--out",
    "unsafe.parquet",
  );
  await space.softarc("sql", "select * from runs", "--out", "partial.parquet");
  for (const file of ["unsafe.parquet", "partial.parquet", "experiments/mine.yaml"]) {
    expect(await other.softarc("import", space.path(file))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/export/i),
    });
  }
});

it("replays a run, and says what differs", async () => {
  const problem = (cost) => `p 1 2 1 9\n2\n1 0 5 1\n1 ${cost}\n`;
  const space = workspace({
    "mine.yaml": { instances: { files: "p.wcsp" }, solvers: ["edac"] },
    "p.wcsp": problem(3),
  });
  await space.softarc("run", "mine.yaml");
  const [{ run_id }] = await space.rows("select run_id from runs");
  expect(await space.softarc("replay", run_id)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/is identical.*\nThe set-up is the same/),
  });
  space.write("p.wcsp", problem(2));
  expect(await space.softarc("replay", run_id.slice(0, 6))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/cost: was 3, is now 2.*instance: was/s),
  });
});
