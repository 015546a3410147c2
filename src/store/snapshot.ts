import { randomUUID } from "node:crypto";
import { copyFileSync, existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type DuckDBConnection, type DuckDBResultReader, StatementType } from "@duckdb/node-api";
import { InputError, messageOf } from "../model/input-error.ts";
import {
  checkDatabase,
  type Database,
  databasePath,
  explainFailure,
  LOCKED,
  openDatabase,
  whenUnlocked,
} from "./database.ts";
import { ingest, refreshDerived } from "./ingest.ts";
import { type JournalFile, readJournals } from "./journal.ts";
import { literal } from "./sql-text.ts";
import { rowObjects, type Table, toTable } from "./table.ts";
import { CREATE_TABLES } from "./tables.ts";

/**
 * All that is stored, copied into memory: the database, and the journals that have not reached it.
 * So reading never changes the store, never keeps it locked, and sees a run that is still going.
 */
export class Snapshot {
  private readonly database: Database;

  private constructor(database: Database) {
    this.database = database;
  }

  /** With no results folder, it has the views and no runs. A frugal one spills to disk long before memory runs out. */
  static async open(results?: string, { isFrugal = false } = {}): Promise<Snapshot> {
    // Journals first: one is deleted only after it is in the database.
    const journals = results === undefined ? [] : readJournals(results);
    const database = await openDatabase(":memory:");
    try {
      await database.connection.run(
        `set temp_directory = ${literal(join(tmpdir(), `softarc-${randomUUID()}`))}`,
      );
      if (isFrugal && results !== undefined)
        await database.connection.run(`set memory_limit = '${frugalMegabytes(results, journals)}MB'`);
      if (results !== undefined && existsSync(databasePath(results)))
        await copyIn(database.connection, databasePath(results));
      else await database.connection.run(CREATE_TABLES);
      await ingest(database.connection, journals);
      await refreshDerived(database.connection);
      return new Snapshot(database);
    } catch (error) {
      database.close();
      throw error;
    }
  }

  static async use<T>(
    results: string | undefined,
    action: (snapshot: Snapshot) => Promise<T>,
    settings?: { isFrugal: boolean },
  ): Promise<T> {
    const snapshot = await Snapshot.open(results, settings);
    return action(snapshot).finally(() => snapshot.close());
  }

  /** Runs queries, and returns the last one's rows. A fault in them is an InputError at `place`. */
  async query(sql: string, place?: string): Promise<Table> {
    try {
      const statements = await this.database.connection.extractStatements(sql);
      let reader: DuckDBResultReader | undefined;
      for (let index = 0; index < statements.count; index++) {
        const statement = await statements.prepare(index);
        checkOnlyReads(statement.statementType, sql);
        reader = await statement.runAndReadAll();
      }
      if (reader === undefined) throw new Error("there is no query");
      return toTable(reader);
    } catch (error) {
      throw new InputError(
        `bad SQL: ${messageOf(error).replace("Failed to extract statements: ", "")}`,
        place,
      );
    }
  }

  /** The rows of one of softarc's own queries, as objects. */
  async rows<Row>(sql: string): Promise<Row[]> {
    return rowObjects(toTable(await this.database.connection.runAndReadAll(sql))) as Row[];
  }

  /** Runs softarc's own statements on the copy. */
  async run(sql: string): Promise<void> {
    await this.database.connection.run(sql);
  }

  /** Works out `runs` and its audit once, for a reader that will ask many questions. */
  async settleRuns(): Promise<void> {
    await this.run(`
      create table if not exists settled_runs as select * from runs;
      create or replace view runs as select * from settled_runs`);
  }

  close(): void {
    this.database.close();
  }
}

/** Room for what cannot spill, which grows with the store. */
function frugalMegabytes(results: string, journals: readonly JournalFile[]): number {
  const stored = statSync(databasePath(results), { throwIfNoEntry: false })?.size ?? 0;
  const waiting = journals.reduce(
    (sum, { lines }) => sum + lines.reduce((bytes, line) => bytes + line.length, 0),
    0,
  );
  return Math.ceil(80 + (3 * stored + 8 * waiting) / 2 ** 20);
}

function checkOnlyReads(type: StatementType, sql: string): void {
  // PIVOT creates a temporary type behind the scenes.
  const isImplied =
    [StatementType.CREATE, StatementType.TRANSACTION, StatementType.SET].includes(type) &&
    /pivot\b/i.test(sql) &&
    !/\bcreate\b/i.test(sql);
  if (type === StatementType.SELECT || type === StatementType.EXPLAIN || isImplied) return;
  throw new Error(`the store is read-only here, so ${StatementType[type]} is not allowed`);
}

async function copyIn(connection: DuckDBConnection, path: string): Promise<void> {
  const copyFrom = async (file: string): Promise<void> => {
    await connection.run(`attach ${literal(file)} as stored (read_only, type duckdb)`);
    await checkDatabase(connection, "stored.", path);
    await connection.run("copy from database stored to memory; detach stored");
  };
  try {
    if ((await whenUnlocked(2, () => copyFrom(path))) !== LOCKED) return;
    // Another program has it open for writing, as the DuckDB shell does. Its file can still be copied.
    const folder = mkdtempSync(join(tmpdir(), "softarc-"));
    try {
      for (const suffix of ["", ".wal"])
        if (existsSync(path + suffix)) copyFileSync(path + suffix, join(folder, `copy.duckdb${suffix}`));
      await copyFrom(join(folder, "copy.duckdb"));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  } catch (error) {
    throw explainFailure(error, "read", path);
  }
}
