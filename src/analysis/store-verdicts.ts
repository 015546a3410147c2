import { canonical } from "../experiment/fingerprint.ts";
import { Journal } from "../store/journal.ts";
import type { ClaimRecord } from "../store/records.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";
import { judgeClaims } from "./claims.ts";
import { queriesFor, type Study } from "./study.ts";

/** Journals the verdicts for the `claims` view, unless it has them already. */
export async function storeVerdicts(
  snapshot: Snapshot,
  results: string,
  study: Study,
  claims: readonly ClaimRecord[],
): Promise<void> {
  const [stored] = await snapshot.rows<{ claims: ClaimRecord[] }>(
    `select claims from stored_verdicts where plan_id = ${literal(study.planId)}`,
  );
  if (canonical(stored?.claims ?? []) === canonical(claims)) return;
  const journal = new Journal(results);
  journal.append({
    verdicts: {
      plan_id: study.planId,
      judged_at: new Date().toISOString(),
      claims,
      claim_readings: [],
      statements: [],
    },
  });
  journal.seal();
}

export async function judgeAndStore(
  snapshot: Snapshot,
  results: string,
  study: Study,
): Promise<ClaimRecord[]> {
  await snapshot.settleRuns([study.name]);
  const claims = await judgeClaims(queriesFor(snapshot, study), study);
  await storeVerdicts(snapshot, results, study, claims);
  return claims;
}
