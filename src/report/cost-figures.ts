// Two figures of the costs at which runs ended, for instances that are too hard to compare by time.

import { runsFor } from "../analysis/metric.ts";
import type { RunSelection } from "../experiment/output-schema.ts";
import { InputError } from "../model/input-error.ts";
import type { Row } from "./chart.ts";
import { BY_SOLVER, condition, type Drawing, subtitle } from "./drawing.ts";
import { countedLine } from "./undrawn.ts";

const MOST_INSTANCES = 200;

/** The rows that `whyNot` finds no fault with, and a line that counts the others. */
function drawable(runs: readonly Row[], whyNot: (run: Row) => string | undefined): [Row[], string[]] {
  const instances = new Set(runs.map(({ instance }) => instance)).size;
  if (instances > MOST_INSTANCES)
    throw new InputError(
      `this figure shows each instance, and can show ${MOST_INSTANCES}. There are ${instances}, so keep fewer with \`where\``,
    );
  const reasons = runs.flatMap((run) => whyNot(run) ?? []);
  return [runs.filter((run) => whyNot(run) === undefined), countedLine("Not drawn", "run", reasons)];
}

function whyNoCost({ cost, audit }: Row): string | undefined {
  if (audit === "wrong") return "failed its audit";
  return cost === null ? "no solution" : undefined;
}

/** A panel for each instance, with a line from each run's proved bound to its best solution. */
export function boundsPlot(selection: RunSelection): Drawing {
  return {
    query: `select instance, solver, lower_bound, cost, audit
      from ${runsFor(selection.where)} where ${condition(selection)} order by all`,
    draw(runs) {
      const [rows, lost] = drawable(runs, whyNoCost);
      const cost = { type: "quantitative", title: "Cost", axis: { tickCount: 3 } };
      const spec = {
        width: 260,
        height: { step: 24 },
        encoding: { y: { field: "solver", title: null }, color: { field: "solver", legend: null } },
        layer: [
          {
            mark: { type: "rule", strokeWidth: 3 },
            encoding: { x: { ...cost, field: "lower_bound" }, x2: { field: "cost" } },
          },
          {
            mark: { type: "point", filled: true, size: 70, opacity: 1 },
            encoding: { x: { ...cost, field: "cost" } },
          },
        ],
      };
      const facet = { field: "instance", type: "nominal", title: null };
      const note = "A line starts at the proved bound, and its dot is the best solution.";
      return {
        chart: { facet, columns: 2, spec, resolve: { scale: { x: "independent" } } },
        rows,
        note: subtitle([note, ...lost]),
      };
    },
  };
}

function whyNoRatio(run: Row): string | undefined {
  if (run.optimum === null) return "optimum not known";
  const isPositive = Number(run.cost) > 0 && Number(run.optimum) > 0;
  return whyNoCost(run) ?? (isPositive ? undefined : "cost or optimum not above zero");
}

/** Each run's cost as a multiple of the optimum, with a row for each instance. */
export function gapsPlot(selection: RunSelection): Drawing {
  return {
    query: `select instance, solver, cost, optimum, audit, if(stopped, 'stopped', 'finished') as ending
      from ${runsFor(selection.where)} where ${condition(selection)} order by all`,
    draw(runs) {
      const [kept, lost] = drawable(runs, whyNoRatio);
      const rows = kept.map((run) => ({ ...run, ratio: Number(run.cost) / Number(run.optimum) }));
      const encoding = {
        y: { field: "instance", type: "nominal", title: null, axis: { grid: true, tickBand: "extent" } },
        yOffset: { field: "solver", type: "nominal" },
        x: {
          field: "ratio",
          type: "quantitative",
          title: "Cost ÷ optimum",
          scale: { type: "log", padding: 12, nice: false },
        },
        color: BY_SOLVER,
        shape: {
          field: "ending",
          title: "Run",
          scale: { domain: ["finished", "stopped"], range: ["circle", "triangle-left"] },
        },
      };
      const mark = { type: "point", size: 40, strokeWidth: 1.5, opacity: 1 };
      return { chart: { width: 420, height: { step: 7 }, mark, encoding }, rows, note: subtitle(lost) };
    },
  };
}
