import { judgeAndStore } from "../analysis/store-verdicts.ts";
import { storedStudies } from "../analysis/study.ts";
import { covers, findExperiments, unknownExperiment } from "../experiment/locate.ts";
import { InputError } from "../model/input-error.ts";
import { oneLine, plural } from "../report/text.ts";
import { collectJournals } from "../store/database.ts";
import { type Choice, type Doomed, findDoomed, removeDoomed } from "../store/forget.ts";
import { readJournals } from "../store/journal.ts";
import { Snapshot } from "../store/snapshot.ts";
import { confirm } from "./confirm.ts";

interface ForgetOptions extends Omit<Choice, "experiments"> {
  readonly results: string;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

export async function forget(names: string[], options: ForgetOptions): Promise<void> {
  const { results, profile, plan, run, where } = options;
  if (names.length === 0 && [profile, plan, run, where].every((given) => given === undefined))
    throw new InputError("say what to forget: an experiment, `all`, --profile, --plan, --run or --where");
  if ([plan, ...(run ?? [])].includes("")) throw new InputError("an id must not be empty");
  const doomed = await Snapshot.use(results, async (snapshot) =>
    findDoomed(snapshot, { ...options, experiments: await storedNames(snapshot, names) }),
  );
  const experiments = [...new Set([...doomed.plans, ...doomed.runs].map(({ experiment }) => experiment))];
  if (experiments.length === 0)
    throw new InputError("nothing that is stored matches, so nothing is forgotten");
  console.log(
    `This would remove ${totalOf(doomed)}:\n${experiments.map((name) => listing(doomed, name)).join("\n")}`,
  );
  if (options.dryRun) return;
  if (!options.yes && !(await confirm("Forget them? This cannot be undone.")))
    throw new InputError("Nothing is forgotten. To go on without being asked, give --yes.");

  await takeInJournals(results, experiments);
  await removeDoomed(results, doomed);
  await Snapshot.use(results, async (snapshot) => {
    for (const study of await storedStudies(snapshot, [], { only: experiments, isLenient: true }))
      await judgeAndStore(snapshot, results, study);
  });
  await collectJournals(results, 1);
  console.log(
    `Forgot ${totalOf(doomed)}. Figures and reports that were written from them are left as they are.`,
  );
}

async function storedNames(snapshot: Snapshot, requests: readonly string[]): Promise<string[]> {
  const rows = await snapshot.rows<{ experiment: string }>(
    "select experiment from stored_plans union select experiment from stored_builds",
  );
  const stored = rows.map(({ experiment }) => experiment);
  if (requests.length === 0) return stored;
  return requests.flatMap((request) => {
    const covered = stored.filter((name) => covers(request, name));
    const names = covered.length > 0 ? covered : findExperiments(request).map(({ name }) => name);
    if (names.length === 0) throw unknownExperiment(request, stored);
    return names;
  });
}

/** What stays in a journal would come back. */
async function takeInJournals(results: string, experiments: readonly string[]): Promise<void> {
  if (!(await collectJournals(results)))
    throw new InputError("another program holds the database. Close it, and try again", results);
  const lines = readJournals(results).flatMap((journal) => journal.lines);
  const busy = experiments.find((name) =>
    lines.some((line) => line.includes(`"experiment":${JSON.stringify(name)}`)),
  );
  if (busy !== undefined)
    throw new InputError(
      `${busy} is still being run, so nothing is forgotten. Try again after it has ended, and after \`softarc collect\``,
    );
}

function totalOf({ plans, runs }: Doomed): string {
  const count = plural(
    runs.reduce((sum, { keys }) => sum + keys.length, 0),
    "run",
  );
  return plans.length === 0 ? count : `${plural(plans.length, "plan")} and ${count}`;
}

function listing({ plans, runs }: Doomed, name: string): string {
  const isIn = ({ experiment }: { experiment: string }): boolean => experiment === name;
  return [
    `  ${name}`,
    ...plans
      .filter(isIn)
      .map((plan) => `    the ${plan.profile} plan ${plan.plan_id}, of ${plan.planned_at.slice(0, 16)}`),
    ...runs.filter(isIn).map(({ solver, keys }) => `    ${plural(keys.length, "run")} of ${solver}`),
  ]
    .map(oneLine)
    .join("\n");
}
