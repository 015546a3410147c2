import { describe, expect, it } from "vitest";
import { COMPARABLE, until } from "../support/cli.ts";
import { gatedExperiment } from "../support/gated.ts";

// .ci/slurm starts the cluster that these tests need. Its arrays hold 3 tasks, and its partition "closed" runs nothing.
const CONF = process.env.SOFTARC_TEST_SLURM_CONF;
const jobIdIn = ({ stderr }) => stderr.match(/Slurm job (\d+)/)[1];

describe.skipIf(CONF === undefined)("with SOFTARC_TEST_SLURM_CONF", () => {
  it("gives the local rows, also after a detach, a cancelled task and a rerun", async () => {
    const { space, started, open } = gatedExperiment(6, {
      solvers: ["edac", "gated"],
      slurm: { time: "5:00", memory: "1G" },
    });
    space.env.SLURM_CONF = CONF;
    const onSlurm = (...flags) => space.softarc("run", "mine.yaml", "--executor", "slurm", ...flags);
    open(3);
    const submitted = await onSlurm("--detach");
    expect(submitted.stderr).toMatch(/Submitted 12 runs as Slurm job \d+, in 3 tasks/);
    await until(() => started().some(({ index }) => index === 4));
    expect((await onSlurm("--detach")).stderr).not.toContain("Submitted");

    const task = `${jobIdIn(submitted)}_0`;
    await space.exec("scancel", task);
    await until(
      async () => !(await space.exec("squeue", "-h", "-r", "-o", "%i")).stdout.split("\n").includes(task),
    );
    open(6);
    expect(await onSlurm()).toMatchObject({ status: 0, stderr: expect.stringContaining("Submitted 1 runs") });
    await space.softarc("run", "mine.yaml", "--results", "local");
    expect(await space.rows(COMPARABLE)).toEqual(await space.rows(COMPARABLE, "local"));
    expect(await space.rows("select 1 from run_history")).toHaveLength(12);
  });

  it("reports a task that dies before it starts, and a partition that does not exist", async () => {
    const { space } = gatedExperiment(1);
    space.env.SLURM_CONF = CONF;
    const submit = (partition) =>
      space.softarc("run", "mine.yaml", "--executor", "slurm", "--detach", "--partition", partition);
    expect(await submit("nowhere")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/invalid partition/i),
    });
    await space.exec("scancel", jobIdIn(await submit("closed")));
    expect(await space.softarc("collect")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("died before it started"),
    });
  });
});
