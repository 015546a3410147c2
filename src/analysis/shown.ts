// The figures and tables that an experiment shows, with the defaults for one that asks for none.
import type { Figure, TableOutput } from "../experiment/output-schema.ts";
import { asList, type Definition } from "../experiment/schema.ts";
import type { Study } from "./study.ts";

const IN_SECONDS = { metric: "cpu_seconds" } as const;

/** A row for each number that a finished run measured. The sizes of a file are the instance's, and no measurement. */
const MEASURED = `(
  select solver, metric, try_cast(metrics ->> metric as double) as value
  from (select solver, metrics, unnest(json_keys(metrics)) as metric from runs where not stopped)
  where value is not null and metric not in ('variables', 'binary_scopes'))`;

const MEASUREMENT_FIGURE: Figure = {
  title: "Median and quartiles of each measurement",
  caption: "Over the runs that finished. The summary counts those that were stopped.",
  query: `select solver, metric, median(value) as median, quantile_cont(value, 0.25) as low, quantile_cont(value, 0.75) as high
    from ${MEASURED} group by all order by all`,
  chart: {
    facet: { field: "metric", type: "nominal", title: null },
    columns: 3,
    spec: {
      width: 180,
      encoding: {
        y: { field: "solver", type: "nominal", title: null },
        color: { field: "solver", legend: null },
      },
      layer: [
        { mark: "rule", encoding: { x: { field: "low", type: "quantitative" }, x2: { field: "high" } } },
        {
          mark: { type: "point", filled: true, size: 45, opacity: 1 },
          encoding: {
            x: {
              field: "median",
              type: "quantitative",
              title: null,
              scale: { zero: false },
              axis: { format: "~g" },
            },
          },
        },
      ],
    },
    resolve: { scale: { x: "independent" } },
  },
};

const MEASUREMENT_TABLE: TableOutput = {
  title: "Measurements",
  caption: "Over the runs that finished and gave a number.",
  query: `select metric, solver, count(*) as runs, round(avg(value), 6) as mean,
      round(min(value), 6) as least, round(max(value), 6) as most
    from ${MEASURED} group by all order by all`,
};

function defaultFigures({ measure, solvers }: Definition): Record<string, Figure> {
  if (measure !== undefined) return { measurements: MEASUREMENT_FIGURE };
  return {
    cactus: { title: "Instances solved within a time", cactus: IN_SECONDS },
    anytime: { anytime: IN_SECONDS },
    ...(solvers.length > 1 && { profile: { profile: IN_SECONDS } }),
    ...(solvers.length === 2 && { scatter: { scatter: IN_SECONDS } }),
  };
}

function defaultTables({ measure, solvers, instances, limits }: Definition): Record<string, TableOutput> {
  const summary: TableOutput = { use: "summary" };
  if (measure !== undefined) return { summary, measured: MEASUREMENT_TABLE };
  const sources = asList(instances);
  const hasFamilies = sources.length > 1 || sources[0].generator === undefined;
  const isTimed = Object.entries(limits ?? {}).some(([name, limit]) => /seconds$/i.test(name) && limit);
  const uses: TableOutput["use"][] = [
    ...(hasFamilies ? (["solved"] as const) : []),
    ...(isTimed ? (["par2", "primal-integral"] as const) : []),
    ...(isTimed && solvers.length > 1 ? (["virtual-best"] as const) : []),
  ];
  return { summary, ...Object.fromEntries(uses.map((use) => [use, { use }])) };
}

const TITLES = {
  cactus: "Instances solved within a budget",
  anytime: "Gap to the best known cost",
  profile: "Performance profile",
  scatter: "One solver against another, on each instance",
  slowdown: "Effort as a multiple of one solver's",
  bounds: "From the proved bound to the best solution",
  gaps: "How far each run ended from the optimum",
} as const;

function withTitle(figure: Figure): Figure {
  const kind = (Object.keys(TITLES) as (keyof typeof TITLES)[]).find((one) => figure[one] !== undefined);
  return kind === undefined ? figure : { ...figure, title: figure.title ?? TITLES[kind] };
}

export function figuresOf({ definition }: Study): Record<string, Figure> {
  const figures =
    Object.keys(definition.figures).length > 0 ? definition.figures : defaultFigures(definition);
  return Object.fromEntries(Object.entries(figures).map(([name, figure]) => [name, withTitle(figure)]));
}

export function tablesOf({ definition }: Study): Record<string, TableOutput> {
  return Object.keys(definition.figures).length > 0
    ? definition.tables
    : { ...defaultTables(definition), ...definition.tables };
}
