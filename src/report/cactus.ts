// The cactus plot: how many instances each solver solves within each amount of effort.
import { floorOf, runsFor } from "../analysis/metric.ts";
import { groupBy } from "../experiment/group-by.ts";
import type { Cactus } from "../experiment/output-schema.ts";
import type { Row } from "./chart.ts";
import { AXIS_TITLES, BY_SOLVER, condition, type Drawing, PROBLEM, subtitle } from "./drawing.ts";
import { logAxis } from "./log-axis.ts";
import { countedLine, NOT_POSITIVE, whyUndrawable } from "./undrawn.ts";

/** A curve needs no more points than it has pixels. */
const MOST_POINTS = 500;
/** With more points than the first number the markers shrink, and with more than the second they are left out. */
const MOST_LARGE_MARKERS = 200;
const MOST_MARKERS = 2000;
/** A log axis has no zero, so a time of zero is drawn as a microsecond. */
const LEAST_EFFORT = 1e-6;

/** One solver's curve. A problem that was run several times is solved at the effort within which half of its runs were. */
function cactusCurve(runs: readonly Row[], least: number, undrawn: string[]): Row[] {
  const solved = groupBy(runs, ({ problem }) => String(problem)).flatMap((repeats) => {
    const half = Math.ceil(repeats.length / 2);
    const finished = repeats.filter((run) => run.solved);
    if (finished.length < half) return [];
    const whyNot = ({ effort }: Row): string | undefined =>
      whyUndrawable(effort) ?? (Number(effort) < 0 ? NOT_POSITIVE : undefined);
    const efforts = finished.filter((run) => whyNot(run) === undefined).map((run) => Number(run.effort));
    if (efforts.length < half) {
      undrawn.push(finished.map(whyNot).find(Boolean) ?? "");
      return [];
    }
    const [{ solver, instance }] = repeats;
    return [
      { solver, effort: Math.max(least, efforts.sort((one, other) => one - other)[half - 1]), instance },
    ];
  });
  const step = Math.ceil(solved.length / MOST_POINTS);
  return solved
    .sort((one, other) => one.effort - other.effort)
    .map((row, at) => ({ ...row, solved_count: at + 1 }))
    .filter(({ solved_count }) => (solved.length - solved_count) % step === 0);
}

export function cactusPlot(cactus: Cactus): Drawing {
  const { metric, where } = cactus;
  const least = floorOf(metric) ?? LEAST_EFFORT;
  return {
    query: `select solver, instance, (${metric})::double as effort, solved, ${PROBLEM}
      from ${runsFor(metric, where)} where ${condition(cactus)} order by all`,
    draw(runs) {
      const undrawn: string[] = [];
      const rows = groupBy(runs, ({ solver }) => String(solver)).flatMap((own) =>
        cactusCurve(own, least, undrawn),
      );
      const hasRepeats =
        new Set(runs.map(({ solver, problem }) => `${problem} ${solver}`)).size < runs.length;
      const x = {
        field: "effort",
        type: "quantitative",
        title: AXIS_TITLES[metric] ?? metric,
        ...logAxis(rows.map((row) => Number(row.effort))),
      };
      const y = {
        field: "solved_count",
        type: "quantitative",
        title: "Instances solved",
        axis: { tickMinStep: 1 },
      };
      const line = { mark: { type: "line", interpolate: "step-after", strokeWidth: 1.5 } };
      const points = {
        mark: { type: "point", filled: true, size: rows.length > MOST_LARGE_MARKERS ? 12 : 40, opacity: 1 },
        encoding: { shape: BY_SOLVER },
      };
      const chart = {
        width: 520,
        height: 300,
        encoding: { x, y, color: BY_SOLVER },
        layer: rows.length > MOST_MARKERS ? [line] : [line, points],
      };
      const unseen = [...new Set(runs.map(({ solver }) => solver))].filter(
        (solver) => !rows.some((row) => row.solver === solver),
      );
      const lines = [
        "A run counts only if it finished with the optimum.",
        ...(hasRepeats ? ["A problem that was run several times counts once, at its median run."] : []),
        ...(unseen.length > 0 ? [`No points: ${unseen.join(", ")}.`] : []),
        ...countedLine("Not drawn", "point", undrawn),
      ];
      return { chart, rows, note: subtitle(lines) };
    },
  };
}
