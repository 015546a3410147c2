// Claims ask hundreds of questions of one experiment's runs. What each would work out again is worked out once, here.
import { digest } from "../experiment/fingerprint.ts";
import type { ParamTypes } from "../experiment/plan.ts";
import { literal } from "./sql-text.ts";
import { PART_CODES } from "./views.ts";

/** What makes two runs meet one problem. Runs from format 1 have no checksum of their network, so their file's serves. */
const PROBLEM_ID = "coalesce(problem, contents, instance_key)";

/** Judging sorts and counts problems again and again, which is quickest if they are numbers, and come in order. */
const PROBLEM_NUMBER = `hash(${PROBLEM_ID})::double`;

/** SQL for what is derived from a run: its problem, and each of its parameters in their order. */
export interface DerivedColumns {
  readonly problemId: string;
  readonly params: readonly string[];
}

/** As they are worked out from `planned_runs` or `settled_runs`. */
export function computedColumns(paramTypes: ParamTypes): DerivedColumns {
  const params = Object.entries(paramTypes).map(([param, type]) => `(params ->> ${literal(param)})::${type}`);
  return { problemId: PROBLEM_ID, params };
}

/** As the study's own table holds them. DuckDB can test a plain column while it scans, which it cannot do with a cast. */
export function keptColumns(paramTypes: ParamTypes): DerivedColumns {
  return { problemId: "_problem_id", params: Object.keys(paramTypes).map((_, at) => `_param_${at}`) };
}

/**
 * Makes `settled_runs` from these experiments' runs.
 * `part_codes` serves only to tell builds apart, so it keeps just the parts whose code is not the same in all of them.
 */
export function createSettledRuns(experiments: readonly string[]): string {
  const isWanted = `experiment in (${experiments.map(literal)})`;
  return `
    create or replace table settled_runs as
    with entries as (
      select experiment, build as _build, unnest(${PART_CODES}) as entry from stored_builds where ${isWanted}
    ), changed as (
      select _build, list(entry order by entry) as part_codes
      from (from entries qualify count(distinct entry) over (partition by experiment, split_part(entry, '=', 1)) > 1)
      group by _build
    )
    select * exclude (_build)
    from (select * exclude (part_codes) from planned_runs where ${isWanted}) left join changed using (_build)
    order by experiment, ${PROBLEM_NUMBER}, run_id`;
}

/** Each experiment has a table of its own, so that two can be judged at once. */
export function studyRunsOf(experiment: string): string {
  return `study_runs_${digest(experiment)}`;
}

/** Makes that table from one experiment's settled runs, in their order. */
export function createStudyRuns(experiment: string, paramTypes: ParamTypes): string {
  const paths = Object.keys(paramTypes).map((param) => literal(param));
  // Asking for all the parameters at once parses their JSON only once.
  const own = `select *, params ->> [${paths}]::varchar[] as _texts from settled_runs where experiment = ${literal(experiment)}`;
  const kept = keptColumns(paramTypes);
  const derived = [
    `${PROBLEM_NUMBER} as ${kept.problemId}`,
    // An imported plan may give a wrong type, which must not stop the claims that do not use that parameter.
    ...Object.values(paramTypes).map(
      (type, at) => `try_cast(_texts[${at + 1}] as ${type}) as ${kept.params[at]}`,
    ),
  ];
  return `create or replace table ${studyRunsOf(experiment)} as select * exclude (_texts), ${derived.join(", ")} from (${own})`;
}
