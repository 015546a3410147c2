import type { Job } from "../experiment/plan.ts";
import type { Work } from "../library/workbench.ts";
import { oneLine, plural, roughly } from "../report/text.ts";
import { estimateCost } from "../runner/cost-estimate.ts";
import { countRuns } from "../runner/remaining.ts";
import { Snapshot } from "../store/snapshot.ts";

/** What is left to run, by solver and by reading, and what it would cost. */
export async function workListing(work: Work, results: string): Promise<string> {
  return [...solverLines(work), ...readingLines(work), ...(await costLines(work, results))]
    .map(oneLine)
    .join("\n");
}

function solverLines({ plan, jobs }: Work): string[] {
  const { solvers } = plan.setup;
  const noun = plan.variants.length === 1 ? "instance" : "run";
  return [...new Set(solvers.map(({ name }) => name))].map((name) => {
    const count = (some: readonly Job[]): number =>
      some.reduce(
        (sum, { runs }) => sum + runs.filter(({ solver }) => solvers[solver].name === name).length,
        0,
      );
    return `  ${name}: ${count(jobs)} of ${plural(count(plan.jobs), noun)} to run`;
  });
}

function readingLines({ plan: { variants, jobs } }: Work): string[] {
  if (variants.length === 1) return [];
  const runs = jobs.flatMap((job) => job.runs);
  const others = runs.flatMap(({ readings }) =>
    readings === undefined || readings[0] === 0 ? [] : [readings],
  );
  const lines = Object.keys(variants[0].reading).map((question) => {
    const choices = [...new Set(variants.map(({ reading }) => reading[question]))].map((choice, at) => {
      const own = others.filter((ids) => ids.every((id) => variants[id].reading[question] === choice)).length;
      return at === 0
        ? `${choice} (the default)`
        : `${choice} (${own === 0 ? "no runs" : plural(own, "run")} of its own)`;
    });
    return `    ${question}: ${choices.join(", ")}`;
  });
  const heading = `  ${plural(variants.length, "reading")}: ${plural(runs.length - others.length, "run")} in the default one, and ${others.length.toLocaleString("en")} more in the others`;
  return [heading, ...lines];
}

function duration(seconds: number): string {
  if (seconds < 120) return `${roughly(seconds)} s`;
  return seconds < 7200 ? `${roughly(seconds / 60)} min` : `${roughly(seconds / 3600)} h`;
}

async function costLines({ plan, jobs }: Work, results: string): Promise<string[]> {
  const total = countRuns(jobs);
  if (total === 0) return [];
  const { seconds, runs, isLowerBound } = await Snapshot.use(results, (snapshot) =>
    estimateCost(snapshot, plan.setup, jobs),
  );
  if (runs === 0) return ["  CPU time: unknown, since no run like these is stored"];
  const rest =
    runs === total
      ? ""
      : ` for ${plural(runs, "run")}; no run like the other ${(total - runs).toLocaleString("en")} is stored`;
  return [
    `  CPU time, going by stored runs: ${isLowerBound ? "at least" : "about"} ${duration(seconds)}${rest}`,
  ];
}
