import { mkdirSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { StatementType } from "@duckdb/node-api";
import { openDatabase } from "./database.ts";
import type { Snapshot } from "./snapshot.ts";
import { literal } from "./sql-text.ts";
import { badSql, prepareReading, type Queries } from "./statements.ts";
import { type Table, toTable } from "./table.ts";
import { CREATE_MACROS, QUERIED_VIEWS } from "./views.ts";

const MOST_SECONDS = 60;
const MOST_ROWS = 1_000_000;

/** After these, DuckDB itself refuses files, the network and extensions, and any change to its settings. */
const LOCK_DOWN = `
  set temp_directory = '';
  set memory_limit = '2GB';
  set autoload_known_extensions = false;
  set enable_external_access = false;
  set lock_configuration = true;`;

/**
 * Answers SQL that came from an imported file, on a copy of some experiments' rows.
 * Each query gets a database of its own, since a function such as `enable_logging` can spoil the one that it runs in.
 */
export class Sandbox implements Queries {
  private readonly snapshot: Snapshot;
  private readonly experiments: readonly string[];
  private readonly fileOfView = new Map<string, Promise<string>>();

  constructor(snapshot: Snapshot, experiments: readonly string[]) {
    this.snapshot = snapshot;
    this.experiments = experiments;
  }

  async query(sql: string, place?: string): Promise<Table> {
    const { connection, close } = await openDatabase(":memory:");
    let timer: NodeJS.Timeout | undefined;
    try {
      // Leaving out the views that it does not name only saves time. The macros need `claims`.
      for (const view of QUERIED_VIEWS.filter(
        (name) => name === "claims" || new RegExp(`\\b${name}\\b`, "i").test(sql),
      ))
        await connection.run(
          `create table ${view} as from read_parquet(${literal(await this.copyOf(view))})`,
        );
      await connection.run(CREATE_MACROS + LOCK_DOWN);
      timer = setTimeout(() => connection.interrupt(), 1000 * MOST_SECONDS);
      const statement = await prepareReading(connection, sql, [StatementType.SELECT]);
      const reader = await statement.streamAndReadUntil(MOST_ROWS + 1);
      if (reader.currentRowCount > MOST_ROWS)
        throw new Error(`an imported query may give at most ${MOST_ROWS.toLocaleString("en")} rows`);
      return toTable(reader);
    } catch (error) {
      const isLate = /^INTERRUPT/i.test((error as Error).message);
      throw badSql(isLate ? `an imported query may take at most ${MOST_SECONDS} seconds` : error, place);
    } finally {
      clearTimeout(timer);
      close();
    }
  }

  settleRuns(): Promise<void> {
    return this.snapshot.settleRuns(this.experiments);
  }

  private copyOf(view: string): Promise<string> {
    const file = this.fileOfView.get(view) ?? this.writeCopy(view);
    this.fileOfView.set(view, file);
    return file;
  }

  private async writeCopy(view: string): Promise<string> {
    mkdirSync(this.snapshot.scratch, { recursive: true });
    const file = join(mkdtempSync(join(this.snapshot.scratch, "sandbox-")), "rows.parquet");
    const wanted = view === "published" ? "true" : `experiment in (${this.experiments.map(literal)})`;
    await this.snapshot.run(`copy (from ${view} where ${wanted}) to ${literal(file)} (format parquet)`);
    return file;
  }
}
