import { setFlagsFromString } from "node:v8";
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
import { showFaults, showNotices } from "./notices.ts";
import { withStored } from "./stored.ts";

export async function claims(
  names: string[],
  options: { results: string; all?: boolean; json?: boolean; statements?: boolean },
): Promise<void> {
  // The command is over in seconds, so V8 would spend more on inlining its functions than that saves.
  setFlagsFromString("--no-turbo-inlining");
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
    // One experiment's verdicts are stored and shown while the next is being judged.
    let showing = Promise.resolve();
    for (const study of studies) {
      // A sandbox may settle other runs in place of those that are being shown.
      if (study.isImported) await showing;
      const [verdicts] = await Promise.all([judgeStudy(queriesFor(snapshot, study), study), showing]);
      showing = storeAndShow(snapshot, study, verdicts);
    }
    await showing;
  });
  if (json) console.log(JSON.stringify(all, spellNonFinite, 2));
}
