// Decides which of a user's statements only read. DuckDB's own parser is asked, so no comment or string can mislead it.
import { type DuckDBConnection, type DuckDBPreparedStatement, StatementType } from "@duckdb/node-api";
import type { ParamTypes } from "../experiment/plan.ts";
import { InputError, messageOf } from "../model/input-error.ts";
import { type Chunks, readChunks } from "./chunks.ts";
import type { ColumnTable } from "./column-table.ts";
import type { Table } from "./table.ts";

/** Anything that answers a user's SQL. A fault in it is an InputError at `place`. */
export interface Queries {
  query(sql: string, place?: string): Promise<Table>;
  queryColumns(sql: string): Promise<ColumnTable>;
  /** Makes `settled_runs` hold these experiments. */
  settleRuns(experiments: readonly string[]): Promise<void>;
  /** Makes the table that `studyRunsOf` names, with a column for each parameter. Returns a function that drops it. */
  settleStudy(experiment: string, paramTypes: ParamTypes): Promise<() => Promise<void>>;
}

export function badSql(error: unknown, place?: string): InputError {
  return new InputError(`bad SQL: ${messageOf(error).replace("Failed to extract statements: ", "")}`, place);
}

function parses(connection: DuckDBConnection, sql: string): Promise<boolean> {
  return connection.extractStatements(sql).then(
    ({ count }) => count > 0,
    () => false,
  );
}

/** The statements as the user wrote them. A semicolon ends one if the parser would take a bracket after it for SQL. */
async function split(connection: DuckDBConnection, sql: string): Promise<string[]> {
  const statements: string[] = [];
  let start = 0;
  for (const { index } of sql.matchAll(/;/g)) {
    const text = sql.slice(start, index);
    // The query in front lets a text with only comments parse.
    if (!(await parses(connection, `select 1;${text}`)) || (await parses(connection, `select 1;${text};)`)))
      continue;
    statements.push(text);
    start = index + 1;
  }
  statements.push(sql.slice(start));
  const hasSql = await Promise.all(statements.map((text) => parses(connection, text)));
  return statements.filter((_, at) => hasSql[at]);
}

/** Runs the statements, which must be of the `allowed` types, and reads the last one's rows. */
export async function runReading(
  connection: DuckDBConnection,
  sql: string,
  allowed: readonly StatementType[],
): Promise<Chunks> {
  // DuckDB plans a prepared statement again when it runs it, and a lone statement that begins so can only be a query.
  // Only a semicolon or a PIVOT can make it several.
  if (
    sql.startsWith("select ") &&
    (!/;|pivot/i.test(sql) || (await connection.extractStatements(sql)).count === 1)
  )
    return readChunks(await connection.run(sql));
  const statement = await prepareReading(connection, sql, allowed);
  // A statement holds its joins' memory, and the collector does not know how much that is.
  return statement
    .run()
    .then(readChunks)
    .finally(() => statement.destroySync());
}

/** Runs all but the last statement, and returns that one ready to run. It throws at one whose type is not `allowed`. */
export async function prepareReading(
  connection: DuckDBConnection,
  sql: string,
  allowed: readonly StatementType[],
): Promise<DuckDBPreparedStatement> {
  const whole = await connection.extractStatements(sql);
  let last: DuckDBPreparedStatement | undefined;
  for (const text of whole.count === 1 ? [sql] : await split(connection, sql)) {
    const steps = whole.count === 1 ? whole : await connection.extractStatements(text);
    // The parser turns PIVOT into several steps, of which the first make a temporary type. Only a query fits in brackets.
    const isPivot = steps.count > 1 && (await parses(connection, `from (${text}\n)`));
    for (let step = 0; step < steps.count; step++) {
      await last?.run();
      last = await steps.prepare(step);
      if (!isPivot && !allowed.includes(last.statementType))
        throw new Error(
          `the store is read-only here, so ${StatementType[last.statementType]} is not allowed`,
        );
    }
  }
  if (last === undefined) throw new Error("there is no query");
  return last;
}
