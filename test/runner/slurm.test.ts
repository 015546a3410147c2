import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { COMPARABLE, until } from "../support/cli.ts";
import { gatedExperiment } from "../support/gated.ts";

// .ci/slurm starts the cluster that these tests need. Its arrays hold 3 tasks, and its partition "closed" runs nothing.
const CONF = process.env.SOFTARC_TEST_SLURM_CONF;
const jobIdIn = ({ stderr }) => stderr.match(/Slurm job (\d+)/)[1];
const ON_SLURM = ["run", "mine.yaml", "--executor", "slurm"];

async function expectLocalRows(space) {
  await space.softarc("run", "mine.yaml", "--results", "local");
  expect(await space.rows(COMPARABLE)).toEqual(await space.rows(COMPARABLE, "local"));
}

describe.skipIf(CONF === undefined)("with SOFTARC_TEST_SLURM_CONF", () => {
  it("gives the local rows, also after a detach, a cancelled task and a rerun", async () => {
    const { space, started, open } = gatedExperiment(6, {
      solvers: ["edac", "gated"],
      slurm: { time: "5:00", memory: "1G" },
    });
    space.env.SLURM_CONF = CONF;
    const onSlurm = (...flags) => space.softarc("run", "mine.yaml", "--executor", "slurm", ...flags);
    open(6, 4);
    const submitted = await onSlurm("--detach");
    expect(submitted.stderr).toMatch(/Submitted 12 runs as Slurm job \d+, in 3 tasks/);
    // One task is held up in a run, and the others do all the rest.
    await until(() => started().length === 6);
    expect((await onSlurm("--detach")).stderr).not.toContain("Submitted");
    const tasksLeft = async () =>
      (await space.exec("squeue", "-h", "-r", "-o", "%i", "-j", jobIdIn(submitted))).stdout
        .split("\n")
        .filter(Boolean);
    await until(async () => (await tasksLeft()).length === 1);
    expect(await space.rows("select 1 from run_history")).toHaveLength(11);

    const [task] = await tasksLeft();
    await space.exec("scancel", task);
    await until(async () => (await tasksLeft()).length === 0);
    open(6);
    expect(await onSlurm()).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(new RegExp(`task ${task} ended after .*\\nSubmitted 1 runs`)),
    });
    await expectLocalRows(space);
    expect(await space.rows("select 1 from run_history")).toHaveLength(12);
  });

  it("waits for a task that SQUEUE_PARTITION hides, and does not redo its runs after a requeue", async () => {
    const { space, started, open } = gatedExperiment(4, {
      slurm: { shards: 1, throttle: 1, constraint: "plain", exclusive: true, setup: 'echo x >>"$STARTS"' },
    });
    Object.assign(space.env, { SLURM_CONF: CONF, STARTS: space.path("set-ups") });
    Object.assign(space.env, { SQUEUE_PARTITION: "main", SQUEUE_STATES: "F", SBATCH_WAIT: "1" });
    open(4, 2);
    const job = jobIdIn(await space.softarc(...ON_SLURM, "--partition", "closed", "--detach"));
    const waiting = space.start(...ON_SLURM);
    await until(() => /still at work|Submitted/.test(waiting.seen.stderr));
    await space.exec("scontrol", "update", `JobId=${job}`, "Partition=main");
    await until(() => started().length === 3);

    const shown = async () => (await space.exec("scontrol", "show", "job", job)).stdout;
    await space.exec("scontrol", "requeue", job);
    await until(async () => (await shown()).includes("JobState=PENDING"));
    // This deletes the journal of the first start.
    expect((await space.softarc("collect")).stdout).toContain("has 2 runs");
    open(4);
    await space.exec("scontrol", "update", `JobId=${job}`, "StartTime=now");
    const { status, stderr } = await waiting.ended;
    expect(stderr).not.toMatch(/Submitted|Slurm task/);
    expect(status).toBe(0);
    expect(started().map(({ index }) => index)).toEqual([4, 3, 2, 2, 1]);
    expect(space.read("set-ups")).toBe("x\nx\n");
    await expectLocalRows(space);
  });

  it("does not count a suspension against a run's time limit", async () => {
    const { space, started, open } = gatedExperiment(1, { limits: { seconds: 5 } });
    space.env.SLURM_CONF = CONF;
    open(0);
    const waiting = space.start(...ON_SLURM);
    await until(() => started().length === 1 && waiting.seen.stderr.includes("Submitted"));
    const job = jobIdIn(waiting.seen);
    expect((await space.exec("scontrol", "suspend", job)).status).toBe(0);
    // Slurm takes up to 2 seconds to stop the processes, and the rest passes the limit.
    await sleep(8000);
    open(1);
    await space.exec("scontrol", "resume", job);
    expect((await waiting.ended).status).toBe(0);
    expect(await space.rows("select 1 from run_history where status = 'limit'")).toEqual([]);
    await expectLocalRows(space);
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
