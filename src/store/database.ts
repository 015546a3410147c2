import { existsSync, linkSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { onFile, shownPath } from "../instances/files.ts";
import { InputError, messageOf } from "../model/input-error.ts";
import { refreshDerived } from "./derived.ts";
import { ingest } from "./ingest.ts";
import { readJournals } from "./journal.ts";
import { claimFile, LOCKED, whenUnlocked } from "./locks.ts";
import { migrate } from "./migrate.ts";
import { CREATE_TABLES } from "./tables.ts";

const WRITER_MEGABYTES = 512;
const PATIENCE_SECONDS = 10;

export interface Database {
  readonly connection: DuckDBConnection;
  /** Lends a connection that nobody else is using, so that several queries can run at once. */
  borrow<T>(action: (connection: DuckDBConnection) => Promise<T>): Promise<T>;
  close(): void;
}

export function databasePath(results: string): string {
  return join(results, "softarc.duckdb");
}

export async function openDatabase(path: string): Promise<Database> {
  // One thread adds floating-point numbers in one order, so figures come out the same each time.
  const instance = await DuckDBInstance.create(path, { threads: "1", autoinstall_known_extensions: "false" });
  const connection = await instance.connect();
  const idle: DuckDBConnection[] = [];
  return {
    connection,
    async borrow(action) {
      const lent = idle.pop() ?? (await instance.connect());
      return action(lent).finally(() => idle.push(lent));
    },
    close() {
      for (const each of [connection, ...idle]) each.closeSync();
      instance.closeSync();
    },
  };
}

/** Opens the database for writing, in today's format. Large sorts spill to disk, so a store of any size fits in memory. */
export async function openMigrated(path: string, shownAs: string = path): Promise<Database> {
  const release = claimFile(path, "write");
  const database = await openDatabase(path).catch((error) => {
    release();
    throw error;
  });
  const close = (): void => {
    database.close();
    release();
  };
  try {
    await database.connection.run(`set memory_limit = '${WRITER_MEGABYTES}MB'`);
    await migrate(database.connection, shownAs);
    return { ...database, close };
  } catch (error) {
    close();
    throw error;
  }
}

/** DuckDB's own failures on a file, such as a full disk or a damaged header, are for the user to mend. */
export function explainFailure(error: unknown, verb: string, path: string): unknown {
  if (
    error instanceof InputError ||
    !/\b(IO|Serialization|FATAL|TransactionContext|Out of Memory) Error/.test(messageOf(error))
  )
    return error;
  return new InputError(`cannot ${verb} it: ${messageOf(error).split("\n")[0]}`, shownPath(path));
}

/**
 * Makes one short transaction on the database, which DuckDB locks against everyone else meanwhile.
 * Returns false if another program held it for all of `patience` seconds.
 */
export async function writeDatabase(
  results: string,
  patience: number,
  change: (connection: DuckDBConnection) => Promise<void>,
): Promise<boolean> {
  const path = databasePath(results);
  try {
    if (!existsSync(path)) await createDatabase(results);
    const database = await whenUnlocked(patience, () => openMigrated(path));
    if (database === LOCKED) return false;
    try {
      await database.connection.run("begin");
      await change(database.connection);
      await refreshDerived(database.connection);
      await database.connection.run("commit; checkpoint");
    } finally {
      database.close();
    }
    return true;
  } catch (error) {
    throw explainFailure(error, "write", path);
  }
}

/** Writes a change that cannot wait in a journal. If the database stays locked, the error ends with `remedy`. */
export async function writeOrRefuse(
  results: string,
  remedy: string,
  change: (connection: DuckDBConnection) => Promise<void>,
): Promise<void> {
  if (!(await writeDatabase(results, PATIENCE_SECONDS, change)))
    throw new InputError(`another program holds the database. Close it, and ${remedy}`, results);
}

/** Built under another name, so that a kill or a second runner never meets half a database. */
async function createDatabase(results: string): Promise<void> {
  const path = databasePath(results);
  const temporary = `${path}.${process.pid}.part`;
  const discard = (): void => {
    for (const file of [temporary, `${temporary}.wal`]) rmSync(file, { force: true });
  };
  onFile("write", results, () => mkdirSync(results, { recursive: true }));
  discard();
  try {
    const database = await openDatabase(temporary);
    await database.connection.run(`${CREATE_TABLES} checkpoint;`).finally(database.close);
    try {
      linkSync(temporary, path);
    } catch {
      // Another runner was first, or this file system has no hard links.
      if (!existsSync(path)) renameSync(temporary, path);
    }
  } finally {
    discard();
  }
}

/** Takes the journals into the database and deletes the complete ones. Returns false if it was locked. */
export async function collectJournals(results: string, patience = 5): Promise<boolean> {
  const journals = readJournals(results);
  if (journals.length === 0) return true;
  if (!(await writeDatabase(results, patience, (connection) => ingest(connection, journals)))) return false;
  for (const { path, isComplete } of journals) if (isComplete) rmSync(path, { force: true });
  return true;
}
