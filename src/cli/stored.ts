import { type Study, storedStudies } from "../analysis/study.ts";
import { collectJournals } from "../store/database.ts";
import { Snapshot } from "../store/snapshot.ts";
import { sayNothingIsStored } from "./arguments.ts";

/** Calls `visit` on each stored experiment that the names cover, then takes in any verdicts that changed. */
export async function forEachStored(
  names: readonly string[],
  results: string,
  visit: (snapshot: Snapshot, study: Study) => Promise<void>,
): Promise<void> {
  await Snapshot.use(results, async (snapshot) => {
    const studies = await storedStudies(snapshot, names);
    if (studies.length === 0) sayNothingIsStored(results);
    await snapshot.settleRuns(studies.map(({ name }) => name));
    for (const study of studies) await visit(snapshot, study);
  });
  await collectJournals(results, 1);
}
