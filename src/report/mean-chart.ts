// How the points of a plot of means are drawn. Sizes are in pixels.
import type { Plot } from "../experiment/output-schema.ts";
import type { Value } from "../store/table.ts";
import type { Row, Spec } from "./chart.ts";
import { AXIS_TITLES, BY_SOLVER, oneRowWith } from "./drawing.ts";
import { logAxis } from "./log-axis.ts";

/** It starts just above its point. */
const ARROW_UP = "M0,-1.2V-4.2M-.9,-3L0,-4.2L.9,-3";

export function meanChart(
  plot: Plot,
  points: readonly Row[],
  xs: readonly Value[],
  panelOrder: readonly Value[],
): Spec {
  const isNumeric = xs.every((value) => typeof value === "number");
  const panels = panelOrder.length;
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
        axis: { ...ticks, format: ".6~g", grid: false, labelOverlap: true, labelSeparation: 3 },
      }
    : {
        field: "x",
        type: "nominal",
        title: xTitle,
        sort: xs,
        axis: { labelAngle: -45 },
      };
  const ends = points.flatMap(({ mean, low, high }) => [mean, low ?? mean, high ?? mean].map(Number));
  const yScale = plot.log
    ? logAxis(plot.published === undefined ? ends : [...ends, plot.published])
    : { scale: { zero: false, nice: false, padding: 8 } };
  const y = { type: "quantitative", title: plot.yTitle ?? AXIS_TITLES[plot.y] ?? plot.y, ...yScale };
  const marker = { type: "point", size: 45, opacity: 1, strokeWidth: 1.5 };
  const tooltip = ["solver", "x", "mean", "low", "high", "runs", "problems", "stopped"].map((field) => ({
    field,
  }));
  const atMean = { y: { ...y, field: "mean" }, shape: BY_SOLVER, tooltip };
  const line = (isJoined: string, style: Spec = {}): Spec => ({
    transform: [{ calculate: `${isJoined} ? datum.mean : null`, as: "joined" }],
    mark: { type: "line", strokeWidth: 1.5, invalid: "break-paths-filter-domains", ...style },
    encoding: { y: { ...y, field: "joined" } },
  });
  const hasBounds = points.some((point) => point.is_bound);
  const lines = [
    line("!datum.is_bound"),
    ...(hasBounds ? [line("!datum.at_limit", { strokeWidth: 1, strokeDash: [1.5, 2.5] })] : []),
  ];
  const arrows = {
    transform: [{ filter: "datum.is_bound" }],
    mark: { ...marker, shape: ARROW_UP, filled: false, strokeWidth: 1.1 },
    encoding: { y: atMean.y },
  };
  const layer = [
    ...(isNumeric ? lines : []),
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
    ...(hasBounds ? [arrows] : []),
  ];
  const sideBySide = isNumeric ? {} : { xOffset: { field: "solver", type: "nominal" } };
  const means = { encoding: { x, ...sideBySide, color: BY_SOLVER }, layer };
  const view = plot.published === undefined ? means : { layer: [publishedLine(plot.published, y), means] };
  if (plot.panel === undefined)
    return {
      width: isNumeric ? 520 : Math.max(420, 10 * points.length + 16 * xs.length),
      height: 300,
      ...view,
    };
  const prefix =
    /^\w+$/.test(plot.panel) && points.every((point) => typeof point.panel === "number")
      ? `${plot.panel} `
      : "";
  return {
    transform: [{ calculate: `indexof(${JSON.stringify(panelOrder)}, datum.panel)`, as: "panel_position" }],
    facet: {
      field: "panel",
      type: "ordinal",
      sort: { field: "panel_position", op: "min" },
      title: null,
      header: { labelExpr: `'${prefix}' + datum.value` },
    },
    columns: panels === 4 ? 4 : Math.max(1, Math.min(3, panels)),
    spec: { width: panels === 4 ? 160 : Math.min(300, 660 / Math.min(3, panels)), height: 250, ...view },
    resolve: { scale: { x: "independent", y: plot.independent ? "independent" : "shared" } },
  };
}

function publishedLine(value: number, y: Spec): Spec {
  return {
    transform: oneRowWith({ published: value }),
    encoding: { y: { ...y, field: "published" } },
    layer: [
      { mark: { type: "rule", color: "#777777", strokeDash: [4, 3], tooltip: null } },
      {
        mark: {
          type: "text",
          text: `published: ${value}`,
          x: "width",
          align: "right",
          dy: -8,
          tooltip: null,
        },
      },
    ],
  };
}
