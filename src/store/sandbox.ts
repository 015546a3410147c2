import { mkdirSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { type DuckDBConnection, StatementType } from "@duckdb/node-api";
import type { ParamTypes } from "../experiment/plan.ts";
import { type Chunks, readChunks } from "./chunks.ts";
import { type ColumnTable, toColumnTable } from "./column-table.ts";
import { type Database, openDatabase } from "./database.ts";
import type { Snapshot } from "./snapshot.ts";
import { literal } from "./sql-text.ts";
import { badSql, prepareReading, type Queries } from "./statements.ts";
import { studyRunsOf } from "./study-runs.ts";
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
 * Even so, a function such as `enable_logging` can spoil a database for later queries. SQL that may call one gets a
 * database of its own. This only keeps one bad claim from stopping others, and guards no file.
 */
const MAY_SPOIL = /enable_|disable_|query|json_execute|checkpoint|truncate_/i;

/** Answers SQL that came from an imported file, on a copy of some experiments' rows. */
export class Sandbox implements Queries {
  private readonly snapshot: Snapshot;
  private readonly experiments: readonly string[];
  private readonly studyTables = new Set<string>();
  private readonly fileOfView = new Map<string, Promise<string>>();
  /** By the views that they hold. */
  private readonly shared = new Map<string, Promise<Database>>();
  private readonly open = new Set<Database>();

  /** A snapshot has one sandbox at a time, so this closes the one before. */
  constructor(snapshot: Snapshot, experiments: readonly string[]) {
    this.snapshot = snapshot;
    this.experiments = experiments;
    snapshot.sandbox?.close();
    snapshot.sandbox = this;
  }

  query(sql: string, place?: string): Promise<Table> {
    return this.answer(sql, toTable, place);
  }

  queryColumns(sql: string): Promise<ColumnTable> {
    return this.answer(sql, toColumnTable);
  }

  private async answer<T>(sql: string, read: (result: Chunks) => T, place?: string): Promise<T> {
    // Leaving out the views that it does not name only saves time. The macros need `claims`.
    const views = [...QUERIED_VIEWS, ...this.studyTables].filter(
      (name) => name === "claims" || new RegExp(`\\b${name}\\b`, "i").test(sql),
    );
    const isAlone = MAY_SPOIL.test(sql);
    const opening = (!isAlone && this.shared.get(views.join())) || this.openWith(views);
    if (!isAlone) this.shared.set(views.join(), opening);
    const database = await opening;
    try {
      return read(await database.borrow((connection) => answerWithinLimits(connection, sql)));
    } catch (error) {
      const isLate = /^INTERRUPT/i.test((error as Error).message);
      throw badSql(isLate ? `an imported query may take at most ${MOST_SECONDS} seconds` : error, place);
    } finally {
      if (isAlone && this.open.delete(database)) database.close();
    }
  }

  close(): void {
    for (const database of this.open) database.close();
    this.open.clear();
    this.shared.clear();
  }

  private async openWith(views: readonly string[]): Promise<Database> {
    const database = await openDatabase(":memory:");
    this.open.add(database);
    for (const view of views)
      await database.connection.run(
        `create table ${view} as from read_parquet(${literal(await this.copyOf(view))})`,
      );
    await database.connection.run(CREATE_MACROS + LOCK_DOWN);
    return database;
  }

  settleRuns(): Promise<void> {
    return this.snapshot.settleRuns(this.experiments);
  }

  async settleStudy(experiment: string, paramTypes: ParamTypes): Promise<() => Promise<void>> {
    await this.settleRuns();
    this.studyTables.add(studyRunsOf(experiment));
    return this.snapshot.settleStudy(experiment, paramTypes);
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

async function answerWithinLimits(connection: DuckDBConnection, sql: string): Promise<Chunks> {
  const timer = setTimeout(() => connection.interrupt(), 1000 * MOST_SECONDS);
  try {
    const statement = await prepareReading(connection, sql, [StatementType.SELECT]);
    const result = await statement
      .stream()
      .then((stream) => readChunks(stream, MOST_ROWS))
      .finally(() => statement.destroySync());
    if (result.rowCount > MOST_ROWS)
      throw new Error(`an imported query may give at most ${MOST_ROWS.toLocaleString("en")} rows`);
    return result;
  } finally {
    clearTimeout(timer);
  }
}
