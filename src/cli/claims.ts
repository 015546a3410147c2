import { faultsIn } from "../analysis/judging.ts";
import { judgeAndStore } from "../analysis/store-verdicts.ts";
import { claimsListing } from "../report/claim-text.ts";
import { healthOf } from "../report/health.ts";
import { isStale } from "../report/notice-text.ts";
import { oneLine } from "../report/text.ts";
import { spellNonFinite } from "../store/json-text.ts";
import { showFaults, showNotices } from "./notices.ts";
import { forEachStored } from "./stored.ts";

export async function claims(
  names: string[],
  { results, json }: { results: string; json?: boolean },
): Promise<void> {
  const all: object[] = [];
  await forEachStored(names, results, async (snapshot, study) => {
    const verdicts = await judgeAndStore(snapshot, results, study);
    const judged = verdicts.claims;
    const { stored, notices } = await healthOf(snapshot, study);
    const stale = notices.some(isStale);
    all.push(...judged.map((claim) => ({ experiment: study.name, ...claim, stale })));
    showNotices(study.name, notices);
    showFaults(faultsIn(verdicts));
    if (stored < study.runCount)
      console.error(`${oneLine(study.name)}: only ${stored} of ${study.runCount} runs are stored.`);
    if (!json)
      console.log(
        `${oneLine(study.name)} (${study.profile})\n${claimsListing(judged) || "  It makes no claims.\n"}`,
      );
  });
  if (json) console.log(JSON.stringify(all, spellNonFinite, 2));
}
