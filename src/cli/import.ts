import { judgeClaims } from "../analysis/claims.ts";
import { storeVerdicts } from "../analysis/store-verdicts.ts";
import { oneLine, plural } from "../report/text.ts";
import { collectJournals } from "../store/database.ts";
import { importRuns } from "../store/import.ts";
import { forEachStored } from "./stored.ts";

export async function importFile(path: string, { results }: { results: string }): Promise<void> {
  const { found, added, experiments } = await importRuns(results, path);
  await collectJournals(results);
  await forEachStored([], results, async (snapshot, study) => {
    if (experiments.includes(study.name))
      await storeVerdicts(snapshot, results, study, await judgeClaims(snapshot, study));
  });
  console.log(
    oneLine(
      `${plural(added, "run")} imported and ${found - added} already stored, from ${plural(experiments.length, "experiment")}.`,
    ),
  );
}
