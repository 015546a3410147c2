import { faultsIn } from "../analysis/judging.ts";
import { judgeAndStore } from "../analysis/store-verdicts.ts";
import { storedStudies } from "../analysis/study.ts";
import { displacementByImport } from "../library/displacement.ts";
import { isStale } from "../report/notice-text.ts";
import { noticesOf } from "../report/notices.ts";
import { oneLine, plural } from "../report/text.ts";
import { collectJournals } from "../store/database.ts";
import { checkExport } from "../store/export-file.ts";
import { importRuns } from "../store/import.ts";
import { latestPlans } from "../store/plans.ts";
import { Snapshot } from "../store/snapshot.ts";
import { inUsersTerms } from "./arguments.ts";
import { showNotices } from "./notices.ts";

export async function importFile(path: string, { results }: { results: string }): Promise<void> {
  const exported = await checkExport(path);
  const { found, experiments } = exported;
  const before = await Snapshot.use(results, (snapshot) => latestPlans(snapshot, experiments));
  const added = await importRuns(results, exported);
  await collectJournals(results);
  await Snapshot.use(results, async (snapshot) => {
    for (const after of await latestPlans(snapshot, experiments)) {
      const previous = before.find(({ experiment }) => experiment === after.experiment);
      const message = displacementByImport(exported.records, previous, after);
      if (message !== undefined) console.error(inUsersTerms(oneLine(`warning: ${message}`)));
    }
    for (const study of await storedStudies(snapshot, [], { only: experiments, isLenient: true })) {
      // The runs are imported, whatever their claims do.
      for (const fault of faultsIn(await judgeAndStore(snapshot, results, study)))
        console.error(oneLine(`warning: ${fault}`));
      showNotices(study.name, (await noticesOf(snapshot, study)).filter(isStale));
    }
  });
  await collectJournals(results, 1);
  console.log(
    `${plural(added, "run")} imported and ${found - added} already stored, from ${plural(experiments.length, "experiment")}.`,
  );
}
