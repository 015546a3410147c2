// One solver against another, with a point for each instance.
import { type Columns, isSeconds } from "../analysis/metric.ts";
import type { Scatter } from "../experiment/output-schema.ts";
import { InputError } from "../model/input-error.ts";
import type { Labels, Row, Spec } from "./chart.ts";
import { AXIS_TITLES, type Drawing, oneRowWith, subtitle } from "./drawing.ts";
import { logAxis } from "./log-axis.ts";
import { effortsQuery, pairedEfforts } from "./paired-efforts.ts";
import { COLOURS } from "./palette.ts";

/** Where no time limit lies past all the solved instances, the unsolved ones are drawn this many times past the largest. */
const PAST_THE_LARGEST = 2;
const GUIDE = { color: "#777777", strokeWidth: 1 };

/** The solvers on the x and y axes. Those that are not given are the first of the experiment's. */
function axesOf({ x, y, solvers }: Scatter, known: readonly string[], place: string): [string, string] {
  const spare = (solvers ?? known).filter((solver) => solver !== x && solver !== y);
  const [first, second] = [x ?? spare.shift(), y ?? spare.shift()];
  if (first === undefined || second === undefined || first === second)
    throw new InputError("a scatter plot needs two different solvers", place);
  return [first, second];
}

export function scatterPlot(
  scatter: Scatter,
  known: readonly string[],
  place: string,
  columns: Columns = {},
  labels: Labels = new Map(),
): Drawing {
  const { metric, where } = scatter;
  const solvers = axesOf(scatter, known, place);
  const names = solvers.map((solver) => labels.get(solver) ?? solver);
  return {
    query: effortsQuery(metric, { where, solvers }),
    draw(found) {
      const { instances, notes } = pairedEfforts(found, metric, columns);
      const pairs = instances.filter((peers) => peers.length === 2);
      const largest = (field: string): number =>
        pairs.flat().reduce((most, row) => Math.max(most, Number(row[field])), 0);
      const limit = isSeconds(metric, columns) ? largest("time_limit") : 0;
      const isAtLimit = limit > largest("effort");
      const edge = isAtLimit ? limit : PAST_THE_LARGEST * largest("effort") || 1;
      const rows = pairs.map((peers) => {
        const [x, y] = solvers.map(
          (name) => peers.find(({ solver }) => String(solver) === name)?.effort ?? null,
        );
        const [{ instance, family }] = peers;
        return { instance, family, x: x ?? edge, y: y ?? edge, x_solved: x !== null, y_solved: y !== null };
      });
      const hasUnsolved = rows.some((row) => !row.x_solved || !row.y_solved);
      const count = (test: (row: (typeof rows)[number]) => boolean): number => rows.filter(test).length;
      const lines = [
        `${names[0]} needs less on ${count(({ x, y }) => x < y)} of ${rows.length}, and ${names[1]} on ${count(({ x, y }) => y < x)}.`,
        ...(hasUnsolved ? ["A hollow point was not solved by the solver whose dashed line it is on."] : []),
        ...(isAtLimit ? [`The dashed lines are the time limit, ${limit} s.`] : []),
        ...notes,
      ];
      const titles = names.map((name) => `${AXIS_TITLES[metric] ?? metric}, ${name}`);
      const chart = scatterChart(rows, titles, isAtLimit || hasUnsolved ? edge : undefined);
      return { chart, rows, note: subtitle(lines) };
    },
  };
}

function scatterChart(rows: readonly Row[], titles: readonly string[], edge: number | undefined): Spec {
  const values = rows.flatMap(({ x, y }) => [Number(x), Number(y)]);
  const most = values.reduce((one, other) => Math.max(one, other), edge ?? 0) || 1;
  const least = values.reduce((one, other) => Math.min(one, other), most / 2);
  // Both axes have one range, so that equal efforts lie on the diagonal.
  const { scale, axis } = logAxis([least, most]);
  const shared = { type: "quantitative", scale: { ...(scale as Spec), domain: [least, most] }, axis };
  const [x, y] = ["x", "y"].map((field, at) => ({ ...shared, field, title: titles[at] }));
  const guide = (ends: readonly number[], style: Spec = {}): Spec => ({
    transform: oneRowWith({ x: ends[0], y: ends[1], x2: ends[2], y2: ends[3] }),
    mark: { type: "rule", ...GUIDE, ...style, tooltip: null },
    encoding: { x, y, x2: { field: "x2" }, y2: { field: "y2" } },
  });
  const dashed = { strokeDash: [4, 3] };
  const families = new Set(rows.map(({ family }) => family)).size;
  const byFamily = { field: "family", type: "nominal", title: "Family" };
  const encoding = {
    x,
    y,
    ...(families > 1 && families <= COLOURS.length ? { color: byFamily, shape: byFamily } : {}),
    tooltip: ["instance", "x", "y"].map((field) => ({ field })),
  };
  const points = (filter: string, filled: boolean): Spec => ({
    transform: [{ filter }],
    mark: { type: "point", filled, color: COLOURS[0], size: rows.length > 200 ? 16 : 45, opacity: 0.85 },
    encoding,
  });
  return {
    width: 340,
    height: 340,
    layer: [
      guide([least, least, most, most]),
      ...(edge === undefined
        ? []
        : [guide([edge, least, edge, edge], dashed), guide([least, edge, edge, edge], dashed)]),
      points("datum.x_solved && datum.y_solved", true),
      points("!datum.x_solved || !datum.y_solved", false),
    ],
  };
}
