import { isDeepStrictEqual } from "node:util";
import { Journal } from "../store/journal.ts";

import type { Verdicts } from "../store/records.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";
import { judgeStudy } from "./judging.ts";
import { queriesFor, type Study } from "./study.ts";

/** Journals the verdicts for their views, unless the store has them already. */
export async function storeVerdicts(
  snapshot: Snapshot,
  results: string,
  study: Study,
  verdicts: Verdicts,
): Promise<void> {
  const [stored = { claims: [], claim_readings: [], statements: [] }] = await snapshot.rows<Verdicts>(
    `select claims, claim_readings, statements from stored_verdicts where plan_id = ${literal(study.planId)}`,
  );
  if (isDeepStrictEqual(stored, verdicts)) return;
  const journal = new Journal(results);
  journal.append({
    verdicts: {
      plan_id: study.planId,
      judged_at: new Date().toISOString(),
      ...verdicts,
    },
  });
  journal.seal();
}

export async function judgeAndStore(snapshot: Snapshot, results: string, study: Study): Promise<Verdicts> {
  const verdicts = await judgeStudy(queriesFor(snapshot, study), study);
  await storeVerdicts(snapshot, results, study, verdicts);
  return verdicts;
}
