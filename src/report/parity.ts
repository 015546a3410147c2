// Our numbers against a paper's, with a point for each row of a query. Equal numbers lie on the diagonal.
import { subquery } from "../analysis/scope.ts";
import type { Parity } from "../experiment/output-schema.ts";
import type { Row, Spec } from "./chart.ts";
import { BY_SOLVER, type Drawing, oneRowWith, subtitle } from "./drawing.ts";
import { logAxis } from "./log-axis.ts";
import { countedLine, NOT_POSITIVE, whyUndrawable } from "./undrawn.ts";

const PANELS_ACROSS = 3;

export function parityPlot({ query, within }: Parity): Drawing {
  return {
    // The empty second part of the union supplies the columns that the query may leave out.
    query: `select panel::varchar as panel, solver::varchar as solver, published::double as published, ours::double as ours,
        coalesce(stopped, false) as stopped
      from (from ${subquery(query)} union all by name select null as panel, null::boolean as stopped where false) order by all`,
    draw(found) {
      const rows = found.filter((row) => whyLeftOut(row) === undefined);
      const lines = [
        `On the solid line the two are equal${within ? `, and on the dashed ones a factor of ${within} apart` : ""}.`,
        ...(rows.some((row) => row.stopped)
          ? ["A hollow point was stopped, so it is only a lower bound."]
          : []),
        ...countedLine(
          "Not drawn",
          "point",
          found.flatMap((row) => whyLeftOut(row) ?? []),
        ),
      ];
      return { chart: parityChart(rows, within), rows, note: subtitle(lines) };
    },
  };
}

function whyLeftOut({ published, ours }: Row): string | undefined {
  const isPositive = Number(published) > 0 && Number(ours) > 0;
  return whyUndrawable(published) ?? whyUndrawable(ours) ?? (isPositive ? undefined : NOT_POSITIVE);
}

function parityChart(rows: readonly Row[], within: number | undefined): Spec {
  const values = rows.flatMap(({ published, ours }) => [Number(published), Number(ours)]);
  const most = values.reduce((one, other) => Math.max(one, other), 0) || 1;
  const least = values.reduce((one, other) => Math.min(one, other), most / 10);
  const { scale, axis } = logAxis([least, most]);
  const shared = {
    type: "quantitative",
    scale: { ...(scale as Spec), domain: [least, most] },
    axis: { ...(axis as Spec), labelOverlap: true, labelSeparation: 4 },
  };
  const x = { ...shared, field: "published", title: "Published" };
  const y = { ...shared, field: "ours", title: "Ours" };
  const guide = (factor: number): Spec => {
    const ends = { published: least, ours: least * factor, x2: most, y2: most * factor };
    return {
      transform: oneRowWith(ends),
      mark: {
        type: "rule",
        color: "#777777",
        strokeDash: factor === 1 ? [] : [4, 3],
        clip: true,
        tooltip: null,
      },
      encoding: { x, y, x2: { field: "x2" }, y2: { field: "y2" } },
    };
  };
  const points = (filter: string, filled: boolean): Spec => ({
    transform: [{ filter }],
    mark: { type: "point", filled, size: 45, opacity: 0.85, strokeWidth: 1.2 },
    encoding: { x, y, color: BY_SOLVER, shape: BY_SOLVER },
  });
  const layer = [
    ...(within === undefined ? [1] : [1, within, 1 / within]).map(guide),
    points("!datum.stopped", true),
    points("datum.stopped", false),
  ];
  if (rows.every(({ panel }) => panel === null)) return { width: 360, height: 360, layer };
  return {
    facet: { field: "panel", type: "nominal", title: null },
    columns: PANELS_ACROSS,
    spec: { width: 190, height: 190, layer },
  };
}
