import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { PACKAGE_ROOT, shownPath } from "../instances/files.ts";
import { InputError } from "../model/input-error.ts";
import type { JournalFile } from "./journal.ts";
import { FORMAT_VERSION } from "./records.ts";
import { literal } from "./sql-text.ts";
import { CLAIM_COLUMNS, PLAN_COLUMNS, RUN_COLUMNS } from "./tables.ts";
import { CREATE_VIEWS } from "./views.ts";

function entries(kind: string, structure: object): string {
  return `select unnest(from_json(line -> '${kind}', ${literal(JSON.stringify(structure))})) from incoming where kind = '${kind}'`;
}

/** Adds the runs of a query that are not stored yet. */
export function insertRuns(query: string): string {
  return `insert into stored_runs by name
    select distinct on (run_id, attempt) * from (${query}) anti join stored_runs using (run_id, attempt);`;
}

/** Keeps, for each plan, the latest of the stored row and the query's rows. */
function keepLatest(table: string, time: string, query: string): string {
  return `
    create or replace temp table arriving as select distinct on (plan_id) * from (${query}) order by plan_id, ${time} desc;
    delete from ${table} as stored using arriving where stored.plan_id = arriving.plan_id and stored.${time} < arriving.${time};
    insert into ${table} by name select * from arriving anti join ${table} using (plan_id);`;
}

/** Takes journals into the tables. Doing so twice changes nothing, and a torn line is passed over. */
export async function ingest(connection: DuckDBConnection, journals: readonly JournalFile[]): Promise<void> {
  if (journals.length === 0) return;
  await connection.run("create or replace temp table incoming (kind varchar, line varchar)");
  const appender = await connection.createAppender("incoming", "main", "temp");
  for (const { path, lines } of journals) {
    for (const line of lines) {
      const [, format, kind] = line.match(/^\{"format":(\d+),"(\w+)"/) ?? [];
      if (kind === undefined) continue;
      checkFormat(Number(format), path);
      appender.appendVarchar(kind);
      appender.appendVarchar(line);
      appender.endRow();
    }
  }
  appender.closeSync();
  await connection.run(`
    delete from incoming where not json_valid(line);
    ${insertRuns(entries("run", RUN_COLUMNS))}
    ${keepLatest("stored_plans", "planned_at", entries("plan", PLAN_COLUMNS))}
    ${keepLatest("stored_verdicts", "judged_at", entries("verdicts", { plan_id: "varchar", judged_at: "timestamp", claims: [CLAIM_COLUMNS] }))}
    drop table incoming;
    drop table arriving;`);
}

export function checkFormat(version: number, path: string): void {
  if (version <= FORMAT_VERSION) return;
  const reason = `it is in format ${version}, from a newer softarc. This one reads up to format ${FORMAT_VERSION}, so upgrade it`;
  throw new InputError(reason, shownPath(path));
}

/** Brings the views and the published tables up to this version of softarc. */
export async function refreshDerived(connection: DuckDBConnection): Promise<void> {
  await connection.run(CREATE_VIEWS);
  const folder = join(PACKAGE_ROOT, "data", "published");
  const files = readdirSync(folder)
    .sort()
    .map((file) => literal(join(folder, file)));
  await connection.run(`
    delete from stored_published;
    insert into stored_published by name
      select * from read_csv([${files}], header = true, delim = ',', quote = '"', escape = '"', all_varchar = true, max_line_size = 65536, buffer_size = 1048576);`);
}
