import type { Params } from "../generators/generator.ts";
import type { Grid } from "./schema.ts";

type Axis = Grid[string];

function axisLength(axis: Axis): number {
  if (Array.isArray(axis)) return axis.length;
  return typeof axis === "object" ? Math.floor((axis.to - axis.from) / axis.step + 1e-9) + 1 : 1;
}

function axisValues(axis: Axis): Params[string][] {
  if (Array.isArray(axis)) return axis;
  if (typeof axis !== "object") return [axis];
  // 0.1 + 2 × 0.1 must be the 0.3 that a user would type, since seeds derive from it.
  return Array.from({ length: axisLength(axis) }, (_, index) =>
    Number((axis.from + index * axis.step).toPrecision(14)),
  );
}

/** The number of combinations, found without making them. */
export function gridSize(grid: Grid): number {
  return Object.values(grid).reduce((size: number, axis) => size * axisLength(axis), 1);
}

export function expandGrid(grid: Grid): Params[] {
  return Object.entries(grid).reduce(
    (rows: Params[], [name, axis]) =>
      rows.flatMap((row) => axisValues(axis).map((value) => ({ ...row, [name]: value }))),
    [{}],
  );
}
