import { chmodSync, existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { findProgram } from "../../src/experiment/program-code.ts";
import { MemoryGroup } from "../../src/runner/cgroup.ts";
import { cpuSecondsOf, membersOf } from "../../src/runner/process-group.ts";
import { LOCKED, whenUnlocked } from "../../src/store/locks.ts";
import { isInstalled, MAIN, until, workspace } from "../support/cli.ts";
import { gatedExperiment } from "../support/gated.ts";

const isLinux = process.platform === "linux" && isInstalled("sh");
const instances = { generator: "uicop", params: { n: 4, d: 2, density: 0.5 } };

/** It tells its worker's id, then waits for the file `go`. */
const WAITING = {
  name: "waits",
  command: ["sh", "-c", "echo $PPID >> starts; until [ -e go ]; do sleep 0.05; done; echo o 999"],
  patterns: { cost: "^o (\\d+)" },
};

it.skipIf(!isLinux).each([
  ["all of a task", { seconds: 1 }, true, 4500],
  ["a worker alone", { seconds: 1 }, false, 4500],
  ["a run with no time limit", {}, true, 2000],
])("does not charge a solver for the suspension of %s", async (_, limits, stopsRunner, pause) => {
  const space = workspace({ "mine.yaml": { instances, solvers: [WAITING], limits } });
  const { child, ended } = space.start("run", "mine.yaml", "--jobs", "1");
  await until(() => existsSync(space.path("starts")) && space.read("starts").endsWith("\n"));
  const worker = Number(space.read("starts"));
  expect(membersOf(worker)).toContain(worker);
  const stopped = stopsRunner ? [-worker, child.pid] : [-worker];
  for (const id of stopped) process.kill(id, "SIGSTOP");
  await sleep(pause);
  space.write("go", "");
  for (const id of stopped) process.kill(id, "SIGCONT");
  await ended;
  const rows = await space.rows("select status, wall_seconds from run_history");
  expect(rows).toMatchObject([{ status: "unproven" }]);
  expect(rows[0].wall_seconds).toBeLessThan(pause / 1000);
  expect(space.read("starts").trim().split("\n")).toHaveLength("seconds" in limits ? 2 : 1);
});

it.skipIf(!isLinux)("does not store the suspension of a built-in solver as its time limit", async () => {
  // `gated` tells the worker's id, and holds back `nc`, which then needs about half a second.
  const { space, open, started } = gatedExperiment(1, {
    instances: { generator: "uicop", params: { n: 14, d: 5, density: 1 } },
    solvers: ["gated", "nc"],
    limits: { seconds: 5 },
  });
  open(0);
  const { child, ended } = space.start("run", "mine.yaml", "--jobs", "1");
  await until(() => started().length === 1);
  const [{ pid: worker }] = started();
  const before = cpuSecondsOf([worker]);
  open(14);
  await until(() => cpuSecondsOf([worker]) > before + 0.05);
  for (const id of [-worker, child.pid]) process.kill(id, "SIGSTOP");
  const rowsOfNc = () => space.rows("select status, wall_seconds from run_history where solver = 'nc'");
  const [duringPause] = await Promise.all([rowsOfNc(), sleep(5200)]).finally(() => {
    for (const id of [-worker, child.pid]) process.kill(id, "SIGCONT");
  });
  await ended;
  expect(duringPause).toEqual([]);
  const rows = await rowsOfNc();
  expect(rows).toMatchObject([{ status: "optimal" }]);
  expect(rows[0].wall_seconds).toBeLessThan(5);
});

it.skipIf(!isLinux)("solves and runs under ulimit -v", async () => {
  const space = workspace({
    "tiny.wcsp": "p 2 2 1 10\n2 2\n2 0 1 5 1\n0 1 1\n",
    "mine.yaml": { instances, solvers: ["best"] },
  });
  const limited = (...args) =>
    space.exec("sh", "-c", 'ulimit -v 4000000; exec "$@"', "sh", process.execPath, MAIN, ...args);
  const { stdout } = await limited("solve", "tiny.wcsp", "--json");
  expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", cost: 1 });
  expect(await limited("run", "mine.yaml", "--jobs", "1")).toMatchObject({ status: 0 });
  expect(await space.rows("select status from runs")).toEqual([{ status: "optimal" }]);
});

it("ends its workers where a group cannot be killed", async () => {
  const space = workspace({
    "mine.yaml": { instances, solvers: ["nc"] },
    "no-groups.cjs": `const kill = process.kill;
      process.kill = (id, signal) => { if (id < 0) throw new Error("kill ESRCH"); return kill(id, signal); };`,
  });
  expect(await space.exec(process.execPath, "-r", "./no-groups.cjs", MAIN, "run", "mine.yaml")).toMatchObject(
    { status: 0 },
  );
});

it.each([
  [
    "a Slurm task, of version 2",
    {
      "proc/self/cgroup": "0::/job_7/task_0\n",
      "sys/fs/cgroup/job_7/memory.max": "2000\n",
      "sys/fs/cgroup/job_7/memory.events": "oom 9\noom_kill 8\n",
      "sys/fs/cgroup/job_7/task_0/memory.max": "max\n",
      "sys/fs/cgroup/job_7/task_0/memory.events": "oom 5\noom_kill 3\n",
    },
    [2000, 3],
  ],
  [
    "a container, of version 1",
    {
      "proc/self/cgroup": "5:cpu,cpuacct:/other\n4:memory:/docker/abc\n0::/\n",
      "sys/fs/cgroup/memory/memory.limit_in_bytes": "4096\n",
      "sys/fs/cgroup/memory/memory.oom_control": "oom_kill_disable 0\nunder_oom 0\noom_kill 2\n",
    },
    [4096, 2],
  ],
  ["a system with no groups", {}, [Infinity, 0]],
])("reads the memory limit and the kills of %s", (_, files, expected) => {
  const group = new MemoryGroup(workspace(files).root);
  expect([group.limitBytes(), group.kills()]).toEqual(expected);
});

it("finds a program by .exe on Windows", () => {
  const space = workspace({ "solver.exe": "" });
  chmodSync(space.path("solver.exe"), 0o755);
  expect(findProgram("./solver", space.root, "win32")).toBe(space.path("solver.exe"));
  expect(findProgram("./solver", space.root, "linux")).toBeUndefined();
});

it("knows a held database when Windows gives the reason in German", async () => {
  const failing = (reason) =>
    whenUnlocked(0, () => Promise.reject(new Error(`Cannot open file "a.duckdb": ${reason}`)));
  expect(await failing("Zugriff nicht möglich.\nFile is already open in \nnode.exe (PID 7)")).toBe(LOCKED);
  await expect(failing("Datei nicht gefunden.")).rejects.toThrow("nicht gefunden");
});

it("tells of different processors, of a memory limit that was not enforced, and keeps the system's kill", async () => {
  const killed = { ...WAITING, command: ["sh", "-c", "echo oom_kill 1 > events; kill -9 $$"] };
  const experiment = (solvers) => ({ instances, solvers, limits: { memoryMb: 900 } });
  const space = workspace({
    "mine.yaml": experiment(isLinux ? ["nc", killed] : ["nc"]),
    events: "oom_kill 0\n",
    "elsewhere.cjs": `const fs = require("node:fs");
      const { existsSync, readFileSync } = fs;
      require("node:os").cpus = () => [{ model: "Other chip" }];
      fs.existsSync = (path) => path !== "/proc/self/stat" && existsSync(path);
      fs.readFileSync = (path, ...rest) => path === "/proc/self/cgroup" ? "0::/" :
        readFileSync(path === "/sys/fs/cgroup/memory.events" ? "events" : path, ...rest);
      require("node:module").syncBuiltinESMExports();`,
  });
  await space.exec(process.execPath, "-r", "./elsewhere.cjs", MAIN, "run", "mine.yaml", "--jobs", "1");
  const first = space.read("results/mine/report.md");
  expect(first).toContain("memoryMb was not enforced");
  expect(first).not.toContain("different processors");
  if (isLinux)
    expect(await space.rows("select status from runs where solver = 'waits'")).toEqual([
      { status: "memory" },
    ]);
  space.write("mine.yaml", experiment(["nc", "edac"]));
  await space.softarc("run", "mine.yaml", "--jobs", "1");
  expect(space.read("results/mine/report.md")).toMatch(/different processors.*1 run on Other chip/);
});
