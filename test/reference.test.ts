import { statSync } from "node:fs";
import { expect, it } from "vitest";
import { knownExperiments } from "../src/experiment/locate.ts";
import { RunCodes } from "../src/experiment/run-code.ts";
import { Executor } from "../src/runner/executor.ts";
import { configureSolver } from "../src/solvers/registry.ts";
import { Snapshot } from "../src/store/snapshot.ts";
import { DATA } from "./support/cli.ts";

const FILE = "results/reference.parquet";
const rows = (sql) =>
  Snapshot.use(undefined, (snapshot) => snapshot.rows(`with reference as (from '${FILE}') ${sql}`));

it("holds every experiment's standard profile, whole, sound and small", async () => {
  const stored = await rows(`select experiment from reference group by experiment
    having count(*) = max(run_count) and bool_and(profile = 'standard' and audit <> 'wrong' and status <> 'error')`);
  const bundled = knownExperiments()
    .map(({ name }) => name)
    .filter((name) => /^(chapter\d|larrosa|qwcsp|tutorial|beyond)\b/.test(name));
  expect(stored.map(({ experiment }) => experiment).sort()).toEqual(bundled.sort());
  expect(statSync(FILE).size).toBeLessThan(10e6);
});

it("gives the same counts today, on one quick run of each solver in each experiment", async () => {
  // A small Max-CSP at t° or beyond first needs t° measured, which is only quick for few variables.
  const sample = await rows(`select distinct on (experiment, solver) * exclude (definition) from reference
    where cpu_seconds < 0.1 and setup.solver.version is null and (${DATA !== undefined} or setup.origin.catalogue is null)
      and (metrics.critical_t is null or params.n::int <= 12)
    order by experiment, solver, nodes > 20 desc, params.n::int, run_id`);
  expect(sample.length).toBeGreaterThan(80);
  const executors = new Map();
  for (const { setup, ...stored } of sample) {
    const solver = {
      ...setup.solver,
      options: configureSolver(setup.solver.use, setup.solver.options).options,
    };
    const base = {
      engine: (await RunCodes.today()).engine,
      modules: [],
      solvers: [solver],
      measure: setup.measure,
    };
    if (!executors.has(stored.experiment))
      executors.set(stored.experiment, await Executor.create(base, DATA));
    const executor = executors.get(stored.experiment);
    const now = await executor.execute(
      await executor.load({ ...stored, origin: setup.origin }),
      solver,
      () => {},
    );
    const counts = ({ status, cost, nodes, checks }) => [
      stored.experiment,
      stored.solver,
      stored.instance,
      status,
      cost ?? null,
      nodes,
      checks,
    ];
    expect(counts(now)).toEqual(counts(stored));
  }
});
