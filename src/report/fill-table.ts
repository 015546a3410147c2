// From an entry under `tables` or `numbers` to its rows.
import { queryAt } from "../analysis/faults.ts";
import { scoped } from "../analysis/scope.ts";
import { type Study, solverNames } from "../analysis/study.ts";
import type { TableOutput } from "../experiment/output-schema.ts";
import { InputError } from "../model/input-error.ts";
import type { Queries } from "../store/statements.ts";
import type { Table } from "../store/table.ts";
import { NUMBERS_FILE } from "./key-numbers.ts";
import { labelsOf } from "./labels.ts";
import { checkStyle, type TableStyle } from "./paper-table.ts";
import { STANDARD_TABLES, type StandardTable } from "./standard-tables.ts";

/** Figures and tables show the default reading. */
export function inScope(study: Study, query: string): string {
  const { columns, views } = study.definition;
  return scoped(study, query, { columns, views, isSettled: true });
}

export function withStandard(given: TableOutput): Omit<TableOutput, "query"> & Partial<StandardTable> {
  return { ...(given.use && STANDARD_TABLES[given.use]), ...given };
}

/** A pivot takes its columns from the runs, so with no rows there is no telling which it has. */
export function hasAllColumns(table: Table, sql: string): boolean {
  return table.rows.length > 0 || !/\bpivot/i.test(sql);
}

export async function queryNumber(
  queries: Queries,
  study: Study,
  name: string,
): Promise<{ table: Table; digits?: number; place: string }> {
  const given = study.definition.numbers?.[name] ?? "";
  const { query, digits } = typeof given === "string" ? { query: given, digits: undefined } : given;
  const place = study.placeOf(["numbers", name]);
  return { table: await queryAt(queries, inScope(study, query), place), digits, place };
}

export async function fillTable(
  queries: Queries,
  study: Study,
  name: string,
  given: TableOutput,
): Promise<{ table: Table; style: TableStyle }> {
  if (`${name}.tex` === NUMBERS_FILE && study.definition.numbers !== undefined)
    throw new InputError(
      `a table named numbers would overwrite ${NUMBERS_FILE}`,
      study.placeOf(["tables", name]),
    );
  if (name === "report")
    throw new InputError("a table named report would overwrite report.md", study.placeOf(["tables", name]));
  const { query = "", digits, best, bestInRow } = withStandard(given);
  const text = typeof query === "string" ? query : query(solverNames(study.definition));
  // The query's columns are followed by their types, since 1.50 and 1.5 are the same number once they are read.
  const sql = `select *, typeof(columns(*)) from (\n${inScope(study, text)}\n)`;
  const { columns, rows } = await queryAt(queries, sql, study.placeOf(["tables", name, "query"]));
  const count = columns.length / 2;
  const table = { columns: columns.slice(0, count), rows: rows.map((row) => row.slice(0, count)) };
  const style = {
    digits,
    best,
    bestInRow,
    types: rows[0]?.slice(count).map(String),
    labels: labelsOf(study),
  };
  if (hasAllColumns(table, sql)) checkStyle(table, style, (key) => study.placeOf(["tables", name, key]));
  return { table, style };
}
