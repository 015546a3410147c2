import { writeOrRefuse } from "./database.ts";
import type { Snapshot } from "./snapshot.ts";
import { literal } from "./sql-text.ts";
import { rowObjects } from "./table.ts";

/** Each field that is given narrows the choice. With `run` or `where`, runs go and their plans stay. */
export interface Choice {
  readonly experiments: readonly string[];
  readonly profile?: string;
  readonly plan?: string;
  readonly run?: readonly string[];
  readonly where?: string;
}

export interface Doomed {
  readonly plans: readonly { plan_id: string; experiment: string; profile: string; planned_at: string }[];
  /** One row for each experiment and solver. A run is its id and its attempt, with a space between. */
  readonly runs: readonly { experiment: string; solver: string; keys: string[] }[];
}

const RUN_KEY = "run_id || ' ' || attempt";

function listOf(texts: readonly string[]): string {
  return `(select unnest(from_json(${literal(JSON.stringify(texts))}, '["varchar"]')))`;
}

/** What the choice would remove. A run that another plan also has stays when a plan goes. */
export async function findDoomed(
  snapshot: Snapshot,
  { experiments, profile, plan, run, where }: Choice,
): Promise<Doomed> {
  const isChosen = `experiment in ${listOf(experiments)}`;
  const chosenPlans = `from stored_plans where ${isChosen}
    and ${profile === undefined ? "true" : `profile = ${literal(profile)}`} and starts_with(plan_id, ${literal(plan ?? "")})`;
  const membersOf = (test: string): string =>
    `(select run_id from stored_members where ${isChosen} and plan_id ${test} (select plan_id ${chosenPlans}))`;
  const isWhole = profile === undefined && plan === undefined;
  const isOfRuns = run !== undefined || where !== undefined;
  const conditions = [
    isChosen,
    isWhole ? "true" : `run_id in ${membersOf("in")}`,
    isWhole || isOfRuns ? "true" : `run_id not in ${membersOf("not in")}`,
    run?.map((id) => `starts_with(run_id, ${literal(id)})`).join(" or ") ?? "true",
  ];
  const runs = await snapshot.query(
    `with chosen as (from run_history where ${conditions.map((condition) => `(${condition})`).join(" and ")})
    select experiment, solver, list(${RUN_KEY}) as keys from chosen where (${where ?? "true"}\n) group by all order by all`,
    "--where",
  );
  return {
    plans: isOfRuns
      ? []
      : await snapshot.rows(
          `select plan_id, experiment, profile, planned_at ${chosenPlans} order by experiment, planned_at`,
        ),
    runs: rowObjects(runs) as unknown as Doomed["runs"],
  };
}

/** Removes exactly what was found, in one transaction. The journals must have been taken in. */
export async function removeDoomed(results: string, { plans, runs }: Doomed): Promise<void> {
  const planIds = listOf(plans.map(({ plan_id }) => plan_id));
  await writeOrRefuse(results, "try again", async (connection) => {
    await connection.run(`
      delete from stored_runs where ${RUN_KEY} in ${listOf(runs.flatMap(({ keys }) => keys))};
      delete from stored_members where plan_id in ${planIds};
      delete from stored_verdicts where plan_id in ${planIds};
      delete from stored_plans where plan_id in ${planIds};
      delete from stored_builds where build not in (select build from stored_runs);
      delete from stored_checks where build not in (select build from stored_builds);`);
  });
}
