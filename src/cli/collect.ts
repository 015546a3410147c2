import { InputError } from "../model/input-error.ts";
import { plural } from "../report/text.ts";
import { Batch } from "../runner/slurm/batch.ts";
import { settleEnded } from "../runner/slurm/settle.ts";
import { collectJournals } from "../store/database.ts";
import { Snapshot } from "../store/snapshot.ts";
import { warn } from "./arguments.ts";

export async function collect({ results }: { results: string }): Promise<void> {
  try {
    const { faults, lacksRuns, active } = await settleEnded(Batch.unsettled(results), {
      onNotice: console.error,
    });
    for (const [batch, tasks] of active)
      console.error(`Slurm job ${batch.submission?.jobId} has ${plural(tasks.length, "task")} still to end.`);
    for (const fault of faults) console.error(fault);
    if (faults.length > 0 && lacksRuns) {
      console.error("Run the experiment again to submit what is missing.");
      process.exitCode = 1;
    }
  } catch (error) {
    // The journals can be taken in on a machine that cannot ask Slurm.
    if (!(error instanceof InputError)) throw error;
    warn(error.message);
  }
  if (!(await collectJournals(results)))
    throw new InputError(
      "another program holds the database. The journals are safe: close it, and collect again",
      results,
    );
  const [{ runs }] = await Snapshot.use(results, (snapshot) =>
    snapshot.rows<{ runs: number }>("select count(*) as runs from stored_runs"),
  );
  console.log(
    `The journals are taken in, and the store has ${plural(runs, "run")}. \`softarc figures\` draws them.`,
  );
}
