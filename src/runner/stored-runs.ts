// Finds the stored runs that can stand for a plan's. A run stands for another if it answers the same question.
import { canonical } from "../experiment/fingerprint.ts";
import type { Plan, PlannedRun } from "../experiment/plan.ts";
import type { Origin, PlannedInstance } from "../experiment/plan-instances.ts";
import type { RunSetup } from "../experiment/run-code.ts";
import type { Build } from "../store/freshness.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";

export interface StoredRun {
  readonly id: string;
  readonly build: Build;
  readonly attempts: number;
  readonly hasCrashed: boolean;
}

export type FindStored = (instance: PlannedInstance, run: PlannedRun) => StoredRun | undefined;

/** Of several stored answers, the one that is nearest to today's code is taken. */
const PREFERENCE = ["current", "verified", "unchecked"];

export async function findStoredRuns(snapshot: Snapshot, plan: Plan): Promise<FindStored> {
  const origins = new Set([...new Set(plan.jobs.map(({ instance }) => instance.origin))].map(originKey));
  const usable = new Map(
    snapshot.builds
      .filter(({ experiment }) => experiment === plan.experiment.name)
      .filter(({ standing }) => standing !== "refuted")
      .filter(({ setup }) => origins.has(originKey(setup.origin)))
      .map((build) => [build.build, { build, solvers: solversAnswering(plan, build.setup) }] as const)
      .filter(([, { solvers }]) => solvers.length > 0),
  );
  if (usable.size === 0) return () => undefined;
  const { rows } = await snapshot.query(`
    select run_id, arg_max(build, attempt), any_value(instance_key || seed), max(attempt), arg_max(status, attempt) = 'error'
    from stored_runs where experiment = ${literal(plan.experiment.name)} and build in (${[...usable.keys()].map(literal)})
    group by run_id order by max(finished_at) desc, run_id`);
  const rank = ({ build }: StoredRun): number => PREFERENCE.indexOf(build.standing);
  const bySolver = plan.setup.solvers.map(() => new Map<string, StoredRun>());
  for (const [id, buildId, instance, attempts, hasCrashed] of rows as [
    string,
    string,
    string,
    number,
    boolean,
  ][]) {
    const { build, solvers = [] } = usable.get(buildId) ?? {};
    // A crash under other code says nothing about today's.
    if (build === undefined || (hasCrashed && build.standing !== "current")) continue;
    const run = { id, build, attempts, hasCrashed };
    for (const solver of solvers) {
      const other = bySolver[solver].get(instance);
      if (other === undefined || rank(run) < rank(other)) bySolver[solver].set(instance, run);
    }
  }
  return ({ key, seed }, { solver }) => bySolver[solver].get(key + seed);
}

/** A file is the same wherever it lies. */
function originKey(origin: Origin): string {
  return canonical({ ...origin, file: undefined });
}

/** The positions of the plan's solvers that ask what a stored set-up answered. */
function solversAnswering({ setup, parts }: Plan, stored: RunSetup): number[] {
  const method = ({
    measure,
    measureCode,
    timing,
  }: Pick<RunSetup, "measure" | "measureCode" | "timing">): string =>
    canonical({ measure, measureCode, timing });
  if (method(stored) !== method(setup)) return [];
  const { name, use, limits } = stored.solver;
  // Format 1 knew a module by its source, comments and all.
  const code = parts.moduleCodes[parts.sourceCodes.indexOf(stored.solver.code)] ?? stored.solver.code;
  return setup.solvers.flatMap((planned, index) => {
    if (planned.name !== name || planned.use !== use || canonical(planned.limits) !== canonical(limits))
      return [];
    // A program that is not installed cannot differ from the one that made the runs.
    if (planned.needs === undefined && planned.code !== code) return [];
    // An option that has been added since then has its default.
    const options = parts.solvers[use].options.safeParse(stored.solver.options).data ?? stored.solver.options;
    return [options, stored.solver.options].some((each) => canonical(each) === canonical(planned.options))
      ? index
      : [];
  });
}
