// The views show one plan of each experiment. These messages tell the user when one takes another's place.
import { requestFor } from "../experiment/locate.ts";
import type { Plan } from "../experiment/plan.ts";
import { shownPath } from "../instances/files.ts";
import { runCommand } from "../report/notices.ts";
import { plural } from "../report/text.ts";
import { shellWord } from "../runner/shell-word.ts";
import { type LatestPlan, storedPath } from "../store/plans.ts";

export type NamedPlan = Pick<LatestPlan, "plan_id" | "experiment" | "profile" | "run_count">;

function describe({ profile, run_count }: NamedPlan): string {
  return `${profile} plan of ${plural(run_count, "run")}`;
}

/** Undefined for an edit of the same file under the same profile and seed, where nobody expects the old plan to stay. */
export function displacementByRun(plan: Plan, latest: LatestPlan): string | undefined {
  const { name, path, profile, definition, fileSeed } = plan.experiment;
  const kept = "Its runs stay in run_history";
  if (latest.file !== storedPath(plan)) {
    const before = latest.file === null ? "a bundled or imported experiment" : shownPath(latest.file);
    return (
      `warning: ${before} is also stored as "${name}", and ${shownPath(path)} now takes its place in the views and ` +
      `in the results folder. ${kept}. To keep both in view, give this file another name.`
    );
  }
  if (latest.profile === profile && latest.seed === definition.seed) return undefined;
  const command = runCommand({ request: requestFor(plan.experiment), ...latest, fileSeed });
  return `${name}: this plan takes the place of the ${describe(latest)} with seed ${latest.seed}. ${kept}, and \`${command}\` brings it back.`;
}

/** What an import has hidden, or what hides it. `before` and `after` are the experiment's latest plans. */
export function displacementByImport(
  imported: readonly NamedPlan[],
  before: LatestPlan | undefined,
  after: LatestPlan,
): string | undefined {
  if (before === undefined) return undefined;
  const { experiment } = after;
  const isImported = ({ plan_id }: NamedPlan): boolean => imported.some((plan) => plan.plan_id === plan_id);
  const forget = `\`softarc forget ${shellWord(experiment)} --plan ${shellWord(after.plan_id)}\``;
  if (before.plan_id !== after.plan_id)
    return `${experiment}: the imported ${describe(after)} is newer, and takes the place of your ${describe(before)}. Yours stays in run_history. Run the experiment again, or ${forget}, to bring it back.`;
  const hidden = imported.findLast((plan) => plan.experiment === experiment);
  if (hidden === undefined || isImported(after)) return undefined;
  return `${experiment}: your ${describe(after)} is newer, and hides the imported ${describe(hidden)}. To see that one, run the experiment with --profile ${hidden.profile}, or ${forget}.`;
}
