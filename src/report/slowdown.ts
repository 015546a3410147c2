// A grid of families and solvers, which shows each solver's effort as a multiple of one solver's. It suits an ablation.
import { type Columns, floored, floorOf, runsFor } from "../analysis/metric.ts";
import { plainMean } from "../analysis/plain-means.ts";
import { sampleOf } from "../analysis/statistics/sample.ts";
import { groupBy } from "../experiment/group-by.ts";
import type { Slowdown } from "../experiment/output-schema.ts";
import { literal } from "../store/sql-text.ts";
import type { Row } from "./chart.ts";
import { condition, type Drawing, subtitle } from "./drawing.ts";
import { countedLine, NOT_POSITIVE, whyUndrawable } from "./undrawn.ts";

/** Blue is quicker and orange is slower. The colours grow no stronger past these ratios. */
const COLOUR_SCALE = {
  type: "log",
  domain: [0.25, 1, 8],
  range: ["#56B4E9", "white", "#E69F00"],
  clamp: true,
  interpolate: "rgb",
};

/** `known` are the experiment's solvers, of which the first is the base unless the figure names another. */
export function slowdownGrid(slowdown: Slowdown, known: readonly string[], columns: Columns = {}): Drawing {
  const { metric, where, against = known[0] } = slowdown;
  const effort = floored(`(${metric})::double`, floorOf(metric, columns));
  const runsWhere = (test: string): string =>
    `(select family, instance, replicate, solver, stopped, status, ${effort} as effort from ${runsFor(metric, where)} where ${test})`;
  return {
    query: `select own.family, own.solver, instance, own.effort / base.effort as ratio, own.stopped,
        own.status = 'error' as crashed, base.stopped is not false as lacks_base
      from ${runsWhere(`(${condition(slowdown)}) and solver <> ${literal(against)}`)} as own
      left join ${runsWhere(`solver = ${literal(against)}`)} as base using (instance, replicate) order by all`,
    draw(runs) {
      const whyNot = ({ ratio, crashed, lacks_base }: Row): string | undefined => {
        if (lacks_base) return `${against} did not finish`;
        return crashed ? "crashed" : (whyUndrawable(ratio) ?? (Number(ratio) > 0 ? undefined : NOT_POSITIVE));
      };
      const kept = runs.filter((run) => whyNot(run) === undefined);
      const rows = groupBy(kept, ({ family, solver }) => JSON.stringify([family, solver])).map(cellOf);
      const encoding = {
        x: { field: "family", type: "nominal", title: null, axis: { labelAngle: -35 } },
        y: { field: "solver", type: "nominal", title: null, sort: known },
      };
      const colour = { field: "ratio", type: "quantitative", legend: null, scale: COLOUR_SCALE };
      const layer = [
        { mark: "rect", encoding: { color: colour } },
        { mark: "text", encoding: { text: { field: "label" } } },
      ];
      const lines = [
        `Geometric means of each solver's ${metric} ÷ that of ${against}.`,
        ...(kept.some((run) => run.stopped) ? ["A stopped run gives only a lower bound, marked ≥."] : []),
        ...countedLine(
          "Left out of the means",
          "run",
          runs.flatMap((run) => whyNot(run) ?? []),
        ),
      ];
      return {
        chart: { width: { step: 58 }, height: { step: 26 }, encoding, layer },
        rows,
        note: subtitle(lines),
      };
    },
  };
}

/** An instance's seeds are averaged first, so that it counts once. */
function cellOf(runs: readonly Row[]): Row {
  const ratios = runs.map(({ instance, ratio }) => ({
    low: Number(ratio),
    high: Number(ratio),
    problem: String(instance),
    cell: "",
  }));
  const ratio = Number(plainMean(sampleOf(ratios), "geometric mean").low.toPrecision(6));
  const [{ family, solver }] = runs;
  return {
    family,
    solver,
    ratio,
    label: `${runs.some((run) => run.stopped) ? "≥ " : ""}${ratio.toFixed(1)}`,
  };
}
