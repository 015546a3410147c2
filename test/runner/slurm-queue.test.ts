import { rmSync } from "node:fs";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { runIdsOf } from "../../src/experiment/plan.ts";
import { Claimant } from "../../src/runner/slurm/claimant.ts";
import { cutIntoPieces } from "../../src/runner/slurm/pieces.ts";
import { Queue } from "../../src/runner/slurm/queue.ts";
import { workspace } from "../support/cli.ts";

const jobsOf = (times) =>
  times.map((row, job) => ({
    instance: { key: `é${job}`, origin: { generator: "any" }, params: { n: job + 1 } },
    runs: row.map((seconds, at) => ({ id: `${job}.${at}`, seconds })),
  }));
const ownTime = (_, run) => run.seconds;

function queueOf(pieces, folder = workspace().path("queue")) {
  rmSync(folder, { recursive: true, force: true });
  const queue = new Queue(folder);
  queue.fill(pieces);
  return queue;
}

it("puts each run into one piece, whatever is known of its time", () => {
  const seconds = fc.option(fc.oneof(fc.nat(3), fc.nat(9999)), { nil: undefined });
  const times = fc.array(fc.array(seconds, { minLength: 1 }), { minLength: 1, maxLength: 60, size: "max" });
  fc.assert(
    fc.property(times, fc.integer({ min: 1, max: 4 }), (rows, tasks) => {
      const pieces = cutIntoPieces(jobsOf(rows), tasks, ownTime);
      expect(pieces.flatMap(runIdsOf).sort()).toEqual(runIdsOf(jobsOf(rows)).sort());
      expect(pieces.map((piece) => runIdsOf(piece).length)).not.toContain(0);
    }),
    { seed: 1, numRuns: 30 },
  );
});

it("puts unknown runs first, on the largest instance first, and then the longest", () => {
  const pieces = cutIntoPieces(jobsOf([[undefined], [2, 9], [undefined], [5]]), 2, ownTime);
  expect(pieces.flatMap(runIdsOf)).toEqual(["2.0", "0.0", "1.1", "3.0", "1.0"]);
});

it("cuts 100,000 runs into some thousands of pieces, of whole instances, that shrink towards the end", () => {
  const pieces = cutIntoPieces(jobsOf(Array(25_000).fill(Array(4).fill(undefined))), 100, ownTime);
  expect(pieces.length).toBeLessThan(6000);
  expect(pieces.flat()).toHaveLength(25_000);
  expect([pieces[0].length, pieces.at(-1).length]).toEqual([5, 1]);
});

it("gives each run to one task, through requeues, stops for time and stale views of the claims", () => {
  const folder = workspace().path("queue");
  const jobs = jobsOf(Array(8).fill([1, 1]));
  const events = fc.array(
    fc.tuple(fc.nat(3), fc.constantFrom("work", "work", "work", "requeue", "time"), fc.boolean()),
    { maxLength: 40, size: "max" },
  );
  fc.assert(
    fc.property(events, (steps) => {
      const queue = queueOf(
        jobs.map((job) => [job]),
        folder,
      );
      let isStale = false;
      queue.isClaimed = (name) => !isStale && Queue.prototype.isClaimed.call(queue, name);
      const tasks = [0, 1, 2, 3, 4].map((task) => ({ claimant: new Claimant(queue, task), done: [] }));
      const work = ({ claimant, done }) => {
        const id = runIdsOf(claimant.jobs()).find((id) => !done.includes(id)) ?? runIdsOf(claimant.next())[0];
        return id !== undefined && done.push(id);
      };
      for (const [task, event, stale] of steps) {
        isStale = stale;
        if (event === "work") work(tasks[task]);
        if (event === "time") tasks[task].claimant.handBack(new Set(tasks[task].done));
        if (event !== "work") tasks[task].claimant = new Claimant(queue, task);
      }
      const { ofTask, unclaimed } = queue.shares();
      expect(runIdsOf([...ofTask.values(), unclaimed].flat()).sort()).toEqual(runIdsOf(jobs));
      for (const task of tasks.toReversed()) while (work(task));
      expect(tasks.flatMap(({ done }) => done).sort()).toEqual(runIdsOf(jobs));
      for (const [task, share] of queue.shares().ofTask)
        expect(runIdsOf(share).sort()).toEqual(tasks[task].done.sort());
    }),
    { seed: 1, numRuns: 40 },
  );
});

it("knows its own claim when the link is refused, as after a lost answer of NFS", () => {
  const queue = queueOf([jobsOf([[1]])]);
  for (const task of [0, 1]) queue.enrol(task);
  expect([0, 0, 1].map((task) => queue.claim("0", task))).toEqual([true, true, false]);
});

it("stops passing on a run that no task has time for", () => {
  const queue = queueOf([jobsOf([[1]])]);
  const taken = [0, 1, 2, 3, 4].map((task) => {
    const claimant = new Claimant(queue, task);
    const { length } = claimant.next();
    claimant.handBack(new Set());
    return length;
  });
  expect(taken).toEqual([1, 1, 1, 1, 0]);
  expect(runIdsOf(queue.shares().ofTask.get(3))).toEqual(["0.0"]);
});

it("shows a late task in a few looks that nothing is left", () => {
  const queue = queueOf(jobsOf(Array(255).fill([1])).map((job) => [job]));
  const early = new Claimant(queue, 0);
  while (early.next().length > 0);
  const looks = vi.spyOn(queue, "isClaimed");
  expect(new Claimant(queue, 1).next()).toEqual([]);
  expect(looks).toHaveBeenCalledTimes(8);
});
