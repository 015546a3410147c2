import { closeSync, openSync, readSync } from "node:fs";
import type { DuckDBConnection } from "@duckdb/node-api";
import { definitionSchema, PROFILES } from "../experiment/schema.ts";
import { onFile, shownPath } from "../instances/files.ts";
import { InputError, messageOf } from "../model/input-error.ts";
import { parseOptions } from "../model/options.ts";
import { writeDatabase } from "./database.ts";
import { insertRuns } from "./ingest.ts";
import { Snapshot } from "./snapshot.ts";
import { identifier, literal } from "./sql-text.ts";
import { RUN_COLUMNS } from "./tables.ts";

const HOW_TO_EXPORT = 'Export runs with: softarc sql "select * from run_history" --out runs.parquet';
const COLUMNS: Readonly<Record<string, string>> = {
  ...RUN_COLUMNS,
  profile: "varchar",
  definition: "json",
  param_types: "json",
  planned_at: "timestamp",
  run_count: "integer",
  is_current: "boolean",
};
const PATIENCE_SECONDS = 10;

/** Adds the runs of an export that are not stored yet. Returns how many it has, how many were new, and their experiments. */
export async function importRuns(
  results: string,
  path: string,
): Promise<{ found: number; added: number; experiments: string[] }> {
  const typed = Object.entries(COLUMNS).map(
    ([name, type]) => `${identifier(name)}::${type} as ${identifier(name)}`,
  );
  // Escaped, since DuckDB takes a path for a glob.
  const rows = `select ${typed} from read_parquet(${literal(path.replaceAll(/[*?[]/g, "[$&]"))})`;
  const { found, experiments } = await checkExport(path, rows);
  let added = 0;
  const isWritten = await writeDatabase(results, PATIENCE_SECONDS, async (connection) => {
    const before = await countStored(connection);
    await connection.run(`
      create temp table exported as ${rows};
      ${insertRuns(`select ${Object.keys(RUN_COLUMNS).map(identifier)} from exported`)}
      create temp table arriving as
        select plan_id, any_value(experiment) as experiment, any_value(profile) as profile, any_value(definition) as definition,
          any_value(param_types) as param_types, max(planned_at) as planned_at, any_value(run_count) as run_count,
          list(distinct run_id) as run_ids
        from exported where definition is not null group by plan_id;
      update stored_plans set run_ids = list_distinct(stored_plans.run_ids || arriving.run_ids)
        from arriving where stored_plans.plan_id = arriving.plan_id;
      insert into stored_plans by name select * from arriving anti join stored_plans using (plan_id);`);
    added = (await countStored(connection)) - before;
  });
  if (!isWritten)
    throw new InputError("another program holds the database. Close it, and import again", results);
  return { found, added, experiments };
}

async function countStored(connection: DuckDBConnection): Promise<number> {
  return Number((await connection.runAndReadAll("select count(*) from stored_runs")).getRows()[0][0]);
}

/** Reads all of the file before the store is touched. */
async function checkExport(path: string, rows: string): Promise<{ found: number; experiments: string[] }> {
  const place = shownPath(path);
  const magic = Buffer.alloc(4);
  onFile("read", path, () => {
    const descriptor = openSync(path, "r");
    readSync(descriptor, magic);
    closeSync(descriptor);
  });
  if (magic.toString() !== "PAR1")
    throw new InputError(`this is not a Parquet file. ${HOW_TO_EXPORT}`, place);
  const plans = await Snapshot.use(undefined, async (scratch) => {
    await scratch.run(`create table exported as ${rows}`).catch((error) => {
      throw new InputError(
        `it is not a whole export (${messageOf(error).split("\n")[0]}). ${HOW_TO_EXPORT}`,
        place,
      );
    });
    return scratch.rows<{
      experiment: string | null;
      profile: string | null;
      definition: unknown;
      types: object | null;
      runs: number;
      isWhole: boolean;
    }>(`
      select experiment, profile, definition, param_types as types, count(*) as runs,
        bool_and(run_id is not null and attempt is not null and plan_id is not null) as "isWhole"
      from exported group by all order by experiment`);
  });
  for (const { experiment, profile, definition, types, isWhole } of plans) {
    // The name becomes a folder under results/, and the types become SQL.
    const isSafe =
      experiment?.split(/[/\\]/).every((part) => !/^\.*$/.test(part)) &&
      Object.values(types ?? {}).every((type) => /^(bigint|double|boolean|varchar)$/.test(type));
    if (!isWhole || !isSafe)
      throw new InputError(
        `the runs of ${JSON.stringify(experiment)} are not as softarc exports them`,
        place,
      );
    if (definition === null) continue;
    if (!PROFILES.some((known) => known === profile))
      throw new InputError(`there is no profile ${JSON.stringify(profile)}`, place);
    parseOptions(definitionSchema, definition, (at) => `${place}: ${experiment}: ${at.join(".")}`);
  }
  return {
    found: plans.reduce((sum, { runs }) => sum + runs, 0),
    experiments: [...new Set(plans.map(({ experiment }) => String(experiment)))],
  };
}
