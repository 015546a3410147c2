import { expect, it } from "vitest";
import { batchSize } from "../../src/runner/batch-size.ts";
import { needsNewDeadline } from "../../src/runner/deadlines.ts";
import { workspace } from "../support/cli.ts";

it("batches only quick jobs, and only while many wait", () => {
  expect([Infinity, 100, 10, 0].map((milliseconds) => batchSize(milliseconds, 5000, 2))).toEqual([
    1, 1, 3, 16,
  ]);
  expect([0, 20, 64].map((waiting) => batchSize(0.1, waiting, 2))).toEqual([1, 1, 4]);
});

it.each([
  [{}, 5000, false],
  [{ seconds: 120 }, 1, false],
  [{ seconds: 120 }, 5000, true],
  [{ seconds: 10 }, 1, true],
  [{ cpuSeconds: 120 }, 1, true],
])(
  "under the limits %j, after %d ms of loading, a new deadline is needed: %s",
  (limits, loading, isNeeded) => {
    expect(needsNewDeadline(limits, loading)).toBe(isNeeded);
  },
);

it("loses one run when a worker dies among quick jobs, and gives every other its own result", async () => {
  const space = workspace({
    "quick.ts": `export const solvers = {
      sized: { isSound: () => false, solve(run) {
        const size = run.network.domainSizes.length;
        if (size === 5 && run.network.domainSizes[0] === 6) process.exit(3);
        run.metrics.size = size;
      } } };`,
    "mine.yaml": {
      modules: "quick.ts",
      instances: {
        generator: "uicop",
        params: { n: { from: 2, to: 9 }, d: { from: 2, to: 9 }, density: { from: 0.1, to: 0.8, step: 0.1 } },
      },
      solvers: ["sized", { name: "again", use: "nc", limits: { nodes: 1 } }],
    },
  });
  await space.softarc("run", "mine.yaml", "--jobs", "1");
  const rows = await space.rows(`select solver, status = 'error' as crashed, count(*) as runs,
      count(*) filter ((params ->> 'n') = (metrics ->> 'size')) as own
    from run_history group by all order by all`);
  expect(rows).toEqual([
    { solver: "again", crashed: false, runs: 512, own: 0 },
    { solver: "sized", crashed: false, runs: 504, own: 504 },
    { solver: "sized", crashed: true, runs: 8, own: 0 },
  ]);
});
