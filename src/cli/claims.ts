import { faultsIn, judgeStudy } from "../analysis/judging.ts";
import { storeVerdicts } from "../analysis/store-verdicts.ts";
import { queriesFor, type Study } from "../analysis/study.ts";
import { healthOf } from "../report/health.ts";
import { isStale } from "../report/notice-text.ts";
import { statementsListing } from "../report/statement-text.ts";
import { oneLine } from "../report/text.ts";
import { spellNonFinite } from "../store/json-text.ts";
import type { Verdicts } from "../store/records.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { tuneForBriefWork } from "./brief-work.ts";
import { showFaults, showNotices } from "./notices.ts";
import { withStored } from "./stored.ts";

const STUDIES_AT_ONCE = 6;

export async function claims(
  names: string[],
  options: { results: string; all?: boolean; json?: boolean; statements?: boolean },
): Promise<void> {
  tuneForBriefWork();
  const { results } = options;
  const json = options.json || options.statements;
  const all: object[] = [];
  const storeAndShow = async (snapshot: Snapshot, study: Study, verdicts: Verdicts): Promise<void> => {
    await storeVerdicts(snapshot, results, study, verdicts);
    const judged = options.statements ? verdicts.statements : verdicts.claims;
    const { stored, notices } = await healthOf(snapshot, study);
    const stale = notices.some(isStale);
    all.push(...judged.map((record) => ({ experiment: study.name, ...record, stale })));
    showNotices(study.name, notices);
    showFaults(faultsIn(verdicts));
    if (stored < study.runCount)
      console.error(`${oneLine(study.name)}: only ${stored} of ${study.runCount} runs are stored.`);
    if (!json)
      console.log(
        `${oneLine(study.name)} (${study.profile})\n${statementsListing(verdicts, options.all) || "  It makes no claims.\n"}`,
      );
  };
  await withStored(names, results, async (snapshot, studies) => {
    // While DuckDB works for one experiment, another's values can be judged here. A sandbox settles other runs
    // in place of those in use, so with an imported experiment they all take turns.
    const atOnce = studies.some(({ isImported }) => isImported) ? 1 : STUDIES_AT_ONCE;
    const shown: Promise<void>[] = [];
    for (const [at, study] of studies.entries()) {
      await shown[at - atOnce];
      const judging = judgeStudy(queriesFor(snapshot, study), study);
      const showing = Promise.all([judging, shown[at - 1]]).then(([verdicts]) =>
        storeAndShow(snapshot, study, verdicts),
      );
      // A failure is thrown where its promise is awaited, which may be later than it happens.
      showing.catch(() => {});
      shown.push(showing);
    }
    await shown.at(-1);
  });
  if (json) console.log(JSON.stringify(all, spellNonFinite, 2));
}
