import { withNonFiniteSpelled } from "../store/json-text.ts";
import { rowObjects, type Table, type Value } from "../store/table.ts";
import { confined } from "./confine.ts";
import { COLOURS, solverStyles } from "./palette.ts";
import { countedLine, whyNotFinite } from "./undrawn.ts";

/** A Vega-Lite specification, or part of one. */
export type Spec = Record<string, unknown>;
export type Row = Record<string, Value>;

const THEME = {
  font: "DejaVu Sans, Verdana, sans-serif",
  background: "white",
  padding: 12,
  view: { stroke: null, continuousWidth: 420, continuousHeight: 280 },
  title: {
    anchor: "start",
    fontSize: 14,
    subtitleFontSize: 11,
    subtitleColor: "#555555",
    subtitlePadding: 5,
    offset: 12,
  },
  axis: {
    labelFontSize: 11,
    titleFontSize: 12,
    titleFontWeight: "normal",
    titlePadding: 8,
    gridColor: "#e8e8e8",
  },
  header: { labelFontSize: 12, titleFontSize: 12, titleFontWeight: "normal" },
  legend: {
    labelFontSize: 11,
    titleFontSize: 11,
    titleFontWeight: "normal",
    labelLimit: 320,
    titleLimit: 320,
  },
  mark: { tooltip: true },
  range: { category: COLOURS },
};

const NUMERAL = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

/** A table's rows as chart data. Text that is all numerals, as `params ->> 'n'` gives, becomes numbers. */
export function chartRows(table: Table): Row[] {
  const isNumeric = table.columns.map(
    (name, at) =>
      name !== "solver" &&
      table.rows.every(
        ({ [at]: value }) =>
          value === null || typeof value === "bigint" || (typeof value === "string" && NUMERAL.test(value)),
      ),
  );
  const rows = table.rows.map((row) =>
    row.map((value, at) => (isNumeric[at] && value !== null ? Number(value) : value)),
  );
  return rowObjects({ columns: table.columns, rows });
}

const STALE_LINE = "Drawn from stale runs, which the present code may not repeat.";

/** The chart with a last line of subtitle that says so, since a picture travels without its report. */
export function markedStale(chart: Spec): Spec {
  return withLastLine(chart, STALE_LINE);
}

function withLastLine(chart: Spec, line: string): Spec {
  const given = chart.title;
  const title = (typeof given === "object" && !Array.isArray(given) ? { ...given } : { text: given }) as Spec;
  // Vega-Lite draws no subtitle under an empty title.
  if (!title.text) return { ...chart, title: line };
  return { ...chart, title: { ...title, subtitle: [title.subtitle ?? [], line].flat() } };
}

/** The chart for rows that may hold Infinity or NaN. They stay in its data, but would leave an axis with no ends. */
function withoutNonFinite(chart: Spec, rows: readonly Row[]): Spec {
  const fields = Object.keys(rows[0] ?? {}).filter(
    (field) =>
      rows.some((row) => whyNotFinite(row[field])) &&
      rows.every(({ [field]: value }) => value === null || typeof value === "number" || whyNotFinite(value)),
  );
  if (fields.length === 0) return chart;
  const reasons = rows.flatMap((row) => fields.map((field) => whyNotFinite(row[field])).find(Boolean) ?? []);
  const blanked = fields.map((field) => {
    const value = `datum[${JSON.stringify(field)}]`;
    return { calculate: `isFinite(+${value}) ? ${value} : null`, as: field };
  });
  const [line] = countedLine("Numbers that cannot be drawn", "row", reasons);
  return withLastLine({ ...chart, transform: [...blanked, ...[chart.transform ?? []].flat()] }, line);
}

/**
 * A self-contained specification: the chart with its data, the theme, and what its encodings left unsaid.
 * `solvers` are all of the experiment's, so that each keeps its style from figure to figure.
 * A chart that points outside itself is an InputError at `place`.
 */
export function completeChart(
  chart: Spec,
  rows: readonly Row[],
  solvers: readonly string[],
  place = "chart",
): Spec {
  const shown = new Set(rows.flatMap(({ solver }) => (typeof solver === "string" ? solver : [])));
  const all = [...new Set([...solvers, ...[...shown].sort()])];
  const styles = solverStyles(all);
  const domain = all.filter((solver) => shown.has(solver));

  const completeChannel = (channel: string, definition: Spec): Spec => {
    const { field } = definition;
    if (field === "solver" && (channel === "color" || channel === "shape")) {
      return {
        type: "nominal",
        scale: { domain, range: domain.map((solver) => styles.get(solver)?.[channel]) },
        ...definition,
      };
    }
    if (typeof field !== "string" || !rows.some((row) => typeof row[field] === "number")) return definition;
    if (channel === "x" || channel === "y" || channel === "size")
      return { type: "quantitative", ...definition };
    return definition;
  };
  const complete = (part: unknown, key: string): unknown => {
    if (Array.isArray(part)) return part.map((item) => complete(item, key));
    if (part === null || typeof part !== "object" || key === "data") return part;
    const entries = Object.entries(part).map(([name, inner]) => [
      name,
      key === "encoding" && inner ? completeChannel(name, inner) : complete(inner, name),
    ]);
    return Object.fromEntries(entries);
  };

  // The rows take the place of the chart's own data, so what that names is never loaded.
  const own = "data" in chart ? { ...chart, data: null } : chart;
  const completed = complete(confined(own, place), "") as Spec;
  const shownChart = withoutNonFinite(completed, rows);
  const { config, ...rest } = shownChart;
  return {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    ...rest,
    config: { ...THEME, ...(config as Spec) },
    data: { values: shownChart === completed ? rows : withNonFiniteSpelled(rows) },
  };
}
