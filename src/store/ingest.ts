import type { DuckDBConnection } from "@duckdb/node-api";
import { insertChecks, insertMembers, insertRuns, keepLatest } from "./inserts.ts";
import type { JournalFile } from "./journal.ts";
import { checkFormat } from "./migrate.ts";
import { literal } from "./sql-text.ts";
import { CHECK_COLUMNS, PLAN_COLUMNS, RUN_COLUMNS, VERDICT_COLUMNS } from "./tables.ts";

/** The journals' entries of one kind. A field that an older format lacks is null. */
function entries(kind: string, structure: object, test = "true"): string {
  return `select unnest(from_json(line -> '${kind}', ${literal(JSON.stringify(structure))})) from incoming where kind = '${kind}' and ${test}`;
}

/**
 * One line of verdicts may have megabytes, and DuckDB parses thousands of lines at once in memory that cannot spill.
 * So verdicts are taken in portions of about this many characters.
 */
const PORTION_LENGTH = 4e6;

const MEMBER_LISTS = {
  experiment: "varchar",
  plan_id: "varchar",
  run_ids: "varchar[]",
  run_readings: "integer[][]",
};

/**
 * Takes journals into the tables. Doing so twice changes nothing, and a torn line is passed over.
 * `catalog` is where the large tables are, if that is not where the new rows go.
 */
export async function ingest(
  connection: DuckDBConnection,
  journals: readonly JournalFile[],
  catalog = "",
): Promise<void> {
  if (journals.length === 0) return;
  const { kinds, portions } = await loadLines(connection, journals);
  // Plans come first, since a run's build may depend on its plan.
  const statements = {
    plan:
      keepLatest("stored_plans", "planned_at", entries("plan", PLAN_COLUMNS)) +
      insertMembers(
        `select experiment, plan_id, unnest(run_ids) as run_id, unnest(run_readings) as in_readings from (${entries("plan", MEMBER_LISTS)})`,
        `${catalog}stored_members`,
      ),
    run: `
      create temp table arriving as select distinct on (run_id, attempt) *, false as imported
        from (${entries("run", RUN_COLUMNS)}) anti join ${catalog}stored_runs using (run_id, attempt);
      ${insertRuns("from arriving")}
      drop table arriving;`,
    check: insertChecks(entries("check", CHECK_COLUMNS)),
    verdicts: Array.from({ length: portions }, (_, portion) =>
      keepLatest(
        "stored_verdicts",
        "judged_at",
        entries("verdicts", VERDICT_COLUMNS, `portion = ${portion}`),
      ),
    ).join(""),
  };
  const needed = Object.entries(statements).flatMap(([kind, sql]) => (kinds.has(kind) ? sql : []));
  await connection.run(
    `delete from incoming where not json_valid(line); ${needed.join("")} drop table incoming;`,
  );
}

/** Fills the table `incoming`. Returns the kinds of entry that it has, and the number of portions that its verdicts are in. */
async function loadLines(
  connection: DuckDBConnection,
  journals: readonly JournalFile[],
): Promise<{ kinds: Set<string>; portions: number }> {
  await connection.run("create or replace temp table incoming (kind varchar, line varchar, portion integer)");
  const appender = await connection.createAppender("incoming", "main", "temp");
  const kinds = new Set<string>();
  let portion = 0;
  let portionLength = 0;
  for (const { path, lines } of journals) {
    for (const line of lines) {
      const [, format, kind] = line.match(/^\{"format":(\d+),"(\w+)"/) ?? [];
      if (kind === undefined) continue;
      checkFormat(Number(format), path);
      kinds.add(kind);
      appender.appendVarchar(kind);
      appender.appendVarchar(line);
      if (portionLength > PORTION_LENGTH) [portion, portionLength] = [portion + 1, 0];
      if (kind === "verdicts") portionLength += line.length;
      appender.appendInteger(portion);
      appender.endRow();
    }
  }
  appender.closeSync();
  return { kinds, portions: portion + 1 };
}
