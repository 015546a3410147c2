import { faultsIn } from "../analysis/judging.ts";
import { judgeAndStore } from "../analysis/store-verdicts.ts";
import { healthOf } from "../report/health.ts";
import { isStale } from "../report/notice-text.ts";
import { statementsListing } from "../report/statement-text.ts";
import { oneLine } from "../report/text.ts";
import { spellNonFinite } from "../store/json-text.ts";
import { showFaults, showNotices } from "./notices.ts";
import { forEachStored } from "./stored.ts";

export async function claims(
  names: string[],
  options: { results: string; all?: boolean; json?: boolean; statements?: boolean },
): Promise<void> {
  const { results } = options;
  const json = options.json || options.statements;
  const all: object[] = [];
  await forEachStored(names, results, async (snapshot, study) => {
    const verdicts = await judgeAndStore(snapshot, results, study);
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
  });
  if (json) console.log(JSON.stringify(all, spellNonFinite, 2));
}
