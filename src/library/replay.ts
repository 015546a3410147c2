import { resolve } from "node:path";
import { canonical, engineFingerprint } from "../experiment/fingerprint.ts";
import { loadParts } from "../experiment/parts.ts";
import { contentsOfFile } from "../experiment/plan-instances.ts";
import { identify } from "../experiment/plan-solvers.ts";
import { InputError } from "../model/input-error.ts";
import { parseOptions } from "../model/options.ts";
import { runJobs } from "../runner/pool.ts";
import { lookUp } from "../solvers/registry.ts";
import type { RunRecord } from "../store/records.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";

const RESULT_FIELDS = ["status", "cost", "lower_bound", "nodes", "checks", "solution", "metrics"] as const;

export interface Difference {
  readonly what: string;
  readonly stored: unknown;
  readonly now: unknown;
}

export interface Replay {
  readonly stored: RunRecord;
  readonly now: RunRecord;
  readonly inResult: readonly Difference[];
  readonly inSetup: readonly Difference[];
}

/** The latest attempt of the one run whose id starts with `id`. */
export async function findRun(snapshot: Snapshot, id: string): Promise<RunRecord> {
  const found = await snapshot.rows<RunRecord>(
    `select distinct on (run_id) * from stored_runs where starts_with(run_id, ${literal(id)}) order by run_id, attempt desc limit 2`,
  );
  if (found.length === 1) return found[0];
  const reason = found.length === 0 ? "no stored run has the id" : "more than one run's id starts with";
  throw new InputError(
    `${reason} ${JSON.stringify(id)}. See \`softarc sql "select run_id, instance, solver from runs"\`.`,
  );
}

/** Runs a stored run again under today's code, and stores nothing. */
export async function replayRun(stored: RunRecord, data: string): Promise<Replay> {
  const { origin: storedOrigin, solver: storedSolver, modules, measure } = stored.setup;
  const parts = await loadParts(modules);
  const part = lookUp("solver", parts.solvers, storedSolver.use);
  const options = parseOptions(
    part.options,
    storedSolver.options,
    () => `the stored options of ${storedSolver.name}`,
  );
  const solver = { ...storedSolver, options, ...identify(part, options, parts, storedSolver.folder ?? ".") };
  const origin =
    "file" in storedOrigin ? { ...storedOrigin, contents: contentsOfFile(storedOrigin.file) } : storedOrigin;
  const { instance: name, instance_key: key, params, replicate, seed } = stored;
  const setup = {
    experiment: stored.experiment,
    planId: stored.plan_id,
    engine: engineFingerprint(),
    modules,
    moduleCodes: parts.moduleCodes,
    solvers: [solver],
    measure,
  };
  const job = {
    instance: { name, key, params, replicate, seed, origin },
    runs: [{ id: stored.run_id, solver: 0, attempt: stored.attempt }],
  };
  const records: RunRecord[] = [];
  await runJobs(setup, [job], { data: resolve(data), onRecord: (record) => records.push(record) });
  const [now] = records;
  if (now.metrics?.badInput) throw new InputError(now.message ?? "");

  const setupOf = ({ code, versions, machine, setup }: RunRecord): Record<string, unknown> => ({
    "engine code": code,
    "module code": setup.moduleCodes,
    "solver code": setup.solver.code,
    "solver options": setup.solver.options,
    instance: setup.origin,
    ...versions,
    ...machine,
  });
  const resultOf = (record: RunRecord): Record<string, unknown> =>
    Object.fromEntries(RESULT_FIELDS.map((field) => [field, record[field]]));
  return {
    stored,
    now,
    inResult: differences(resultOf(stored), resultOf(now)),
    inSetup: differences(setupOf(stored), setupOf(now)),
  };
}

function differences(stored: Record<string, unknown>, now: Record<string, unknown>): Difference[] {
  return Object.keys({ ...stored, ...now })
    .map((what) => ({ what, stored: stored[what] ?? null, now: now[what] ?? null }))
    .filter((pair) => canonical(pair.stored) !== canonical(pair.now));
}
