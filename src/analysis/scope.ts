// Puts a query among the names that an experiment gives it: its own `runs`, its columns and its views.
import type { Definition } from "../experiment/schema.ts";
import { identifier, literal } from "../store/sql-text.ts";
import { computedColumns, type DerivedColumns, keptColumns, studyRunsOf } from "../store/study-runs.ts";
import { RUN_FIELDS, RUNS_VIEW_COLUMNS } from "../store/views.ts";
import type { Study } from "./study.ts";

export interface Scope extends Partial<Pick<Definition, "columns" | "views">> {
  /** Positions among the plan's readings. `runs` has the first one's runs, and `judged_runs` those of all. */
  readonly readingIds?: readonly number[];
  /** Keeps only these solvers' runs. */
  readonly solvers?: readonly string[];
  /** Reads the copy that `Snapshot.settleRuns` made, which is quicker, but which a user's own SQL does not have. */
  readonly isSettled?: boolean;
  /** Reads the copy that `settleStudy` made, which is quicker still. */
  readonly isStudySettled?: boolean;
}

function body(query: string): string {
  return query.trim().replace(/;+$/, "");
}

/** The query in brackets. They have lines of their own, since it may end in a comment. */
export function subquery(query: string): string {
  return `(\n${body(query)}\n)`;
}

export function mentions(sql: string, name: string): boolean {
  return new RegExp(`\\b${name}\\b`, "i").test(sql);
}

/** Whether the SQL first names this to give it to a value of its own. A column of that name would then capture its uses. */
function coins(sql: string, name: string): boolean {
  return new RegExp(`(\\bas\\s+"?)?\\b${name}\\b`, "i").exec(sql)?.[1] !== undefined;
}

/** The steps that the SQL needs, directly or through each other. A step may name those before it. */
export function neededBy(sql: string, steps: readonly [string, string][]): [string, string][] {
  const needed: [string, string][] = [];
  for (const step of steps.toReversed())
    if ([sql, ...needed.map(([, text]) => text)].some((user) => mentions(user, step[0])))
      needed.unshift(step);
  return needed;
}

/** A query in which `runs` is this experiment's runs under one reading, with a column for each parameter. */
export function scoped(study: Study, query: string, scope: Scope = {}): string {
  // An imported study's own SQL is used only by a caller that asks for it, and so has a sandbox ready.
  const trusted = study.isImported ? undefined : study.definition;
  const { columns = trusted?.columns, views = trusted?.views, readingIds = [0] } = scope;
  // Claims see only the columns that they name, so two readings that differ in another column ask the same query.
  const allColumns = Object.entries(columns ?? {});
  const usedColumns =
    scope.readingIds === undefined
      ? allColumns
      : neededBy([query, ...Object.values(views ?? {})].join(" "), allColumns);
  const hasOwnFamily = coins(
    [...neededBy(query, Object.entries(views ?? {})).map(([, sql]) => sql), query].join(" "),
    "family",
  );
  const derived = (scope.isStudySettled ? keptColumns : computedColumns)(study.paramTypes);
  const fields = ({ params }: DerivedColumns, ...more: string[]): string => {
    const named = [
      ...Object.keys(study.paramTypes)
        .map((param, at) => [param, params[at]])
        .filter(([param]) => !RUNS_VIEW_COLUMNS.includes(param.toLowerCase())),
      ...usedColumns.map(([column, sql]) => [column, `(${sql})`]),
    ];
    // A parameter keeps its name, even if a later release has added a column of that name.
    const isFree = (column: string): boolean => !named.some(([name]) => name.toLowerCase() === column);
    return [
      [RUN_FIELDS, ...["freshness", ...(hasOwnFamily ? [] : ["family"]), ...more].filter(isFree)].join(", "),
      ...named.map(([name, sql]) => `${sql} as ${identifier(name)}`),
    ].join(",\n    ");
  };
  const isOwn = `experiment = ${literal(study.name)}`;
  const copy = scope.isStudySettled ? studyRunsOf(study.name) : scope.isSettled && "settled_runs";
  const isKept =
    scope.solvers === undefined ? isOwn : `${isOwn} and solver in (${scope.solvers.map(literal)})`;
  const own = `${copy || "main.planned_runs"} where ${isKept}`;
  const inReadings = (ids: readonly number[]): string =>
    `(select *, unnest([${ids}]) as reading_id from ${own}) where in_readings is null or reading_id in in_readings`;
  const underEveryReading = copy
    ? `(from ${own}) join (from main.planned_readings where ${isOwn}) using (experiment) where in_readings is null or reading_id in in_readings`
    : `main.reading_runs where ${isKept}`;
  const ownTrajectories: [string, string] = ["trajectories", `  from main.trajectories where ${isOwn}`];
  const steps: [string, string][] = [
    [
      "runs",
      `  select ${fields(derived)}\n  from ${own} and (in_readings is null or ${readingIds[0]} in in_readings)`,
    ],
    ["reading_runs", `  select ${fields(derived, "reading")}\n  from ${underEveryReading}`],
    [
      "judged_runs",
      `  select ${fields(derived, "machine", "maximises", "part_codes", "limit_seconds", "best_known", "is_traced")}, reading_id, ${derived.problemId} as problem_id\n  from ${inReadings(readingIds)}`,
    ],
    ...(Object.hasOwn(views ?? {}, "trajectories") ? [] : [ownTrajectories]),
    ["own_trajectories", ownTrajectories[1]],
    ["own_published", `  from main.published where ${isOwn}`],
    ...Object.entries(views ?? {}).map(([view, sql]): [string, string] => [view, body(sql)]),
  ];
  const needed = neededBy(query, steps).map(([name, sql]) => `${identifier(name)} as (\n${sql}\n)`);
  return `${needed.length === 0 ? "" : `with ${needed.join(", ")}\n`}select * from ${subquery(query)}`;
}
