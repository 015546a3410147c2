import { codeRunBy, type Difference, findRun, replayRun } from "../library/replay.ts";
import { InputError } from "../model/input-error.ts";
import { oneLine } from "../report/text.ts";
import { wasStoppedByClock } from "../runner/clock-limits.ts";
import { Snapshot } from "../store/snapshot.ts";
import { confirm } from "./confirm.ts";

/** In characters, since a solution or an output can be very long. */
const LONGEST_VALUE = 200;

export async function replay(
  id: string,
  { results, data, yes }: { results: string; data: string; yes?: boolean },
): Promise<void> {
  const found = await Snapshot.use(results, (snapshot) => findRun(snapshot, id));
  const toRun = found.imported ? codeRunBy(found) : [];
  if (toRun.length > 0) {
    console.error("This run was imported. Replaying it runs, with your rights:");
    for (const line of toRun) console.error(`  ${oneLine(line)}`);
    if (process.stdin.isTTY && !yes && !(await confirm("Go on?"))) throw new InputError("Nothing was run.");
  }
  const { stored, now, inResult, inSetup } = await replayRun(found, data);
  const listed = (differences: readonly Difference[]): string[] =>
    differences.map(
      ({ what, stored, now }) =>
        `  ${what}: was ${JSON.stringify(stored).slice(0, LONGEST_VALUE)}, is now ${JSON.stringify(now).slice(0, LONGEST_VALUE)}`,
    );
  const wasTimed = [stored, now].some(wasStoppedByClock);
  const lines = [
    `${stored.run_id}: ${stored.solver} on ${stored.instance}, from ${stored.experiment}`,
    inResult.length === 0
      ? `The result is identical: ${now.status}, cost ${now.cost ?? "none"}.`
      : "The result differs:",
    ...listed(inResult),
    ...(wasTimed ? ["The clock stopped it, so its counts are not expected to repeat."] : []),
    inSetup.length === 0 ? "The set-up is the same." : "The set-up differs:",
    ...listed(inSetup),
  ];
  console.log(lines.map(oneLine).join("\n"));
  if (inResult.length > 0 && !wasTimed) process.exitCode = 1;
}
