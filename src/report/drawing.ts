// What the charts that have a name, such as `plot` and `cactus`, share.
import type { RunSelection } from "../experiment/output-schema.ts";
import { literal } from "../store/sql-text.ts";
import type { Row, Spec } from "./chart.ts";

/** A query, and how to turn its rows into a chart and its data. */
export interface Drawing {
  readonly query: string;
  draw(rows: Row[]): { chart: Spec; rows: Row[]; note?: string | string[] };
}

export const AXIS_TITLES: Readonly<Record<string, string>> = {
  n: "Variables, n",
  nodes: "Nodes",
  checks: "Constraint checks",
  cpu_seconds: "CPU seconds",
  wall_seconds: "Wall-clock seconds",
};

export const BY_SOLVER = { field: "solver", title: "Solver" };

/** The SQL test for the runs that a figure shows. */
export function condition({ where = "true", solvers }: RunSelection): string {
  return solvers === undefined ? where : `(${where}) and solver in (${solvers.map(literal).join(", ")})`;
}

/** A run that was killed has no checksum of its network, so it takes its problem from another run on its instance. */
export const PROBLEM =
  "first_value(problem_id) over (partition by instance order by stopped, problem_id) as problem";

/** One line is plain text, and several are a list. */
export function subtitle(lines: string[]): string | string[] {
  return lines.length > 1 ? lines : (lines[0] ?? "");
}

/** The transform for a guide line. A mark is drawn for each row, so this makes the rows one, with these fields. */
export function oneRowWith(fields: Readonly<Record<string, number>>): Spec[] {
  return [
    { aggregate: [{ op: "count", as: "points" }] },
    ...Object.entries(fields).map(([field, value]) => ({ calculate: String(value), as: field })),
  ];
}
