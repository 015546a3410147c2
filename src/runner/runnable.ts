import type { Job, PlannedRun, Setup } from "../experiment/plan.ts";
import type { PlannedInstance } from "../experiment/plan-instances.ts";
import { catalogueEntry, presenceOf } from "../instances/catalogue.ts";

export interface Runnable {
  readonly jobs: readonly Job[];
  /** Those that must wait until their instances are fetched, or their program is installed. */
  readonly lacking: readonly Job[];
  /** The catalogue's names for the instances to fetch. */
  readonly toFetch: readonly string[];
}

/** Parts the jobs that can be done here from those that cannot. `canRun` also answers for the instances of `others`. */
export function sortByRunnable(
  { solvers }: Setup,
  remaining: readonly Job[],
  others: readonly Pick<Job, "instance">[],
  data: string,
): Runnable & { canRun(instance: PlannedInstance, run: PlannedRun): boolean } {
  const catalogued = [...remaining, ...others].flatMap(({ instance: { origin } }) =>
    "catalogue" in origin ? origin.catalogue : [],
  );
  const toFetch = [...new Set(catalogued)].filter(
    (name) => presenceOf(catalogueEntry(name), data) !== "present",
  );
  const canRun = ({ origin }: PlannedInstance, { solver }: PlannedRun): boolean =>
    solvers[solver].needs === undefined && !("catalogue" in origin && toFetch.includes(origin.catalogue));
  const whose = (isWanted: boolean): Job[] =>
    remaining.flatMap((job) => {
      const runs = job.runs.filter((run) => canRun(job.instance, run) === isWanted);
      return runs.length === 0 ? [] : runs.length === job.runs.length ? job : { ...job, runs };
    });
  return { jobs: whose(true), lacking: whose(false), toFetch, canRun };
}
