// These load DuckDB and Vega only when called, so that importing the library stays quick.
import type { Profile } from "../experiment/schema.ts";
import type { Notice } from "../report/notices.ts";
import type { ClaimRecord, StatementRecord } from "../store/records.ts";
import type { Value } from "../store/table.ts";

export interface ExperimentOptions {
  readonly profile?: Profile;
  readonly results?: string;
  readonly data?: string;
  readonly seed?: number;
  readonly jobs?: number;
  readonly fresh?: boolean;
  readonly onProgress?: (finished: number, total: number) => void;
  /** Told of stored runs that were verified or displaced. */
  readonly onNotice?: (message: string) => void;
}

export interface ExperimentResult {
  readonly experiment: string;
  /** Fewer are stored than planned when data is missing. */
  readonly planned: number;
  readonly stored: number;
  /** Runs that crashed or failed their audit. */
  readonly faults: number;
  /** Under the default reading. */
  readonly claims: readonly ClaimRecord[];
  readonly statements: readonly StatementRecord[];
  readonly files: readonly string[];
  /** What a reader should know, such as that some runs are stale. */
  readonly notices: readonly Notice[];
}

/** What `softarc run NAME` does. There is a result for each experiment that the name covers. */
export async function runExperiment(
  name: string,
  options: ExperimentOptions = {},
): Promise<ExperimentResult[]> {
  const { doWork, finishWork, prepareWork, verifyWork } = await import("./workbench.ts");
  const {
    profile = "standard",
    results = "results",
    data = process.env.SOFTARC_DATA ?? "data/instances",
  } = options;
  const settings = { ...options, profile, results, data };
  const finished: ExperimentResult[] = [];
  for (const prepared of await prepareWork([name], settings)) {
    const work = await verifyWork(prepared, settings);
    await doWork(work, settings);
    const { study, health, claims, statements, files } = await finishWork(work, settings);
    finished.push({
      experiment: study.name,
      planned: study.runCount,
      stored: health.stored,
      faults: health.faults.length,
      claims,
      statements,
      files,
      notices: health.notices,
    });
  }
  return finished;
}

/** What `softarc sql` does: a read-only query, with its rows as objects. `onWarning` is told if they may be stale. */
export async function query(
  sql: string,
  {
    results = "results",
    onWarning = console.warn,
  }: { results?: string; onWarning?: (message: string) => void } = {},
): Promise<Record<string, Value>[]> {
  const { Snapshot } = await import("../store/snapshot.ts");
  const { rowObjects } = await import("../store/table.ts");
  const { noticeLine, staleNoticesFor } = await import("../report/notices.ts");
  return Snapshot.use(results, async (snapshot) => {
    for (const [experiment, notices] of await staleNoticesFor(snapshot, sql))
      for (const notice of notices) onWarning(noticeLine(experiment, notice));
    return rowObjects(await snapshot.query(sql));
  });
}
