import { shownPath } from "../instances/files.ts";
import type { Published } from "../library/publish.ts";
import { doWork, finishWork, prepareWork, type Work, type WorkSettings } from "../library/workbench.ts";
import { claimsListing } from "../report/claim-text.ts";
import { briefMessage } from "../report/health.ts";
import { oneLine, plural, shellWord } from "../report/text.ts";
import { countRuns } from "../runner/remaining.ts";
import { commandName, INTERRUPTED } from "./arguments.ts";
import { startProgress } from "./progress.ts";

const MOST_FAULTS_SHOWN = 5;

export async function run(names: string[], options: WorkSettings & { dryRun?: boolean }): Promise<void> {
  for (const work of await prepareWork(names, options)) {
    const { name, profile } = work.plan.experiment;
    const planned = countRuns(work.plan.jobs);
    const left = countRuns(work.jobs);
    const lacking = countRuns(work.lacking);
    const counts = [
      plural(planned, "run"),
      `${(planned - left - lacking).toLocaleString("en")} already stored`,
      `${left.toLocaleString("en")} to run`,
      ...(lacking > 0 ? [`${lacking} with no data`] : []),
    ];
    const heading = `${oneLine(name)} (${profile}): ${counts.join(", ")}`;
    if (options.dryRun) {
      console.log(`${heading}\n${workListing(work)}`);
      showLacking(work, options.data);
      continue;
    }
    console.error(heading);
    if (!(await doInterruptibly(work, options))) {
      console.error(
        "Stopped. Every finished run is kept: give the same command again, without --fresh, to go on.",
      );
      process.exitCode = INTERRUPTED;
      return;
    }
    const finished = await finishWork(work, options);
    show(finished);
    showLacking(work, options.data);
    if (!finished.isCollected) {
      console.error(
        "Another program holds the database. The runs are safe in the journal, and `softarc sql` sees them. `softarc collect` moves them in.",
      );
    }
  }
}

function showLacking({ lacking }: Work, data: string): void {
  const names = [...new Set(lacking.map(({ instance }) => instance.name))];
  if (names.length === 0) return;
  console.error(
    `${oneLine(data)} lacks ${plural(names.length, "instance")}, whose runs are left for later. To get them:`,
  );
  console.error(`  ${commandName()} data fetch ${names.join(" ")} --data ${shellWord(data)}`);
}

function workListing({ plan, jobs }: Work): string {
  const runs = jobs.flatMap((job) => job.runs);
  return plan.setup.solvers
    .map(
      ({ name }, index) =>
        `  ${oneLine(name)}: ${runs.filter(({ solver }) => solver === index).length} of ${plural(plan.jobs.length, "instance")} to run`,
    )
    .join("\n");
}

/** Returns false if Ctrl-C or a kill stopped it. */
async function doInterruptibly(work: Work, options: WorkSettings): Promise<boolean> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const progress = startProgress(work.plan.experiment.name, countRuns(work.jobs), "runs");
  process.on("SIGINT", abort).on("SIGTERM", abort);
  try {
    await doWork(work, { ...options, signal: controller.signal, onProgress: progress.update });
  } finally {
    progress.stop();
    // npm passes Ctrl-C on as well, so a second signal may follow the first.
    if (!controller.signal.aborted) process.off("SIGINT", abort).off("SIGTERM", abort);
  }
  return !controller.signal.aborted;
}

function show({ study, health, claims, files }: Published): void {
  console.log(`${oneLine(study.name)}: ${oneLine(study.definition.title ?? plural(health.stored, "run"))}`);
  console.log(`${claimsListing(claims)}${files.map((file) => `  ${shownPath(file)}\n`).join("")}`);
  const { faults } = health;
  if (faults.length === 0) return;
  console.error(`${plural(faults.length, "run")} crashed or failed the audit:`);
  for (const fault of faults.slice(0, MOST_FAULTS_SHOWN)) {
    console.error(oneLine(`  ${fault.run_id} ${fault.solver} on ${fault.instance}: ${briefMessage(fault)}`));
  }
  process.exitCode = process.exitCode !== 1 && faults.every(({ isBadInput }) => isBadInput) ? 2 : 1;
}
