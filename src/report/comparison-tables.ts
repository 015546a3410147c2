// The tables by which the field compares solvers.
import { identifier, literal } from "../store/sql-text.ts";
import { comparedRuns, gapSteps, OUTCOMES } from "./compared-runs.ts";

const COMPARED = comparedRuns("cpu_seconds");
const ONLY_SHARED = "Only instances that every solver has been run on are counted.";
const HALF_SOLVED = "An instance that was run with several seeds is solved if half of its runs are.";
const MEAN_PAR2 = "if(count(par2) = count(*), round(avg(par2), 6), null)";

export const PAR2 = {
  title: "PAR2: mean CPU seconds, with twice the limit for an unsolved run",
  caption: `Seeds are averaged first. A score is blank if an unsolved run had no time limit. ${HALF_SOLVED} ${ONLY_SHARED}`,
  query: `with ${COMPARED}, ${OUTCOMES}
    select solver, count(*) as instances, count(*) filter (solved) as solved, ${MEAN_PAR2} as "PAR2"
    from outcomes group by solver order by "PAR2", solved desc, solver`,
};

export const SOLVED_BY_FAMILY = {
  title: "Instances solved, by family",
  caption: `${HALF_SOLVED} ${ONLY_SHARED}`,
  query: (solvers: readonly string[]): string => {
    const counts = solvers.map(
      (solver) => `sum(solved::integer) filter (solver = ${literal(solver)}) as ${identifier(solver)}`,
    );
    return `with ${COMPARED}, ${OUTCOMES}
      select if(grouping(outcomes.family) = 1, 'all', outcomes.family::varchar) as family,
        count(distinct instance) as instances, ${counts}
      from outcomes group by rollup (outcomes.family) order by grouping(outcomes.family), outcomes.family`;
  },
};

export const TIMES = {
  title: "CPU seconds on each instance",
  caption: `A blank is an unsolved instance. ${HALF_SOLVED} Its time is then the median run's. ${ONLY_SHARED}`,
  query: (solvers: readonly string[]): string => {
    const times = solvers.map(
      (solver) =>
        `round(any_value(effort) filter (solved and solver = ${literal(solver)}), 3) as ${identifier(solver)}`,
    );
    return `with ${COMPARED}, ${OUTCOMES} select instance, ${times} from outcomes group by outcomes.instance order by outcomes.instance`;
  },
};

export const PRIMAL_INTEGRAL = {
  title: "Primal integral: the gap to the best known cost, summed over CPU time",
  caption:
    "The gap is that of Berthold (2013), and is 1 until a run has a solution. It is summed up to the time limit, or with no limit " +
    "to the end of the instance's longest run. Seeds are averaged first. An untraced run has only its final cost, so its integral " +
    `is an upper bound. Instances with no known solution are left out. ${ONLY_SHARED}`,
  query: `with ${COMPARED}, ${gapSteps("cpu_seconds")}, horizons as (
      select *, coalesce(time_limit, max(effort) over (partition by instance)) as horizon from gapped
    ), integrals as (
      select solver, instance, seeds, horizon, not is_traced and count(fall) > 0 as is_untraced,
        horizon - coalesce(sum(fall * greatest(0, horizon - time)), 0) as integral
      from horizons left join falls using (run_id) group by run_id, solver, instance, seeds, horizon, is_traced
    )
    select solver, count(distinct instance) as instances,
      round(sum(integral / seeds) / count(distinct instance), 6) as "primal integral, s",
      round(100 * sum(integral / nullif(horizon, 0) / seeds) / count(distinct instance), 4) as "mean gap (%)",
      count(*) filter (is_untraced) as "untraced runs"
    from integrals where horizon is not null group by solver order by 3, solver`,
};

export const VIRTUAL_BEST = {
  title: "The virtual best solver, and what each solver adds to it",
  caption:
    "On each instance the virtual best has the least PAR2 of any solver, averaged over seeds, so it gains nothing from a lucky seed. " +
    `A solver is fastest where no other's median run is quicker. ${HALF_SOLVED} ${ONLY_SHARED}`,
  query: `with ${COMPARED}, ${OUTCOMES}, ranked as (
      select *, solved and effort = min(effort) over peers as is_fastest, solved and sum(solved::integer) over peers = 1 as is_alone
      from outcomes window peers as (partition by instance)
    ), listed as (
      select true as is_virtual, 'virtual best' as solver, bool_or(solved) as solved, min(par2) as par2,
        null as is_fastest, null as is_alone
      from outcomes group by instance
      union all select false, solver, solved, par2, coalesce(is_fastest, false), is_alone from ranked
    )
    select solver, count(*) as instances, count(*) filter (solved) as solved, sum(is_fastest::integer) as fastest,
      sum(is_alone::integer) as "solved by no other", ${MEAN_PAR2} as "PAR2"
    from listed group by is_virtual, solver order by is_virtual desc, "PAR2", solved desc, solver`,
};
