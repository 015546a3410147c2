// Puts a query among the names that an experiment gives it: its own `runs`, its columns and its views.
import { identifier, literal } from "../store/sql-text.ts";
import { RUNS_VIEW_COLUMNS } from "../store/views.ts";
import type { Study } from "./study.ts";

function body(query: string): string {
  return query.trim().replace(/;+$/, "");
}

function mentions(sql: string, name: string): boolean {
  return new RegExp(`\\b${name}\\b`, "i").test(sql);
}

/** The named pieces that the SQL needs, directly or through each other. A piece may name those before it. */
function neededBy(sql: string, pieces: Readonly<Record<string, string>> = {}): [string, string][] {
  const needed: [string, string][] = [];
  for (const [name, text] of Object.entries(pieces).reverse())
    if ([sql, ...needed.map(([, other]) => other)].some((user) => mentions(user, name)))
      needed.unshift([name, text]);
  return needed;
}

/** A query in which `runs` is this experiment's runs, with a column for each parameter. */
export function scoped({ name, paramTypes, definition }: Study, query: string): string {
  const views = neededBy(query, definition.views);
  const params = Object.entries(paramTypes)
    .filter(([param]) => !RUNS_VIEW_COLUMNS.includes(param.toLowerCase()))
    .map(([param, type]) => `,\n    (params ->> ${literal(param)})::${type} as ${identifier(param)}`);
  const columns = Object.entries(definition.columns ?? {}).map(
    ([column, sql]) => `,\n    (${sql}) as ${identifier(column)}`,
  );
  const steps = [
    `runs as (\n  select *${params.join("")}${columns.join("")}\n  from main.runs where experiment = ${literal(name)}\n)`,
    ...views.map(([view, sql]) => `${identifier(view)} as (\n${body(sql)}\n)`),
  ];
  return `with ${steps.join(", ")}\nselect * from (\n${body(query)}\n)`;
}
