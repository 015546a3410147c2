// The gap to the best known cost, against time.
import { floorOf } from "../analysis/metric.ts";
import { groupBy } from "../experiment/group-by.ts";
import type { Anytime } from "../experiment/output-schema.ts";
import type { Row, Spec } from "./chart.ts";
import { comparedRuns, gapSteps, UNMET } from "./compared-runs.ts";
import { AXIS_TITLES, type Drawing, subtitle } from "./drawing.ts";
import { logAxis } from "./log-axis.ts";
import { leftOutLine, stepCurves, thinnedSteps } from "./step-curves.ts";
import { plural } from "./text.ts";

/** The axis is linear below about this percentage and logarithmic above, so it shows both zero and small gaps. */
const SMALL_GAP = 0.1;
const GAP_AXIS = {
  field: "gap",
  type: "quantitative",
  title: "Mean gap to the best known cost (%)",
  scale: { type: "symlog", constant: SMALL_GAP, domain: [0, 100], nice: false, padding: 6 },
  axis: { values: [0, 0.1, 0.3, 1, 3, 10, 30, 100], labelExpr: "datum.value" },
};

export function anytimePlot(anytime: Anytime): Drawing {
  const { metric } = anytime;
  const horizon = metric === "cpu_seconds" ? "greatest(time_limit, effort)" : "effort";
  return {
    // Each solver has one row with no time, for its counts, and a row for each time at which its mean gap fell.
    query: `with ${comparedRuns(metric, anytime)}, ${gapSteps(metric)}
      select solver, null as time, null as fall, count(distinct instance) as instances, max(${horizon}) as horizon,
        count(effort) > 0 or bool_or(run_id in (select run_id from falls)) as has_clock, max(seeds) as seeds,
        count(*) filter (not is_traced and run_id in (select run_id from falls)) as untraced,
        count(*) filter (audit = 'wrong') as wrong, ${UNMET} as unmet,
        (select count(distinct instance) from compared) - count(distinct instance) as with_no_best
      from gapped group by solver
      union all by name
      select solver, time, sum(fall / seeds) as fall from gapped join falls using (run_id) where fall <> 0 group by solver, time
      order by solver, time nulls first`,
    draw(found) {
      const bySolver = groupBy(found, ({ solver }) => String(solver));
      const times = found.flatMap(({ time }) => (time === null ? [] : Number(time)));
      const end = found.reduce((most, { time, horizon }) => Math.max(most, Number(time ?? horizon)), 0) || 1;
      const first = times.reduce((least, time) => (time > 0 ? Math.min(least, time) : least), end);
      const start = Math.max(floorOf(metric) ?? 0, first / 2);
      const rows = bySolver.filter(([own]) => own.has_clock).flatMap((own) => curve(own, start, end));
      const x = { field: "time", type: "quantitative", title: AXIS_TITLES[metric], ...logAxis([start, end]) };
      const chart: Spec = stepCurves(x, GAP_AXIS);
      return {
        chart,
        rows,
        note: subtitle(
          notes(
            bySolver.map(([counts]) => counts),
            metric,
          ),
        ),
      };
    },
  };
}

function curve([{ solver, instances }, ...falls]: readonly Row[], start: number, end: number): Row[] {
  let fallen = 0;
  const gap = (): number => Math.max(0, Number((100 * (1 - fallen / Number(instances))).toFixed(9)));
  const steps = [{ solver, time: start, gap: gap() }];
  for (const { time, fall } of falls) {
    fallen += Number(fall);
    steps.push({ solver, time: Math.max(start, Number(time)), gap: gap() });
  }
  return thinnedSteps([...steps, { solver, time: end, gap: gap() }], "time");
}

function notes(counts: readonly Row[], metric: string): string[] {
  if (counts.length === 0) return ["No instance has a known solution and a run of every solver."];
  const total = (field: string): number => counts.reduce((sum, row) => sum + Number(row[field]), 0);
  const [{ instances, unmet, with_no_best }] = counts;
  const clockless = counts.filter((row) => !row.has_clock).map(({ solver }) => solver);
  return [
    `Mean over ${plural(Number(instances), "instance")}. A run's gap is 100% until it has a solution.`,
    ...(total("seeds") > counts.length ? ["Runs with several seeds are averaged first."] : []),
    ...(total("untraced") > 0
      ? [
          `Only the final cost is known for ${plural(total("untraced"), "run")}, so the gap may have fallen sooner.`,
        ]
      : []),
    ...(total("wrong") > 0
      ? [`The gap stays at 100% for ${plural(total("wrong"), "run")} that failed the audit.`]
      : []),
    ...(clockless.length > 0 ? [`No ${metric} reported: ${clockless.join(", ")}.`] : []),
    ...leftOutLine(unmet, Array(Number(with_no_best)).fill("no known solution")),
  ];
}
