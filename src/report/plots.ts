// The two charts that an experiment can ask for by name.
import { bootstrapInterval, estimateOf } from "../analysis/bootstrap.ts";
import { isEffort } from "../analysis/claim-query.ts";
import { groupBy } from "../experiment/group-by.ts";
import type { Cactus, Plot } from "../experiment/output-schema.ts";
import { literal } from "../store/sql-text.ts";
import type { Row, Spec } from "./chart.ts";

/** A query, and how to turn its rows into a chart and its data. */
export interface Drawing {
  readonly query: string;
  draw(rows: Row[]): { chart: Spec; rows: Row[]; note?: string };
}

const AXIS_TITLES: Readonly<Record<string, string>> = {
  n: "Variables, n",
  nodes: "Nodes",
  checks: "Constraint checks",
  cpu_seconds: "CPU seconds",
  wall_seconds: "Wall-clock seconds",
};

/** A curve needs no more points than it has pixels. */
const MOST_POINTS = 500;

const BY_SOLVER = { field: "solver", title: "Solver" };

function condition({ where = "true", solvers }: Plot | Cactus): string {
  return solvers === undefined ? where : `(${where}) and solver in (${solvers.map(literal).join(", ")})`;
}

/** A logarithmic scale, with a labelled line at each power of ten once there are enough of them. */
function logAxis(values: readonly number[]): Spec {
  const logs = values.map(Math.log10).filter(Number.isFinite);
  const least = logs.reduce((one, other) => Math.min(one, other), Infinity);
  const most = logs.reduce((one, other) => Math.max(one, other), -Infinity);
  const [first, last] = [Math.floor(least), Math.ceil(most)];
  const powers = Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
  const ticks = powers.flatMap((power) =>
    (most - least > 2.5 ? [1] : [1, 2, 5]).map((digit) => Number(`${digit}e${power}`)),
  );
  const labelExpr =
    "datum.value >= 1e5 || datum.value < 1e-3 ? replace(format(datum.value, '.0e'), '+', '') : format(datum.value, ',')";
  return { scale: { type: "log", nice: false, padding: 10 }, axis: { values: ticks, labelExpr } };
}

export function meanPlot(plot: Plot): Drawing {
  const { x, y, panel = "null" } = plot;
  return {
    query: `select solver, ${x} as x, ${panel} as panel, (${y})::double as y, stopped from runs where ${condition(plot)} order by all`,
    draw(runs) {
      const points = groupBy(runs, (run) => JSON.stringify([run.solver, run.x, run.panel])).flatMap((group) =>
        summarise(group, plot),
      );
      const stopped = runs.filter((run) => run.stopped).length;
      const notes = [
        points.some((point) => point.low !== null) ? "Means, with 95% bootstrap intervals." : "",
        stopped === 0
          ? ""
          : `A hollow point has stopped runs${isEffort(y) ? ", so it is only a lower bound" : ", which it leaves out"}.`,
      ];
      return { chart: meanChart(plot, points), rows: points, note: notes.join(" ").trim() };
    },
  };
}

/** Stopped runs count what they had done, which makes the mean a lower bound with no interval. */
function summarise(group: readonly Row[], plot: Plot): Row[] {
  const [{ solver, x, panel }] = group;
  const stopped = group.filter((run) => run.stopped).length;
  const counted = isEffort(plot.y)
    ? group.map((run) => run.y ?? 0)
    : group.flatMap((run) => (run.stopped ? [] : (run.y ?? [])));
  const values = counted.map((value) => ({ low: Number(value), high: Number(value) }));
  const floor = plot.y === "nodes" || plot.y === "checks" ? 1 : Number.MIN_VALUE;
  const drawable = (value: number): number =>
    Number((plot.log ? Math.max(floor, value) : value).toPrecision(6));
  const mean = estimateOf(values, "mean").low;
  if (values.length === 0 || (plot.log && floor < 1 && mean <= 0)) return [];
  const interval =
    stopped === 0 && values.length >= 3 ? bootstrapInterval(values, "mean", "figure") : undefined;
  const [low, high] =
    interval === undefined ? [null, null] : [drawable(interval.low), drawable(interval.high)];
  return [{ solver, x, panel, mean: drawable(mean), low, high, runs: group.length, stopped }];
}

function meanChart(plot: Plot, points: readonly Row[]): Spec {
  const xs = [...new Set(points.map((point) => point.x))];
  const isNumeric = xs.every((value) => typeof value === "number");
  const panels = new Set(points.map((point) => point.panel)).size;
  const xTitle = plot.xTitle ?? AXIS_TITLES[plot.x] ?? plot.x;
  const ticks =
    xs.length <= 12 && panels <= 1
      ? { values: xs }
      : { tickMinStep: xs.every(Number.isInteger) ? 1 : undefined, tickCount: 6 };
  const x = isNumeric
    ? {
        field: "x",
        type: "quantitative",
        title: xTitle,
        scale: { zero: false, nice: false, padding: 12 },
        axis: { ...ticks, format: ".6~g", grid: false },
      }
    : {
        field: "x",
        type: "nominal",
        title: xTitle,
        sort: xs.map(String).sort(new Intl.Collator("en", { numeric: true }).compare),
        axis: { labelAngle: -45 },
      };
  const ends = points.flatMap(({ mean, low, high }) => [mean, low ?? mean, high ?? mean].map(Number));
  const yScale = plot.log ? logAxis(ends) : { scale: { zero: false } };
  const y = { type: "quantitative", title: plot.yTitle ?? AXIS_TITLES[plot.y] ?? plot.y, ...yScale };
  const marker = { type: "point", size: 45, opacity: 1, strokeWidth: 1.5 };
  const tooltip = ["solver", "x", "mean", "low", "high", "runs", "stopped"].map((field) => ({ field }));
  const atMean = { y: { ...y, field: "mean" }, shape: BY_SOLVER, tooltip };
  const layer = [
    ...(isNumeric ? [{ mark: { type: "line", strokeWidth: 1.5 }, encoding: { y: atMean.y } }] : []),
    {
      transform: [{ filter: "isValid(datum.low)" }],
      mark: "rule",
      encoding: { y: { ...y, field: "low" }, y2: { field: "high" } },
    },
    { transform: [{ filter: "datum.stopped == 0" }], mark: { ...marker, filled: true }, encoding: atMean },
    {
      transform: [{ filter: "datum.stopped > 0" }],
      mark: { ...marker, filled: false, fill: "white" },
      encoding: atMean,
    },
  ];
  const sideBySide = isNumeric ? {} : { xOffset: { field: "solver", type: "nominal" } };
  const view = { encoding: { x, ...sideBySide, color: BY_SOLVER }, layer };
  if (plot.panel === undefined)
    return {
      width: isNumeric ? 460 : Math.max(300, 10 * points.length + 16 * xs.length),
      height: 300,
      ...view,
    };
  const prefix =
    /^\w+$/.test(plot.panel) && points.every((point) => typeof point.panel === "number")
      ? `${plot.panel} `
      : "";
  return {
    facet: {
      field: "panel",
      type: "ordinal",
      title: null,
      header: { labelExpr: `'${prefix}' + datum.value` },
    },
    columns: panels === 4 ? 4 : 3,
    spec: { width: panels === 4 ? 160 : Math.min(300, 660 / Math.min(3, panels)), height: 250, ...view },
    resolve: { scale: { x: "independent", y: plot.independent ? "independent" : "shared" } },
  };
}

export function cactusPlot(cactus: Cactus): Drawing {
  const { metric } = cactus;
  const least = metric === "nodes" || metric === "checks" ? 1 : 1e-6;
  return {
    query: `select solver, greatest((${metric})::double, ${least}) as effort, instance,
      row_number() over (partition by solver order by effort, instance) as solved_count
      from runs where solved and (${metric}) is not null and (${condition(cactus)})
      qualify (count(*) over (partition by solver) - solved_count) % ceil(count(*) over (partition by solver) / ${MOST_POINTS}) = 0
      order by solver, solved_count`,
    draw(rows) {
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
        mark: { type: "point", filled: true, size: rows.length > 200 ? 12 : 40, opacity: 1 },
        encoding: { shape: BY_SOLVER },
      };
      const chart = {
        width: 460,
        height: 300,
        encoding: { x, y, color: BY_SOLVER },
        layer: rows.length > 2000 ? [line] : [line, points],
      };
      return { chart, rows, note: "A run counts only if it finished with the optimum." };
    },
  };
}
