import { storeVerdicts } from "../analysis/store-verdicts.ts";
import { queriesFor, type Study } from "../analysis/study.ts";
import { citationOf } from "../report/citation.ts";
import { writeExperiment } from "../report/experiment-report.ts";
import { type Health, healthOf } from "../report/health.ts";
import { makeOutputs } from "../report/outputs.ts";
import type { PrintSettings } from "../report/print.ts";
import type { Verdicts } from "../store/records.ts";
import type { Snapshot } from "../store/snapshot.ts";
import type { Queries } from "../store/statements.ts";
import { readsOnlyOwnRuns } from "./last-published.ts";

export interface Published extends Verdicts {
  readonly study: Study;
  readonly health: Health;
  /** The figures, tables and report written. */
  readonly files: readonly string[];
  /** The place and cause of each claim, figure or table that failed. */
  readonly faults: readonly string[];
  /** Whether it rests on nothing but the experiment's own runs. */
  readonly isSelfContained: boolean;
}

/** Makes an experiment's verdicts, figures, tables and report from its stored runs. */
export async function publish(
  snapshot: Snapshot,
  results: string,
  study: Study,
  print?: PrintSettings,
): Promise<Published> {
  const health = await healthOf(snapshot, study);
  const queries = queriesFor(snapshot, study);
  let isSelfContained = true;
  const watched: Queries = {
    settleRuns: (experiments) => queries.settleRuns(experiments),
    settleStudy: (experiment, paramTypes) => queries.settleStudy(experiment, paramTypes),
    query(sql, place) {
      isSelfContained &&= readsOnlyOwnRuns(sql, study.name);
      return queries.query(sql, place);
    },
    queryColumns(sql) {
      isSelfContained &&= readsOnlyOwnRuns(sql, study.name);
      return queries.queryColumns(sql);
    },
  };
  const outputs = await makeOutputs(watched, study, { results, notices: health.notices, print });
  const files = await writeExperiment(results, study, outputs, health, await citationOf(snapshot, study));
  const { claims, claim_readings, statements } = outputs;
  const verdicts = { claims, claim_readings, statements };
  await storeVerdicts(snapshot, results, study, verdicts);
  return { study, health, ...verdicts, files, faults: outputs.faults, isSelfContained };
}
