// What the figures that compare solvers share.
import type { Value } from "../store/table.ts";
import type { Row, Spec } from "./chart.ts";
import { BY_SOLVER } from "./drawing.ts";
import { countedLine } from "./undrawn.ts";

/** A curve needs no more steps than it has pixels. */
const MOST_STEPS = 500;
const MARKERS_PER_CURVE = 8;

/**
 * One solver's steps, in order of the positive field `x`, with only the last of those that fall on one pixel of a log axis.
 * A few get `is_marked`, since a marker on each would hide the line.
 */
export function thinnedSteps(steps: readonly Row[], x: string): Row[] {
  const logs = steps.map((step) => Math.log(Number(step[x])));
  const width = logs[logs.length - 1] - logs[0] || 1;
  const slot = (at: number, slots: number): number => Math.ceil((slots * (logs[at] - logs[0])) / width);
  const isHidden = (at: number): boolean =>
    steps.length > MOST_STEPS ? slot(at, MOST_STEPS) === slot(at + 1, MOST_STEPS) : logs[at] === logs[at + 1];
  const endsStretch = (at: number): boolean =>
    slot(at, MARKERS_PER_CURVE) !== slot(at + 1, MARKERS_PER_CURVE);
  return steps.flatMap((step, at) => (isHidden(at) ? [] : { ...step, is_marked: endsStretch(at) }));
}

/** A line for each solver, which holds each value until the next step. */
export function stepCurves(x: Spec, y: Spec): Spec {
  return {
    width: 460,
    height: 300,
    encoding: { x, y, color: BY_SOLVER },
    layer: [
      { mark: { type: "line", interpolate: "step-after", strokeWidth: 1.5 } },
      {
        transform: [{ filter: "datum.is_marked" }],
        mark: { type: "point", filled: true, size: 40, opacity: 1 },
        encoding: { shape: BY_SOLVER },
      },
    ],
  };
}

/** Counts the instances that are not shown: `unmet` that some solver has no run on, and one for each other reason. */
export function leftOutLine(unmet: Value | undefined, reasons: readonly string[]): string[] {
  const notRun = Array(Number(unmet ?? 0)).fill("not run by every solver");
  return countedLine("Left out", "instance", [...notRun, ...reasons]);
}
