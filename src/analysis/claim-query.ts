import type { Claim } from "../experiment/output-schema.ts";
import { literal } from "../store/sql-text.ts";
import { scoped } from "./scope.ts";
import type { Study } from "./study.ts";

/** The metrics that only grow while a run goes on, each with the least amount that can be told from none. */
const EFFORT_FLOORS: Readonly<Record<string, number>> = {
  nodes: 1,
  checks: 1,
  cpu_seconds: 1e-6,
  wall_seconds: 1e-6,
};

export function isEffort(metric: string): boolean {
  return Object.hasOwn(EFFORT_FLOORS, metric);
}

/** The SQL that gives a claim its values. */
export function claimQuery(study: Study, claim: Claim): string {
  return scoped(study, claim.compare === undefined ? (claim.query ?? "") : pairedQuery(claim, claim.compare));
}

/** One row for each instance that both solvers ran. A stopped run would have gone on for any time more. */
function pairedQuery(
  { metric, ratio, where = "true", solvedOnly, trend }: Claim,
  [one, other]: readonly string[],
): string {
  const isRatio = ratio !== undefined;
  const floor = isRatio && isEffort(metric) ? EFFORT_FLOORS[metric] : undefined;
  const value = floor === undefined ? `(${metric})::double` : `greatest(${metric}, ${floor})::double`;
  const unknown = isRatio ? "0" : "'-infinity'";
  const least = isEffort(metric) ? `coalesce(${value}, 0)` : unknown;
  const operator = isRatio ? "/" : "-";
  return `with bounded as (
  select instance, replicate, params, solver,${trend === undefined ? "" : ` ${trend} as x,`}
    case when stopped then ${least} else ${value} end as low,
    case when stopped then 'infinity' else ${value} end as high,
    ${solvedOnly ? "solved or stopped" : "true"} as counts
  from runs where ${where}
)
select instance, a.params as cell,${trend === undefined ? "" : " a.x,"}
  case when a.counts and b.counts then a.low ${operator} b.high end as low,
  case when a.counts and b.counts then a.high ${operator} b.low end as high
from bounded as a join bounded as b using (instance, replicate)
where a.solver = ${literal(one)} and b.solver = ${literal(other)}`;
}
