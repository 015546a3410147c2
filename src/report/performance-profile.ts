// The performance profile of Dolan and Moré (2002).
import type { Columns } from "../analysis/metric.ts";
import { groupBy } from "../experiment/group-by.ts";
import type { PerformanceProfile } from "../experiment/output-schema.ts";
import type { Row } from "./chart.ts";
import { AXIS_TITLES, type Drawing, subtitle } from "./drawing.ts";
import { logAxis } from "./log-axis.ts";
import { effortsQuery, pairedEfforts } from "./paired-efforts.ts";
import { stepCurves, thinnedSteps } from "./step-curves.ts";
import { plural } from "./text.ts";

/** The curves run on past the largest ratio by this factor, to show where each one ends. */
const RUN_OUT = 2;

const SHARE_AXIS = {
  field: "share",
  type: "quantitative",
  title: "Share of instances solved",
  scale: { domain: [0, 1], nice: false, padding: 6 },
  axis: { format: ".0%", values: [0, 0.2, 0.4, 0.6, 0.8, 1] },
};

export function performanceProfile(profile: PerformanceProfile, columns: Columns = {}): Drawing {
  const { metric } = profile;
  return {
    query: effortsQuery(metric, profile),
    draw(found) {
      const { instances, notes } = pairedEfforts(found, metric, columns);
      const ratios = instances.flatMap((peers) => {
        const least = Math.min(...peers.map(({ effort }) => Number(effort ?? Infinity)));
        return peers.map(({ solver, effort }) => ({
          solver,
          ratio: effort === null ? null : Number(effort) / least,
        }));
      });
      const end = RUN_OUT * ratios.reduce((most, { ratio }) => Math.max(most, ratio ?? 1), 1);
      const rows = groupBy(ratios, ({ solver }) => String(solver)).flatMap((own) => curve(own, end));
      const title = `${AXIS_TITLES[metric] ?? metric}, as a multiple of the least on each instance`;
      const x = { field: "ratio", type: "quantitative", title, ...logAxis([1, end]) };
      const lines = [
        `Of ${plural(instances.length, "instance")}. One that a solver did not solve never counts for it.`,
        ...notes,
      ];
      return { chart: stepCurves(x, SHARE_AXIS), rows, note: subtitle(lines) };
    },
  };
}

/** The share of all instances that one solver solved within each ratio. */
function curve(own: readonly Row[], end: number): Row[] {
  const [{ solver }] = own;
  const solved = own
    .flatMap(({ ratio }) => (ratio === null ? [] : Number(ratio)))
    .sort((one, other) => one - other);
  const steps = [1, ...solved, end].map((ratio, at) => ({
    solver,
    ratio,
    share: Math.min(at, solved.length) / own.length,
  }));
  return thinnedSteps(steps, "ratio");
}
