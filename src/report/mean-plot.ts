// The plot of means: a point and its interval for each solver, x and panel.
import { type AtLimit, atLimit, type Columns, floorOf, runsFor } from "../analysis/metric.ts";
import { type Bounds, type Estimate, estimate, type Observation } from "../analysis/statistics/estimate.ts";
import { groupBy } from "../experiment/group-by.ts";
import type { Plot } from "../experiment/output-schema.ts";
import type { Source } from "../experiment/schema.ts";
import { spellNonFinite } from "../store/json-text.ts";
import type { Value } from "../store/table.ts";
import type { Row } from "./chart.ts";
import { condition, type Drawing, PROBLEM, subtitle } from "./drawing.ts";
import { inExperimentOrder } from "./experiment-order.ts";
import { meanChart } from "./mean-chart.ts";
import { countedLine, NOT_POSITIVE, whyUndrawable } from "./undrawn.ts";

/** An interval is cut where it passes this many times the largest value. */
const FURTHEST_REACH = 10;

const HOLLOW: Readonly<Record<AtLimit, string>> = {
  "a lower bound": "so it is only a lower bound",
  "0 or 1": "so it is only a lower bound",
  final: "at the values that they had reached",
  unknown: "which it leaves out",
};

/** The reason for each run that is in no mean, each point that is not drawn, and each interval that is cut. */
interface Losses {
  readonly runs: string[];
  readonly points: string[];
  readonly intervals: string[];
}

export function meanPlot(plot: Plot, columns: Columns = {}, sources: readonly Source[] = []): Drawing {
  const { x, y, panel = "null", where } = plot;
  const kind = atLimit(y, columns);
  return {
    query: `select solver, ${x} as x, ${panel} as panel, (${y})::double as y, stopped, status = 'error' as crashed, ${PROBLEM},
      params::varchar as cell
      from ${runsFor(x, y, panel, where)} where ${condition(plot)} order by all`,
    draw(runs) {
      const losses: Losses = { runs: [], points: [], intervals: [] };
      const groups = groupBy(runs, (run) => JSON.stringify([run.solver, run.x, run.panel], spellNonFinite));
      const isPercentage =
        runs.some((run) => run.y === 100) && runs.every((run) => [0, 100, null].includes(run.y as number));
      const points = groups.flatMap((group) => summarise(group, plot, kind, isPercentage, losses));
      const lines = [
        ...(points.some((point) => point.low !== null)
          ? ["Means over distinct problems, with 95% intervals."]
          : []),
        ...(points.some((point) => point.stopped)
          ? [`A hollow point has stopped runs, ${HOLLOW[kind]}.`]
          : []),
        ...(points.some((point) => point.at_limit)
          ? ["It has no line if half of its runs or more were stopped."]
          : []),
        ...countedLine("Left out of the means", "run", losses.runs),
        ...countedLine("Not drawn", "point", losses.points),
        ...countedLine("Cut short", "interval", losses.intervals),
      ];
      const orderOf = (field: string): Value[] =>
        inExperimentOrder(runs, field, sources).filter((value) =>
          points.some((point) => point[field] === value),
        );
      return {
        chart: meanChart(plot, points, orderOf("x"), orderOf("panel")),
        rows: points,
        note: subtitle(lines),
      };
    },
  };
}

/** Why a run has no part in a mean, if it has none. An infinite value has its part, and makes the mean infinite. */
function whyLeftOut({ y, stopped, crashed }: Row, kind: AtLimit, hasValues: boolean): string | undefined {
  if (crashed && kind !== "0 or 1") return "crashed";
  if (stopped && kind === "unknown") return "stopped";
  // A killed run did no less than nothing, which keeps the mean a lower bound if the solver counts at all.
  if (y === null) return stopped && kind === "a lower bound" && hasValues ? undefined : "no value";
  return Number.isNaN(y) ? "NaN" : undefined;
}

/** Values that are all 0 or 100 get the interval of a share, which stays between the two. */
function percentage(values: readonly Observation[]): Estimate {
  const scaled = ({ low, high }: Bounds, by: number): Bounds => ({ low: low * by, high: high * by });
  const shares = values.map((one) => ({ ...one, ...scaled(one, 1 / 100) }));
  const { value, interval, problems } = estimate(shares, "mean");
  return { value: scaled(value, 100), interval: interval && scaled(interval, 100), problems };
}

/** One point. Stopped runs count the effort that they had made, which makes the mean a lower bound with no interval. */
function summarise(
  group: readonly Row[],
  plot: Plot,
  kind: AtLimit,
  isPercentage: boolean,
  losses: Losses,
): Row[] {
  const [{ solver, x, panel }] = group;
  const hasValues = group.some((run) => run.y !== null);
  const reasons = group.map((run) => whyLeftOut(run, kind, hasValues));
  const values = group
    .filter((_, at) => reasons[at] === undefined)
    .map(({ y, problem }) => ({ low: Number(y), high: Number(y), problem: String(problem), cell: "" }));
  const { value, interval, problems } = isPercentage ? percentage(values) : estimate(values, "mean");
  // On a log axis a count below one is drawn as one, as it is taken in a ratio.
  const floor = plot.log && floorOf(plot.y) === 1 ? 1 : -Infinity;
  const mean = Math.max(floor, value.low);
  const whyNot =
    whyUndrawable(x) ??
    (values.length === 0 ? reasons[0] : whyUndrawable(mean)) ??
    (plot.log && mean <= 0 ? NOT_POSITIVE : undefined);
  if (whyNot !== undefined) {
    losses.points.push(whyNot);
    return [];
  }
  for (const reason of reasons) if (reason !== undefined) losses.runs.push(reason);

  const stopped = group.filter((run) => run.stopped).length;
  const isWhole = stopped === 0 || kind === "final";
  const ends =
    isWhole && interval !== undefined && Number.isFinite(interval.high - interval.low) ? interval : undefined;
  const drawable = (end: number): number => Number(Math.max(floor, end).toPrecision(6));
  let [low, high]: (number | null)[] = [null, null];
  if (ends !== undefined) {
    // A few skewed values can give an interval that would flatten the rest of the plot, and a log axis has no zero.
    const reach =
      FURTHEST_REACH * values.reduce((most, run) => Math.max(most, Math.abs(run.high)), 0) || Infinity;
    const least = plot.log && ends.low <= 0 ? mean / FURTHEST_REACH : -reach;
    if (ends.low < least || ends.high > reach) losses.intervals.push("too long to draw");
    low = drawable(Math.max(ends.low, least, kind === "a lower bound" ? 0 : -Infinity));
    high = drawable(Math.min(ends.high, reach));
  }
  const is_bound = kind === "a lower bound" && stopped > 0;
  // The mean of mostly stopped runs tells more of the limit than of the solver. Its line would flatten, and look like a win.
  const at_limit = is_bound && 2 * stopped >= group.length;
  return [
    {
      solver,
      x,
      panel,
      mean: drawable(mean),
      low,
      high,
      runs: group.length,
      problems,
      stopped,
      is_bound,
      at_limit,
    },
  ];
}
