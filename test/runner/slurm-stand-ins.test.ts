// What a cluster of one node cannot show. Shell scripts stand in for Slurm's commands, and the tests start the tasks.
import { chmodSync, existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { delimiter } from "node:path";
import { describe, expect, it } from "vitest";
import { until } from "../support/cli.ts";
import { gatedExperiment } from "../support/gated.ts";

const ON_SLURM = ["run", "mine.yaml", "--executor", "slurm"];
const TIMED_OUT = "echo 'error: Socket timed out on send/recv operation' >&2";

function standInCluster(runs, slurm = {}) {
  const { space, open, started } = gatedExperiment(runs, { slurm });
  const standIn = (name, body) => {
    space.write("bin/new", `#!/bin/sh\ncd '${space.root}'\necho "$*" >>${name}.calls\n${body}\n`);
    chmodSync(space.path("bin/new"), 0o755);
    renameSync(space.path("bin/new"), space.path(`bin/${name}`));
  };
  space.env.PATH = space.path("bin") + delimiter + space.env.PATH;
  standIn("sbatch", "cat >script; echo 7");
  standIn("squeue", "");
  standIn("scontrol", "exit 1");
  open(runs);
  return {
    space,
    open,
    started,
    standIn,
    calls: (name) => space.read(`${name}.calls`).trim().split("\n"),
    batch: () => `results/slurm/${readdirSync(space.path("results/slurm"))[0]}`,
    runTask: (task = 0) =>
      space.exec("env", "SLURM_ARRAY_JOB_ID=7", `SLURM_ARRAY_TASK_ID=${task}`, "sh", "script"),
  };
}

describe.skipIf(process.platform === "win32")("with stand-ins for Slurm", () => {
  it("passes a site's settings on, and asks the cluster that sbatch names", async () => {
    const { space, standIn, calls } = standInCluster(5, { qos: "long", throttle: 9 });
    standIn("scontrol", "echo 'MaxArraySize = 100'; echo 'SchedulerParameters = defer,max_array_tasks=4'");
    standIn("sbatch", "cat >script; echo 'Your quota is 80% full'; echo '7;west2'");
    standIn(
      "squeue",
      `case "$*" in *--clusters=west2*) printf 'CLUSTER: west2\\n0 PENDING\\n1 SUSPENDED n1\\n3 RUNNING n1\\n2 CANCELLED\\n';; esac`,
    );
    const flags = [
      "--throttle",
      "2",
      "--constraint",
      "a&b",
      "--exclusive",
      "--setup",
      "one",
      "--setup",
      "two",
    ];
    await space.softarc(...ON_SLURM, "--detach", ...flags);
    expect(calls("sbatch")[0]).toContain("--qos=long --constraint=a&b --exclusive --array=0-3%2");
    expect(space.read("script")).toContain("\none\ntwo\nexec ");
    expect((await space.softarc("collect")).stderr).toBe("Slurm job 7 has 3 tasks still to end.\n");
  });

  it("finds the job of an sbatch that timed out, and takes no squeue error for its end", async () => {
    const { space, standIn, calls, batch, runTask, started } = standInCluster(2, { shards: 1 });
    standIn("sbatch", `cat >script; ${TIMED_OUT}; exit 1`);
    standIn("squeue", `${TIMED_OUT}; exit 1`);
    expect(await space.softarc(...ON_SLURM)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("may have taken the job"),
    });
    standIn(
      "squeue",
      `case "$*" in *--jobs=7*) echo 0 PENDING;; *--name=*) echo 6 /other; echo 7 "$PWD/${batch()}";; esac`,
    );
    const waiting = space.start(...ON_SLURM);
    await until(() => waiting.seen.stderr.includes("Slurm job 7 is still at work"));
    standIn("squeue", TIMED_OUT);
    await until(() => waiting.seen.stderr.includes("Still waiting"));
    await runTask();
    standIn("squeue", "echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1");
    expect((await waiting.ended).status).toBe(0);
    expect(calls("sbatch")).toHaveLength(1);
    expect(started()).toHaveLength(2);
  });

  it.each([
    ["journal", ["results/journal"]],
    ["journal and notes", ["results/journal", "BATCH/ending-0.json", "BATCH/finished-0.json"]],
    ["journal, last word and claim", ["results/journal", "BATCH/ending-0.json", "BATCH/queue/claims/1"]],
  ])("waits for a task's late %s", async (_, files) => {
    const { space, calls, batch, runTask } = standInCluster(2, { shards: 1 });
    await space.softarc(...ON_SLURM, "--detach");
    await runTask();
    const journal = readdirSync(space.path("results/journal")).find((name) => name.startsWith("slurm-"));
    const late = files.map((file) =>
      space.path(file.replace("BATCH", batch()).replace("journal", `journal/${journal}`)),
    );
    for (const path of late) renameSync(path, `${path}.unseen`);
    const waiting = space.start(...ON_SLURM);
    await until(() => /Waiting up to|Submitted/.test(waiting.seen.stderr));
    for (const path of late.toReversed()) renameSync(`${path}.unseen`, path);
    expect(calls("sbatch")).toHaveLength(1);
    expect(await waiting.ended).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining("Slurm task 7"),
    });
    expect(calls("sbatch")).toHaveLength(1);
  });

  it("submits again once a job that Slurm never took has been waited for", async () => {
    const { space, standIn, batch } = standInCluster(1);
    standIn("sbatch", `${TIMED_OUT}; exit 1`);
    await space.softarc(...ON_SLURM);
    space.write(`${batch()}/seen-ended.json`, { 0: Date.now() - 100_000 });
    standIn("sbatch", "echo 8");
    expect((await space.softarc(...ON_SLURM, "--detach")).stderr).toMatch(
      /no trace.*\nSubmitted 1 runs as Slurm job 8/,
    );
  });

  /** Task 0 finishes the largest of three instances, and is at work on the second when its time is up. */
  async function outOfTime(shards) {
    const cluster = standInCluster(3, { shards });
    cluster.open(3, 2);
    await cluster.space.softarc(...ON_SLURM, "--detach");
    // The end moves back until the second run has started, as it does for a suspended task.
    cluster.standIn("squeue", `if grep -qs '"index":2' started; then echo 0:00; else echo 0:02; fi`);
    expect((await cluster.runTask()).status).toBe(0);
    return cluster;
  }

  it("stops a task before its time runs out, and stores nothing of the run under way", async () => {
    const { space, standIn } = await outOfTime(1);
    standIn("squeue", "echo 0 COMPLETED n1");
    expect(await space.softarc("collect")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /7_0 stopped before its time ran out, after 1 run\..*\n.* 2 runs still in/,
      ),
    });
    expect(await space.rows("select 1 from run_history")).toHaveLength(1);
  });

  it("leaves what a task had no time for to a later one, and ends a task that finds nothing left", async () => {
    const { space, standIn, open, runTask, started, calls } = await outOfTime(3);
    standIn("squeue", "echo 0 COMPLETED n1; echo 1 PENDING; echo 2 PENDING");
    expect((await space.softarc(...ON_SLURM, "--detach")).stderr).toContain("still at work");
    expect(calls("sbatch")).toHaveLength(1);
    open(3);
    for (const task of [1, 2]) expect((await runTask(task)).status).toBe(0);
    expect(started().map(({ index }) => index)).toEqual([3, 2, 2, 1]);
    expect(started()[3].pid).toBe(started()[2].pid);
    standIn("squeue", "");
    expect(await space.softarc("collect")).toMatchObject({ status: 0, stderr: "" });
    expect(await space.rows("select 1 from run_history")).toHaveLength(3);
  });

  it("runs, awaits and collects a job that an earlier version cut into shards", async () => {
    const { space, standIn, batch, runTask, started } = standInCluster(3, { shards: 2 });
    await space.softarc(...ON_SLURM, "--detach");
    const [context, ...pieces] = ["context.json", "queue/pieces.jsonl"]
      .flatMap((file) => space.read(`${batch()}/${file}`).trim().split("\n"))
      .map((line) => JSON.parse(line));
    for (const file of ["context.json", "queue"])
      rmSync(space.path(`${batch()}/${file}`), { recursive: true });
    space.write(`${batch()}/shard-0.json`, { ...context, jobs: pieces.slice(1).flat() });
    space.write(`${batch()}/shard-1.json`, { ...context, jobs: pieces[0] });
    space.write(`${batch()}/submission.json`, { experiment: "mine", runsOfTask: [2, 1], jobId: "7" });
    await runTask();
    expect(started().map(({ index }) => index)).toEqual([2, 1]);
    standIn("squeue", "echo 0 COMPLETED n1; echo 1 PENDING");
    expect((await space.softarc(...ON_SLURM, "--detach")).stderr).not.toContain("Submitted");
    standIn("squeue", "echo 0 COMPLETED n1; echo 1 CANCELLED");
    expect(await space.softarc("collect")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Slurm task 7_1 died before it started/),
      stdout: expect.stringContaining("has 2 runs"),
    });
  });

  it("runs nothing after a set-up line that fails", async () => {
    const { space, runTask } = standInCluster(1, { setup: ["false", "true"] });
    await space.softarc(...ON_SLURM, "--detach");
    await runTask();
    expect((await space.softarc("collect")).stderr).toMatch(/^Slurm task 7_0 failed in its set-up/);
    expect(existsSync(space.path("started"))).toBe(false);
  });
});
