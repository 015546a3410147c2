import { shownPath } from "../instances/files.ts";
import type { Published } from "../library/publish.ts";
import { doWork, finishWork, prepareWork, type Work, type WorkSettings } from "../library/workbench.ts";
import { claimsListing } from "../report/claim-text.ts";
import { briefMessage } from "../report/health.ts";
import { oneLine, plural } from "../report/text.ts";
import { countRuns } from "../runner/remaining.ts";
import { startProgress } from "./progress.ts";

const MOST_FAULTS_SHOWN = 5;
const INTERRUPTED = 130;

export async function run(names: string[], options: WorkSettings & { dryRun?: boolean }): Promise<void> {
  for (const work of await prepareWork(names, options)) {
    const { name, profile } = work.plan.experiment;
    const planned = countRuns(work.plan.jobs);
    const left = countRuns(work.jobs);
    const heading = `${oneLine(name)} (${profile}): ${plural(planned, "run")}, ${(planned - left).toLocaleString("en")} already stored, ${left.toLocaleString("en")} to run`;
    if (options.dryRun) {
      console.log(`${heading}\n${workListing(work)}`);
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
    if (!finished.isCollected) {
      console.error(
        "Another program holds the database. The runs are safe in the journal, and `softarc sql` sees them. `softarc collect` moves them in.",
      );
    }
  }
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
