/**
 * Adds `audit`, `optimum` and `solved` to rows of stored_runs. A run's peers met the same network
 * in the same experiment, under the same code. Multiplying by `sign` makes every problem a minimisation.
 */
function audited(rows: string): string {
  return `
    with signed as (
      select *, case when maximise then -1 else 1 end as sign,
        status in ('optimal', 'infeasible') and cost_is_true is not false as is_proof
      from (${rows})
    ), peers as (
      select experiment, instance_key, code,
        least(min(sign * cost) filter (cost_is_true and quantified is not true), min(sign * known_high)) as best_found,
        min(sign * cost) filter (is_proof) as best_proved,
        count(distinct coalesce(cost, 'infinity')) filter (is_proof) as proved_answers,
        bool_or(status = 'infeasible') as is_proved_infeasible
      from signed group by all
    ), judged as (
      select signed.*,
        sign * case
          when known_low = known_high then sign * known_low
          when best_proved <= coalesce(best_found, best_proved) then best_proved
        end as optimum,
        case
          when not cost_is_true or cost < known_low or sign * lower_bound > best_found then 'wrong'
          when status = 'optimal' and (cost is null or sign * cost > best_found) then 'wrong'
          when status = 'infeasible' and best_found is not null then 'wrong'
          when is_proof and quantified and proved_answers > 1 then 'wrong'
          when status = 'optimal' and cost_is_true is null and sign * cost < best_found and proved_answers > 1 then 'wrong'
          when status = 'optimal' and cost_is_true is null and (best_found is null or sign * cost < best_found) then 'unchecked'
          when is_proof then 'ok'
          when status = 'unproven' and coalesce(sign * cost, 'infinity') > best_found then 'suboptimal'
          when status = 'unproven' and cost is null and is_proved_infeasible then 'ok'
          when status in ('unproven', 'limit') and cost_is_true and optimum is not null then 'ok'
          else 'unchecked'
        end as audit
      from signed join peers using (experiment, instance_key, code)
    )
    select * exclude (sign, is_proof),
      (status in ('optimal', 'infeasible') and audit <> 'wrong') or (status = 'unproven' and audit = 'ok') as solved
    from judged`;
}

const CONTRACT_COLUMNS =
  "run_id, experiment, profile, instance, params, replicate, seed, solver, status, cost, lower_bound, nodes, checks, cpu_seconds, wall_seconds, metrics, audit";

/** The columns of `runs`. A parameter with one of these names is not made a column of its own. */
export const RUNS_VIEW_COLUMNS: readonly string[] = [
  ...CONTRACT_COLUMNS.split(", "),
  "optimum",
  "solved",
  "stopped",
  "message",
];

const STOPPED = "status in ('limit', 'memory', 'error') as stopped";

const ESTIMATE_TEXT = `coalesce(
  if(estimate_is = 'the value', '', estimate_is || ' ') || format('{:,.12g}', printf('%.3g', estimate)::double), 'unknown')`;

/** The columns are renamed, or they would capture a caller's own `experiment` and `claim`. */
function ofOneClaim(expression: string): string {
  return `(select _text from (select experiment as _experiment, claim as _claim, ${expression} as _text from claims)
    where _experiment = of_experiment and _claim = of_claim)`;
}

/** The public views. They hold no data, and are made again whenever the database is written. */
export const CREATE_VIEWS = `
  create or replace view latest_plans as
    select * from stored_plans where (experiment, plan_id) in (
      select (experiment, arg_max(plan_id, (planned_at, plan_id))) from stored_plans group by experiment
    );

  create or replace view latest_attempts as
    select run_id, latest_plan, latest_profile, max(attempt) as attempt
    from (select unnest(run_ids) as run_id, plan_id as latest_plan, profile as latest_profile from latest_plans)
    join stored_runs using (run_id) group by all;

  create or replace view runs as
    select ${CONTRACT_COLUMNS}, optimum, solved, ${STOPPED}, message
    from (${audited("select stored_runs.*, latest_profile as profile from stored_runs join latest_attempts using (run_id, attempt)")});

  create or replace view run_history as
    select ${CONTRACT_COLUMNS}, optimum, solved, ${STOPPED}, message, solution, attempt, is_current, finished_at,
      code, versions, machine, setup, definition, plan_id, planned_at, run_count, param_types,
      instance_key, cost_is_true, maximise, quantified, known_low, known_high
    from (${audited(`
      select stored_runs.* replace (coalesce(latest_plan, plan_id) as plan_id), latest_plan is not null as is_current
      from stored_runs left join latest_attempts using (run_id, attempt)`)})
    left join (select plan_id, profile, definition, planned_at, run_count, param_types from stored_plans) using (plan_id);

  create or replace view claims as
    select experiment, unnest(claims, recursive := true) from stored_verdicts join latest_plans using (plan_id);

  create or replace macro verdict(of_experiment, of_claim) as ${ofOneClaim("verdict")};

  create or replace macro measured(of_experiment, of_claim) as ${ofOneClaim(ESTIMATE_TEXT)};

  create or replace view published as select * from stored_published;`;
