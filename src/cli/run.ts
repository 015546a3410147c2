import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { shownPath } from "../instances/files.ts";
import type { Published } from "../library/publish.ts";
import {
  doWork,
  finishWork,
  MANY_RUNS,
  prepareWork,
  verifyWork,
  type Work,
  type WorkSettings,
} from "../library/workbench.ts";
import { InputError } from "../model/input-error.ts";
import { briefMessage } from "../report/health.ts";
import { statementsListing } from "../report/statement-text.ts";
import { oneLine, plural } from "../report/text.ts";
import { countRuns } from "../runner/remaining.ts";
import { shellWord } from "../runner/shell-word.ts";
import type { SlurmSettings } from "../runner/slurm/commands.ts";
import { commandName, INTERRUPTED, inUsersTerms, warn } from "./arguments.ts";
import { tuneForBriefWork } from "./brief-work.ts";
import { workListing } from "./dry-run.ts";
import { showFaults, showNotices } from "./notices.ts";
import { type Progress, startProgress } from "./progress.ts";

const MOST_FAULTS_SHOWN = 5;
const SLURM_FLAGS = [
  "partition",
  "account",
  "qos",
  "constraint",
  "exclusive",
  "time",
  "memory",
  "shards",
  "throttle",
  "setup",
];

export async function run(
  names: string[],
  given: WorkSettings & SlurmSettings & { dryRun?: boolean },
): Promise<void> {
  tuneForBriefWork();
  const slurm = Object.fromEntries(Object.entries(given).filter(([flag]) => SLURM_FLAGS.includes(flag)));
  const [stray] = [...Object.keys(slurm), ...(given.detach ? ["detach"] : [])];
  if (stray !== undefined && given.executor !== "slurm")
    throw new InputError(`--${stray} goes with --executor slurm`);
  const options = {
    ...given,
    slurm,
    onNotice: (message: string) => console.error(inUsersTerms(oneLine(message))),
  };
  for (const prepared of await prepareWork(names, options)) {
    prepared.plan.experiment.warnings.forEach(warn);
    if (options.dryRun) {
      console.log(`${headingOf(prepared)}\n${await workListing(prepared, options.results)}`);
      showLacking(prepared, options.data);
      continue;
    }
    if (countRuns(prepared.jobs) >= MANY_RUNS) keepHeapSmall();
    const { work, ending } = await doInterruptibly(prepared, options);
    if (ending !== "done") {
      const state =
        options.executor === "slurm"
          ? "The tasks go on without this command"
          : "Stopped. Every finished run is kept";
      console.error(`${state}: give the same command again, without --fresh, to go on.`);
      if (ending === "detached") continue;
      process.exitCode = INTERRUPTED;
      return;
    }
    const finished = await finishWork(work, options);
    show(finished);
    showLacking(work, options.data);
    const missing = countRuns(work.plan.jobs) - countRuns(work.lacking) - finished.health.stored;
    if (missing > 0) {
      console.error(
        `${plural(missing, "run")} did not finish. Give the same command again to do only those.`,
      );
      process.exitCode = 1;
    }
    if (!finished.isCollected) {
      console.error(
        "Another program holds the database. The runs are safe in the journal, and `softarc sql` sees them. `softarc collect` moves them in.",
      );
    }
  }
}

/** The runner holds a whole plan and does little with it, so a small heap is worth more than a lazy collector. */
function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=20");
  // The new rate holds only from the next collection on.
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
}

function headingOf({ plan, jobs, lacking, samples }: Work): string {
  const [planned, left, waiting] = [plan.jobs, jobs, lacking].map(countRuns);
  const toVerify = samples.reduce((sum, { runs }) => sum + runs, 0);
  const counts = [
    plural(planned, "run"),
    `${(planned - left - waiting).toLocaleString("en")} already stored`,
    `${left.toLocaleString("en")} to run`,
    ...(waiting > 0 ? [`${waiting} that must wait`] : []),
    ...(toVerify > 0 ? [`${toVerify.toLocaleString("en")} from other code to verify on a sample`] : []),
  ];
  return `${oneLine(plan.experiment.name)} (${plan.experiment.profile}): ${counts.join(", ")}`;
}

function showLacking({ plan, toFetch }: Work, data: string): void {
  for (const { use, needs } of plan.setup.solvers) {
    if (needs !== undefined)
      console.error(`${use} is not installed, so its runs are left for later. To get it: ${needs}`);
  }

  if (toFetch.length === 0) return;
  console.error(
    `${oneLine(data)} lacks ${plural(toFetch.length, "instance")}, whose runs are left for later. To get them:`,
  );
  console.error(`  ${commandName()} data fetch ${toFetch.join(" ")} --data ${shellWord(data)}`);
}

async function doInterruptibly(
  prepared: Work,
  options: WorkSettings,
): Promise<{ work: Work; ending: "done" | "detached" | "interrupted" }> {
  const controller = new AbortController();
  const { signal } = controller;
  const abort = (): void => controller.abort();
  let progress: Progress | undefined;
  process.on("SIGINT", abort).on("SIGTERM", abort);
  try {
    const work = await verifyWork(prepared, { ...options, signal });
    if (signal.aborted) return { work, ending: "interrupted" };
    console.error(headingOf(work));
    progress = startProgress(work.plan.experiment.name, countRuns(work.jobs), "runs");
    const isDone = await doWork(work, { ...options, signal, onProgress: progress.update });
    return { work, ending: signal.aborted ? "interrupted" : isDone ? "done" : "detached" };
  } finally {
    progress?.stop();
    // npm passes Ctrl-C on as well, so a second signal may follow the first.
    if (!controller.signal.aborted) process.off("SIGINT", abort).off("SIGTERM", abort);
  }
}

function show({ study, health, files, faults: failedOutputs, ...verdicts }: Published): void {
  const { title = study.name } = study.definition;
  console.log(oneLine(`${study.name}: ${title === study.name ? plural(health.stored, "run") : title}`));
  console.log(`${statementsListing(verdicts)}${files.map((file) => `  ${shownPath(file)}\n`).join("")}`);
  showNotices(study.name, health.notices);
  showFaults(failedOutputs);
  const { faults } = health;
  if (faults.length === 0) return;
  console.error(`${plural(faults.length, "run")} crashed or failed the audit:`);
  for (const fault of faults.slice(0, MOST_FAULTS_SHOWN)) {
    console.error(oneLine(`  ${fault.run_id} ${fault.solver} on ${fault.instance}: ${briefMessage(fault)}`));
  }
  if (
    study.definition.modules !== undefined &&
    faults.some(({ status }) => status === "optimal" || status === "infeasible")
  )
    console.error(
      "To finish is to claim a proof. A solver of your own that proves nothing needs `isSound: () => false`.",
    );
  process.exitCode = process.exitCode !== 1 && faults.every(({ isBadInput }) => isBadInput) ? 2 : 1;
}
