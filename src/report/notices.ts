// What a reader of an experiment's results should be told about the runs behind them.
import { type Study, storedStudies } from "../analysis/study.ts";
import { shellWord } from "../runner/shell-word.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";
import { oneLine, plural } from "./text.ts";

/** Its text is plain and not escaped. */
export interface Notice {
  readonly kind: "stale" | "verified" | "fallback" | "timing" | "memory";
  readonly text: string;
  /** The command that mends it. */
  readonly command?: string;
}

/** The command that plans an experiment as it was planned before. */
export function runCommand(plan: {
  request: string;
  profile: string;
  seed: number;
  fileSeed?: number;
}): string {
  const profile = plan.profile === "standard" ? "" : ` --profile ${plan.profile}`;
  const seed = plan.fileSeed === undefined || plan.seed === plan.fileSeed ? "" : ` --seed ${plan.seed}`;
  return `softarc run ${shellWord(plan.request)}${profile}${seed}`;
}

export function commandOf(study: Study): string {
  return runCommand({
    ...study,
    request: study.request ?? `${study.name}.yaml`,
    seed: study.definition.seed,
  });
}

export function noticeLine(experiment: string, { kind, text, command }: Notice): string {
  const wayOut = command === undefined ? "" : ` Run \`${command}\`.`;
  return oneLine(`${kind === "stale" ? "warning: " : ""}${experiment}: ${text}${wayOut}`);
}

interface Tally {
  readonly runs: number;
  readonly solvers: string;
}

function staleNotice(study: Study, { runs, solvers }: Tally): Notice {
  const whose =
    study.request === undefined ? " Renewing them needs the experiment's file, which is not here." : "";
  return {
    kind: "stale",
    text: `${plural(runs, "run")} of ${solvers} ${runs === 1 ? "is" : "are"} stale: the code or files that made them have changed since.${whose}`,
    command: commandOf(study),
  };
}

const SOLVERS = "string_agg(distinct solver, ', ' order by solver) as solvers";

/** A tally for each value that a fact about the runs takes. */
type FactTally = Tally & {
  readonly fact: "freshness" | "fallback" | "cpu" | "memoryLimit";
  readonly value: string;
};

/** Few runs have such a metric, so the JSON is parsed only where its name occurs. */
function rareMetric(name: string): string {
  return `if(contains(metrics::varchar, '"${name}"'), metrics ->> '${name}', null) as "${name}"`;
}

function factsSql(experiment: string): string {
  return `
    with kinds as (
      select solver, freshness, machine, ${rareMetric("fallback")}, ${rareMetric("memoryLimit")}, count(*) as runs
      from settled_runs where experiment = ${literal(experiment)} group by all
    )
    select fact, value, sum(runs) as runs, ${SOLVERS}
    from (select solver, runs, freshness, fallback, "memoryLimit", machine ->> 'cpu' as cpu from kinds)
    unpivot (value for fact in (freshness, fallback, "memoryLimit", cpu)) group by all order by all`;
}

/** The study's runs must be settled. */
export async function noticesOf(snapshot: Snapshot, study: Study): Promise<Notice[]> {
  const tallies = await snapshot.rows<FactTally>(factsSql(study.name));
  const talliesOf = (wanted: FactTally["fact"]): FactTally[] => tallies.filter(({ fact }) => fact === wanted);
  const [current, verified, stale] = ["current", "verified", "stale"].map((freshness) =>
    talliesOf("freshness").find(({ value }) => value === freshness),
  );
  const notices = stale === undefined ? [] : [staleNotice(study, stale)];
  if (verified !== undefined) {
    const which =
      current === undefined && stale === undefined
        ? "These runs"
        : `${plural(verified.runs, "run")} of ${verified.solvers}`;
    notices.push({
      kind: "verified",
      text: `${which} came from other code, and are only verified: today's gave the same counts on a sample. Their times are the other code's. \`--fresh\` makes them again.`,
    });
  }
  for (const { value, runs, solvers } of talliesOf("fallback"))
    notices.push({
      kind: "fallback",
      text: `In ${plural(runs, "run")}, ${solvers} fell back to another algorithm: ${value}.`,
    });
  const unlimited = talliesOf("memoryLimit").find(({ value }) => value === "not enforced");
  return [...notices, ...machineNotices(talliesOf("cpu"), unlimited)];
}

function machineNotices(processors: readonly FactTally[], unlimited: Tally | undefined): Notice[] {
  const notices: Notice[] = [];
  if (processors.length > 1) {
    const shares = processors.map(({ value, runs }) => `${plural(runs, "run")} on ${value}`).join("; ");
    notices.push({
      kind: "timing",
      text: `These runs were made on different processors (${shares}). Their times, and what they reached within a time limit, cannot be compared fairly.`,
    });
  }
  if (unlimited !== undefined)
    notices.push({
      kind: "memory",
      text: `memoryMb was not enforced in ${plural(unlimited.runs, "run")} of ${unlimited.solvers}, since memory is measured only where there is /proc, as on Linux.`,
    });
  return notices;
}

/** For each experiment with stale runs that a query may show, its notice. A query that names experiments shows only those. */
export async function staleNoticesFor(snapshot: Snapshot, sql: string): Promise<Map<string, Notice[]>> {
  const notices = new Map<string, Notice[]>();
  if (!/runs|run_history|claim|statements|trajectories|verdict|measured/i.test(sql)) return notices;
  const stored = [...new Set(snapshot.builds.map(({ experiment }) => experiment))];
  const named = stored.filter((name) => sql.includes(literal(name)));
  const isOnlyNamed = named.length > 0 && !/<>|!=|\bnot\b[\s(]*(in|experiment)\b/i.test(sql);
  const suspects = snapshot.builds.filter(
    ({ experiment, freshness }) => freshness === "stale" && (!isOnlyNamed || named.includes(experiment)),
  );
  if (suspects.length === 0) return notices;
  const tallies = await snapshot.rows<Tally & { experiment: string }>(`
    select experiment, count(*) as runs, ${SOLVERS} from latest_attempts join stored_freshness using (build)
    where experiment in (${[...new Set(suspects.map(({ experiment }) => literal(experiment)))]}) and freshness = 'stale'
    group by experiment order by experiment`);
  for (const study of await storedStudies(snapshot, [], {
    only: tallies.map(({ experiment }) => experiment),
    isLenient: true,
  }))
    notices.set(
      study.name,
      tallies.filter(({ experiment }) => experiment === study.name).map((tally) => staleNotice(study, tally)),
    );
  return notices;
}
