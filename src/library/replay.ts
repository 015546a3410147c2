import { resolve } from "node:path";
import { EXTERNAL_SOLVERS } from "../experiment/external-solvers.ts";
import { canonical } from "../experiment/fingerprint.ts";
import { loadParts } from "../experiment/parts.ts";
import { contentsOfFile } from "../experiment/plan-instances.ts";
import { identify, type PlannedSolver } from "../experiment/plan-solvers.ts";
import { RunCodes } from "../experiment/run-code.ts";
import { InputError } from "../model/input-error.ts";
import { parseOptions } from "../model/options.ts";
import { runJobs } from "../runner/pool.ts";
import { instanceOf } from "../runner/samples.ts";
import { shellWord } from "../runner/shell-word.ts";
import { lookUp } from "../solvers/registry.ts";
import type { Options, Solver } from "../solvers/run/solver.ts";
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

export type FoundRun = RunRecord & { readonly imported: boolean };

/** The latest attempt of the one run whose id starts with `id`. */
export async function findRun(snapshot: Snapshot, id: string): Promise<FoundRun> {
  const found = await snapshot.rows<FoundRun>(
    `select distinct on (run_id) * from stored_runs where starts_with(run_id, ${literal(id)}) order by run_id, attempt desc limit 2`,
  );
  if (found.length === 1) return found[0];
  const reason = found.length === 0 ? "no stored run has the id" : "more than one run's id starts with";
  throw new InputError(
    `${reason} ${JSON.stringify(id)}. See \`softarc sql "select run_id, instance, solver from runs"\`.`,
  );
}

/** A line for each module and command that a replay would run. */
export function codeRunBy({ setup: { modules, solver } }: RunRecord): string[] {
  const lines = modules.map((module) => `the module ${module}`);
  if (!Object.hasOwn(EXTERNAL_SOLVERS, solver.use)) return lines;
  const external = EXTERNAL_SOLVERS[solver.use];
  const { command, version } = external.commandFor(storedOptions(external, solver));
  const where = solver.folder === undefined ? "" : ` (in ${solver.folder})`;
  const commands = version === undefined ? [command] : [version, command];
  return [...lines, ...commands.map((words) => words.map(shellWord).join(" ") + where)];
}

function storedOptions(part: Solver, { name, options }: PlannedSolver): Options {
  return parseOptions(part.options, options, () => `the stored options of ${name}`);
}

/** Runs a stored run again under today's code, and stores nothing. */
export async function replayRun(stored: RunRecord, data: string): Promise<Replay> {
  const { origin: storedOrigin, solver: storedSolver, modules, measure, timing } = stored.setup;
  const parts = await loadParts(modules);
  const part = lookUp("solver", parts.solvers, storedSolver.use);
  const options = storedOptions(part, storedSolver);
  const solver = { ...storedSolver, options, ...identify(part, options, parts, storedSolver.folder ?? ".") };
  const origin =
    "file" in storedOrigin ? { ...storedOrigin, contents: contentsOfFile(storedOrigin.file) } : storedOrigin;
  const setup = {
    experiment: stored.experiment,
    planId: stored.plan_id,
    engine: (await RunCodes.today()).engine,
    modules,
    moduleCodes: parts.moduleCodes,
    solvers: [solver],
    measure,
    measureCode: measure === undefined ? undefined : parts.codeOf.get(parts.measurements[measure]),
    timing,
  };
  const job = {
    instance: { ...instanceOf(stored), origin },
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
