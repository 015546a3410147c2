// The statements that add rows to the tables. Journals, imports and the migration all use them.
// Each skips what is stored already, so doing one twice changes nothing.

/** Format 1 kept a run's timing only in its plan. */
const TIMING = "nullif(if(parts is null, planned_timing, setup -> 'timing'), 'null')";

/**
 * Adds the runs of a query, none of which may be stored yet. Their plans must be.
 * They are kept in order of experiment, so that a query on one experiment can pass over the others' blocks.
 */
export function insertRuns(query: string): string {
  const withBuilds = `
    select * exclude (planned_timing), ${TIMING} as timing,
      left(md5(concat_ws(' ', experiment, code, setup, timing)), 16) as build
    from (${query})
    left join (select plan_id, definition -> 'timing' as planned_timing from stored_plans) using (plan_id)`;
  return `
    insert into stored_builds by name
      select build, any_value(experiment) as experiment, any_value(code) as code, any_value(parts) as parts,
        any_value(setup) as setup, any_value(timing) as timing, bool_and(imported) as imported, min(finished_at) as since
      from (${withBuilds}) anti join stored_builds using (build) group by build;
    insert into stored_runs by name select * exclude (timing) from (${withBuilds}) order by experiment;`;
}

/** The query gives `experiment`, `plan_id`, `run_id` and `in_readings`. `stored` is where to look for those that are known. */
export function insertMembers(query: string, stored = "stored_members"): string {
  return `insert into stored_members by name
    select distinct on (experiment, plan_id, run_id) * from (${query})
    anti join ${stored} using (experiment, plan_id, run_id) order by experiment, plan_id, run_id;`;
}

export function insertChecks(query: string): string {
  return `insert into stored_checks by name select distinct * from (${query}) anti join stored_checks using (build, code, has_matched);`;
}

/** Keeps, for each plan, the latest of the stored row and the query's rows. */
export function keepLatest(table: string, time: string, query: string): string {
  return `
    create or replace temp table arriving as select distinct on (plan_id) * from (${query}) order by plan_id, ${time} desc;
    delete from ${table} as stored using arriving where stored.plan_id = arriving.plan_id and stored.${time} < arriving.${time};
    insert into ${table} by name select * from arriving anti join ${table} using (plan_id);
    drop table arriving;`;
}
