import type { TableOutput } from "../experiment/output-schema.ts";
import { PAR2, PRIMAL_INTEGRAL, SOLVED_BY_FAMILY, TIMES, VIRTUAL_BEST } from "./comparison-tables.ts";

export interface StandardTable extends Pick<TableOutput, "best"> {
  readonly title: string;
  readonly caption: string;
  /** A table with a column for each solver needs their names. */
  readonly query: string | ((solvers: readonly string[]) => string);
}

/** The tables that an experiment can ask for by name. */
export const STANDARD_TABLES: Record<NonNullable<TableOutput["use"]>, StandardTable> = {
  par2: { ...PAR2, best: { solved: "max", PAR2: "min" } },
  solved: SOLVED_BY_FAMILY,
  "primal-integral": { ...PRIMAL_INTEGRAL, best: { "primal integral, s": "min" } },
  "virtual-best": VIRTUAL_BEST,
  times: TIMES,
  bounds: {
    title: "Both bounds",
    caption: "A row is a run. In a maximisation the proved bound is the upper one.",
    query: `select instance, solver, status, lower_bound as "proved bound", cost as "best solution"
      from runs order by instance, solver, replicate`,
  },
  summary: {
    title: "Summary",
    caption:
      "Means are over the runs that finished, and stopped runs are counted beside them. A count that a solver does not report is blank.",
    query: `select solver, count(*) as runs, count(*) filter (solved) as solved, count(*) filter (stopped) as stopped,
      round(avg(nodes) filter (not stopped)) as "mean nodes", round(avg(checks) filter (not stopped)) as "mean checks",
      round(avg(cpu_seconds) filter (not stopped), 6) as "mean CPU seconds"
      from runs group by solver order by solver`,
  },
  misses: {
    title: "How often each solver misses the optimum, and by how much",
    caption:
      "A miss is a run that finished without the optimum. Gaps are over the misses that have a solution. " +
      "Checks are a geometric mean over the runs that report them and did not crash. Stopped runs make it a lower bound.",
    query: `select solver, count(*) filter (stopped) as stopped, count(*) filter (not stopped) as finished,
      count(*) filter (audit = 'suboptimal') as missed,
      round(100 * count(*) filter (audit = 'suboptimal') / nullif(count(*) filter (not stopped), 0), 1) as "missed (%)",
      count(*) filter (audit = 'suboptimal' and cost is null) as "with no solution",
      round(avg(abs(cost - optimum)) filter (audit = 'suboptimal'), 2) as "mean gap",
      round(max(abs(cost - optimum)) filter (audit = 'suboptimal'), 2) as "largest gap",
      if(bool_or(stopped), '≥ ', '') || format('{:.2e}', geomean(case when status = 'error' then null when checks < 1 then 1 else checks end)) as checks
      from runs group by solver order by solver`,
  },
};
