import { storeVerdicts } from "../analysis/store-verdicts.ts";
import type { Study } from "../analysis/study.ts";
import { writeExperiment } from "../report/experiment-report.ts";
import { type Health, healthOf } from "../report/health.ts";
import { makeOutputs } from "../report/outputs.ts";
import type { ClaimRecord } from "../store/records.ts";
import type { Snapshot } from "../store/snapshot.ts";

export interface Published {
  readonly study: Study;
  readonly health: Health;
  readonly claims: readonly ClaimRecord[];
  /** The figures, tables and report written. */
  readonly files: readonly string[];
}

/** Makes an experiment's verdicts, figures, tables and report from its stored runs. */
export async function publish(snapshot: Snapshot, results: string, study: Study): Promise<Published> {
  await snapshot.settleRuns();
  const health = await healthOf(snapshot, study);
  const outputs = await makeOutputs(snapshot, study, { results, notices: health.notices });
  const files = await writeExperiment(results, study, outputs, health);
  await storeVerdicts(snapshot, results, study, outputs.claims);
  return { study, health, claims: outputs.claims, files };
}
