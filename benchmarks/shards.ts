// How evenly 100 Slurm tasks share each experiment of the reference, if its runs take the times that are stored.
// The pieces, the queue and the claims are the product's own. Only the clock is simulated.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, sum } from "simple-statistics";
import { type Job, runIdsOf } from "../src/experiment/plan.ts";
import type { PlannedInstance } from "../src/experiment/plan-instances.ts";
import { Claimant } from "../src/runner/slurm/claimant.ts";
import { cutIntoPieces, type Piece } from "../src/runner/slurm/pieces.ts";
import { Queue } from "../src/runner/slurm/queue.ts";
import { Snapshot } from "../src/store/snapshot.ts";

const TASKS = 100;
const TARGET = 1.2;

interface Row extends Pick<PlannedInstance, "origin" | "params"> {
  readonly experiment: string;
  readonly instance: string;
  readonly seconds: number;
  /** The mean of the solver's runs on the other instances with the same parameters, if there are any. */
  readonly others: number | null;
}

const GUIDES: Record<string, (row: Row) => number | undefined> = {
  "own time": ({ seconds }) => seconds,
  "other replicates": ({ others }) => others ?? undefined,
  nothing: () => undefined,
};

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map(items.map((item): [string, T[]] => [keyOf(item), []]));
  for (const item of items) groups.get(keyOf(item))?.push(item);
  return [...groups];
}

/** The time at which the last task ends, if all start together. */
function lastEnd(pieces: readonly Piece[], secondsOf: (runId: string) => number): number {
  const folder = mkdtempSync(join(tmpdir(), "softarc-shards-"));
  try {
    const queue = new Queue(folder);
    queue.fill(pieces);
    const tasks = Array.from({ length: TASKS }, (_, task) => ({
      claimant: new Claimant(queue, task),
      clock: 0,
    }));
    for (;;) {
      const free = tasks.reduce((first, task) => (task.clock < first.clock ? task : first));
      const piece = free.claimant.next();
      if (piece.length === 0) return Math.max(...tasks.map(({ clock }) => clock));
      free.clock += sum(runIdsOf(piece).map(secondsOf));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `ratio` is the longest task, over the larger of the mean task and the longest run. */
function simulate(rows: readonly Row[], guide: (row: Row) => number | undefined) {
  const runs = rows.map((_, at) => ({ id: String(at), solver: 0, attempt: 1 }));
  const rowOf = (id: string): Row => rows[Number(id)];
  const jobs = grouped(runs, ({ id }) => rowOf(id).instance).map(([key, ofInstance]) => {
    const { origin, params } = rowOf(ofInstance[0].id);
    return { instance: { key, origin, params }, runs: ofInstance } as unknown as Job;
  });
  const pieces = cutIntoPieces(jobs, TASKS, (_, { id }) => guide(rowOf(id)));
  const times = rows.map(({ seconds }) => seconds);
  const ideal = Math.max(sum(times) / TASKS, ...times);
  return { ratio: lastEnd(pieces, (id) => rowOf(id).seconds) / ideal, pieces: pieces.length };
}

const reference = await Snapshot.use(undefined, (snapshot) =>
  snapshot.rows<Row>(`
    select experiment, instance_key as instance, params, setup->'$.origin' as origin, cpu_seconds as seconds,
      avg(cpu_seconds) over (partition by experiment, instance_kind, setup->>'$.solver'
        rows between unbounded preceding and unbounded following exclude current row) as others
    from (select *, if(params = '{}', instance, params::varchar) as instance_kind from 'results/reference.parquet')
    where cpu_seconds is not null order by experiment, instance_kind, replicate, solver, run_id`),
);
const experiments = grouped(reference, ({ experiment }) => experiment);
for (const [name, guide] of Object.entries(GUIDES)) {
  const results = experiments.map(([experiment, rows]) => ({ experiment, ...simulate(rows, guide) }));
  const ratios = results.map(({ ratio }) => ratio);
  const misses = results.filter(({ ratio }) => ratio > TARGET);
  console.log(
    `Going by ${name}: median ${median(ratios).toFixed(2)}, worst ${Math.max(...ratios).toFixed(2)},`,
    `${ratios.length - misses.length} of ${ratios.length} experiments within ${TARGET},`,
    `at most ${Math.max(...results.map(({ pieces }) => pieces))} pieces`,
  );
  for (const { experiment, ratio } of misses) console.log(`  ${experiment}: ${ratio.toFixed(2)}`);
}
