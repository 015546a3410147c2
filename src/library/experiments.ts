// These load DuckDB and Vega only when called, so that importing the library stays quick.
import type { Profile } from "../experiment/schema.ts";
import type { ClaimRecord } from "../store/records.ts";
import type { Value } from "../store/table.ts";

export interface ExperimentOptions {
  readonly profile?: Profile;
  readonly results?: string;
  readonly data?: string;
  readonly seed?: number;
  readonly jobs?: number;
  readonly fresh?: boolean;
  readonly onProgress?: (finished: number, total: number) => void;
}

export interface ExperimentResult {
  readonly experiment: string;
  /** Fewer are stored than planned when data is missing. */
  readonly planned: number;
  readonly stored: number;
  /** Runs that crashed or failed their audit. */
  readonly faults: number;
  readonly claims: readonly ClaimRecord[];
  readonly files: readonly string[];
}

/** What `softarc run NAME` does. There is a result for each experiment that the name covers. */
export async function runExperiment(
  name: string,
  options: ExperimentOptions = {},
): Promise<ExperimentResult[]> {
  const { doWork, finishWork, prepareWork } = await import("./workbench.ts");
  const {
    profile = "standard",
    results = "results",
    data = process.env.SOFTARC_DATA ?? "data/instances",
  } = options;
  const settings = { ...options, profile, results, data };
  const finished: ExperimentResult[] = [];
  for (const work of await prepareWork([name], settings)) {
    await doWork(work, settings);
    const { study, health, claims, files } = await finishWork(work, settings);
    finished.push({
      experiment: study.name,
      planned: study.runCount,
      stored: health.stored,
      faults: health.faults.length,
      claims,
      files,
    });
  }
  return finished;
}

/** What `softarc sql` does: a read-only query, with its rows as objects. */
export async function query(
  sql: string,
  { results = "results" }: { results?: string } = {},
): Promise<Record<string, Value>[]> {
  const { Snapshot } = await import("../store/snapshot.ts");
  const { rowObjects } = await import("../store/table.ts");
  return rowObjects(await Snapshot.use(results, (snapshot) => snapshot.query(sql)));
}
