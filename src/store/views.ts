/** Few runs have one, so the JSON is parsed only where the name occurs. */
const ROUNDING_GAP = `if(contains(metrics::varchar, '"rounding_gap"'), try_cast(metrics ->> 'rounding_gap' as double), null)`;

/** Known bounds that are this close stand for an optimum that is known to a few decimals. */
const NARROW_RANGE = 0.01;

/**
 * Adds `audit`, `optimum` and `solved` to rows of stored_runs. A run's peers met the same network in the same
 * experiment, and agree with it on `peerKeys`. Multiplying by `sign` makes every problem a minimisation.
 * Where real costs were rounded, two proofs may differ by `gap`, and elsewhere it is zero.
 * Peers are a window, not a join, so that a query on one experiment reads only that experiment's rows.
 */
function audited(rows: string, peerKeys = "experiment, instance_key"): string {
  return `
    with signed as (
      select *, case when maximise then -1 else 1 end as sign,
        status in ('optimal', 'infeasible') and cost_is_true is not false as is_proof
      from (${rows})
    ), compared as (
      select *,
        coalesce(max(${ROUNDING_GAP}) over peers, 0) as gap,
        least(
          min(if(cost_is_true and quantified is not true, sign * cost, null)) over peers,
          min(sign * known_high) over peers
        ) as best_found,
        min(if(is_proof, sign * cost, null)) over peers as best_proved,
        min(if(is_proof, coalesce(cost, 'infinity'), null)) over peers as least_proof,
        max(if(is_proof, coalesce(cost, 'infinity'), null)) over peers as most_proof,
        bool_or(status = 'infeasible') over peers as is_proved_infeasible
      from signed window peers as (partition by ${peerKeys})
    ), judged as (
      select *,
        least_proof + gap < most_proof as do_proofs_differ,
        sign * case
          when known_low = known_high then sign * known_low
          when best_proved <= coalesce(best_found, best_proved) + gap then least(best_proved, best_found)
          when known_high - known_low < ${NARROW_RANGE} then sign * round((known_low + known_high) / 2, 6)
        end as optimum,
        case
          when not cost_is_true or cost < known_low - gap or sign * lower_bound > best_found then 'wrong'
          when status = 'optimal' and (cost is null or sign * cost > best_found + gap) then 'wrong'
          when status = 'infeasible' and best_found is not null then 'wrong'
          when is_proof and quantified and do_proofs_differ then 'wrong'
          when status = 'optimal' and cost_is_true is null and sign * cost < best_found - gap and do_proofs_differ then 'wrong'
          when status = 'optimal' and cost_is_true is null and (best_found is null or sign * cost < best_found - gap) then 'unchecked'
          when is_proof then 'ok'
          when status = 'unproven' and coalesce(sign * cost, 'infinity') > best_found + gap then 'suboptimal'
          when status = 'unproven' and cost is null and is_proved_infeasible then 'ok'
          when status in ('unproven', 'limit') and cost_is_true and optimum is not null then 'ok'
          else 'unchecked'
        end as audit
      from compared
    )
    select * exclude (sign, is_proof, best_found, best_proved, gap, least_proof, most_proof, do_proofs_differ, is_proved_infeasible),
      (status in ('optimal', 'infeasible') and audit <> 'wrong') or (status = 'unproven' and audit = 'ok') as solved,
      status in ('limit', 'memory', 'error') as stopped, sign * best_found as best_known
    from judged`;
}

/** The columns of `runs`. */
export const RUN_FIELDS =
  "run_id, experiment, profile, instance, params, replicate, seed, solver, status, cost, lower_bound, nodes, checks, " +
  "cpu_seconds, wall_seconds, metrics, audit, optimum, solved, stopped, message";

/** A parameter with one of these names is not made a column of its own. */
export const RUNS_VIEW_COLUMNS: readonly string[] = RUN_FIELDS.split(", ");

/** An entry "name=code" for each part of a row of stored_builds. In format 1, one code stood for the whole engine. */
export const PART_CODES =
  "coalesce([part || '=' || (parts -> part ->> 'code') for part in json_keys(parts)], ['core=' || code])";

const FRESHNESS = "coalesce(freshness, 'stale') as freshness";

/** A plan from before format 3 lists no folders, so there a file's folder is where it was when it was run. */
const FAMILY = "coalesce(folder, first_family) as family";
const JOIN_FAMILIES =
  "left join build_families using (build) left join planned_folders using (plan_id, instance)";

/** A run's points, and then its result where that adds to them. So a run that was stored with no points still has a row. */
const POINTS = `
  if(
    coalesce(cost, trajectory[-1].cost) is distinct from trajectory[-1].cost
      or coalesce(lower_bound, trajectory[-1].lower_bound) is distinct from trajectory[-1].lower_bound,
    list_append(trajectory, {
      cpu_seconds: greatest(cpu_seconds, trajectory[-1].cpu_seconds), checks: checks, nodes: nodes,
      cost: coalesce(cost, trajectory[-1].cost), lower_bound: coalesce(lower_bound, trajectory[-1].lower_bound)
    }),
    trajectory
  )`;

const ESTIMATE_TEXT = `coalesce(
  if(estimate_is = 'the value', '', estimate_is || ' ') || format('{:,.12g}', printf('%.3g', estimate)::double), 'unknown')`;

/** The columns are renamed, or they would capture a caller's own `experiment` and `claim`. */
function ofOneClaim(expression: string): string {
  return `(select _text from (select experiment as _experiment, claim as _claim, ${expression} as _text from claims)
    where _experiment = of_experiment and _claim = of_claim)`;
}

/** One claim's verdict and estimate, as text. */
export const CREATE_MACROS = `
  create or replace macro verdict(of_experiment, of_claim) as ${ofOneClaim("verdict")};
  create or replace macro measured(of_experiment, of_claim) as ${ofOneClaim(ESTIMATE_TEXT)};`;

/** What an experiment's SQL may name, the views that `scoped` builds on included. */
export const QUERIED_VIEWS = [
  ...["runs", "reading_runs", "run_history", "claims", "claim_readings", "statements", "published"],
  "trajectories",
  ...["planned_runs", "planned_readings", "settled_runs"],
];

/** The views hold no data, and are made again whenever the database is written. */
export const CREATE_VIEWS = `
  create or replace view latest_plans as
    select * from stored_plans qualify row_number() over (partition by experiment order by planned_at desc, plan_id desc) = 1;

  create or replace view latest_attempts as
    select stored_runs.* replace (members.plan_id as plan_id), profile, in_readings
    from stored_runs
    join stored_members as members using (experiment, run_id)
    join latest_plans on latest_plans.experiment = members.experiment and latest_plans.plan_id = members.plan_id
    anti join (select run_id, attempt from stored_runs where attempt > 1) as later
      on later.run_id = stored_runs.run_id and later.attempt > stored_runs.attempt;

  create or replace view build_families as
    select build, coalesce(generator, family, parse_filename(parse_dirpath(file))) as first_family
    from (
      select build, setup.origin ->> 'generator' as generator, setup.origin ->> 'catalogue' as catalogue, setup.origin ->> 'file' as file
      from stored_builds
    ) left join stored_families using (catalogue);

  create or replace view planned_folders as
    select plan_id, unnest(map_keys(each)) as instance, unnest(map_values(each)) as folder
    from (select plan_id, folders::map(varchar, varchar) as each from stored_plans);

  create or replace view planned_runs as
    select ${RUN_FIELDS}, ${FRESHNESS}, ${FAMILY}, in_readings, plan_id, machine, problem, instance_key,
      maximise as maximises, contents, part_codes, limit_seconds, best_known, trajectory is not null as is_traced, build as _build
    from (${audited("from latest_attempts")})
    left join stored_freshness using (build)
    ${JOIN_FAMILIES}
    left join (
      select build, setup.origin ->> 'contents' as contents,
        least(try_cast(setup.solver.limits.seconds as double), try_cast(setup.solver.limits.cpuSeconds as double)) as limit_seconds,
        ${PART_CODES} as part_codes
      from stored_builds
    ) using (build);

  -- It has no family, since that would capture the name in users' queries that say "as family ... group by family".
  create or replace view runs as
    select ${RUN_FIELDS}, freshness from planned_runs where in_readings is null or in_readings[1] = 0;

  create or replace view planned_readings as
    select experiment, unnest(each) as reading, unnest(range(len(each))) as reading_id
    from (select experiment, coalesce(readings, '[{}]')::json[] as each from latest_plans);

  create or replace view reading_runs as
    select ${RUN_FIELDS}, freshness, reading, family
    from planned_runs join planned_readings using (experiment)
    where in_readings is null or reading_id in in_readings;

  create or replace view run_history as
    with verified as (select build, list(code order by code) as verified_by from stored_checks where has_matched group by build)
    select ${RUN_FIELDS}, solution, attempt, is_current, finished_at,
      code, versions, machine, setup, definition, plan_id, planned_at, run_count, param_types,
      instance_key, cost_is_true, maximise, quantified, known_low, known_high,
      ${FRESHNESS}, verified_by, parts, problem, trajectory, readings, in_readings, ${FAMILY}, output
    from (
      select *, true as is_current from (${audited("select * exclude (profile) from latest_attempts")})
      union all by name
      select earlier.*, false as is_current, in_readings
      from (${audited("from stored_runs", "experiment, instance_key, coalesce(problem, code)")}) as earlier
      anti join latest_attempts using (experiment, run_id, attempt)
      left join stored_members using (experiment, plan_id, run_id)
    )
    left join stored_freshness using (build)
    left join verified using (build)
    ${JOIN_FAMILIES}
    left join (select * exclude (experiment, file, paths) from stored_plans) using (plan_id);

  create or replace view trajectories as
    select run_id, experiment, instance, solver, replicate, unnest(points, recursive := true), generate_subscripts(points, 1) as step
    from (
      select run_id, experiment, instance, solver, replicate, ${POINTS} as points
      from latest_attempts where in_readings is null or in_readings[1] = 0
    );

  create or replace view claims as
    select experiment, unnest(claims, recursive := true) from stored_verdicts join latest_plans using (plan_id);

  create or replace view claim_readings as
    select experiment, claim, reading, columns(* exclude (experiment, claim, reading))
    from (select experiment, unnest(claim_readings, max_depth := 2) from stored_verdicts join latest_plans using (plan_id));

  create or replace view statements as
    select experiment, unnest(statements, max_depth := 2) from stored_verdicts join latest_plans using (plan_id);

  ${CREATE_MACROS}

  create or replace view published as select * from stored_published;`;
