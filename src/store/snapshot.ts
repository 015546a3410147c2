import { randomUUID } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { StatementType } from "@duckdb/node-api";
import type { ParamTypes } from "../experiment/plan.ts";
import { attachStore } from "./attach.ts";
import { type Chunks, readChunks } from "./chunks.ts";
import { type ColumnTable, toColumnTable } from "./column-table.ts";
import { type Database, databasePath, openDatabase } from "./database.ts";
import { refreshDerived } from "./derived.ts";
import type { Build } from "./freshness.ts";
import { ingest } from "./ingest.ts";
import { readJournals } from "./journal.ts";
import { literal } from "./sql-text.ts";
import { badSql, type Queries, runReading } from "./statements.ts";
import { createSettledRuns, createStudyRuns, studyRunsOf } from "./study-runs.ts";
import { rowObjects, type Table, toTable } from "./table.ts";
import { CREATE_TABLES, LARGE_TABLES, SMALL_TABLES } from "./tables.ts";

const COPY_SMALL_TABLES = SMALL_TABLES.map(
  (table) => `insert into ${table} by name from stored.${table};`,
).join("");

/** Each large table becomes a view of the file's rows together with the journals'. */
const JOIN_LARGE_TABLES = LARGE_TABLES.map(
  (table) => `
    alter table ${table} rename to waiting_${table};
    create view ${table} as from stored.${table} union all by name from waiting_${table};`,
).join("");

/** A query on one experiment's runs takes as long to plan as to answer, and these steps of planning pay only on far more rows. */
const PLAN_QUICKLY =
  "set disabled_optimizers = 'common_subplan, compressed_materialization, statistics_propagation, late_materialization'";

/**
 * All that is stored at one moment: the database, read where it lies, and the journals that have not reached it.
 * So reading never changes the store, and sees a run that is still going. Writers wait until it is closed.
 */
export class Snapshot implements Queries {
  /** How the stored runs stand today. */
  builds: readonly Build[] = [];
  /** A folder for temporary files, which is removed with the snapshot. It is not there until someone makes it. */
  readonly scratch: string = join(tmpdir(), `softarc-${randomUUID()}`);
  /** It is closed with the snapshot. */
  sandbox?: { close(): void };
  private readonly database: Database;
  private release?: () => void;
  private settled?: readonly string[];

  private constructor(database: Database) {
    this.database = database;
  }

  /** With no results folder, it has the views and no runs. */
  static async open(results?: string): Promise<Snapshot> {
    // Journals first: one is deleted only after it is in the database.
    const journals = results === undefined ? [] : readJournals(results);
    const snapshot = new Snapshot(await openDatabase(":memory:"));
    const { connection } = snapshot.database;
    try {
      await connection.run(`set temp_directory = ${literal(snapshot.scratch)}; ${CREATE_TABLES}`);
      if (results !== undefined && existsSync(databasePath(results))) {
        snapshot.release = await attachStore(connection, databasePath(results), snapshot.scratch);
        await connection.run(COPY_SMALL_TABLES);
        await ingest(connection, journals, "stored.");
        await connection.run(JOIN_LARGE_TABLES);
      } else await ingest(connection, journals);
      snapshot.builds = await refreshDerived(connection);
      return snapshot;
    } catch (error) {
      snapshot.close();
      throw error;
    }
  }

  static async use<T>(results: string | undefined, action: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    const snapshot = await Snapshot.open(results);
    return action(snapshot).finally(() => snapshot.close());
  }

  /** Runs the user's own queries, which may read the user's files, and returns the last one's rows. */
  query(sql: string, place?: string): Promise<Table> {
    return this.answer(sql, toTable, place);
  }

  queryColumns(sql: string): Promise<ColumnTable> {
    return this.answer(sql, toColumnTable);
  }

  private async answer<T>(sql: string, read: (result: Chunks) => T, place?: string): Promise<T> {
    try {
      const allowed = [StatementType.SELECT, StatementType.EXPLAIN];
      return read(await this.database.borrow((connection) => runReading(connection, sql, allowed)));
    } catch (error) {
      throw badSql(error, place);
    }
  }

  /** The rows of one of softarc's own queries, as objects. */
  async rows<Row>(sql: string): Promise<Row[]> {
    return rowObjects(toTable(await this.database.borrow((lent) => lent.run(sql).then(readChunks)))) as Row[];
  }

  /** Runs softarc's own statements, which cannot reach the stored file. */
  async run(sql: string): Promise<void> {
    await this.database.borrow((connection) => connection.run(sql));
  }

  /** Copies these experiments' runs and their audit to `settled_runs`, for a reader that will ask many questions. */
  async settleRuns(experiments: readonly string[]): Promise<void> {
    if (experiments.every((name) => this.settled?.includes(name))) return;
    this.settled = experiments;
    await this.run(`${createSettledRuns(experiments)}; ${PLAN_QUICKLY}`);
  }

  async settleStudy(experiment: string, paramTypes: ParamTypes): Promise<() => Promise<void>> {
    await this.settleRuns([experiment]);
    await this.run(createStudyRuns(experiment, paramTypes));
    return () => this.run(`drop table ${studyRunsOf(experiment)}`);
  }

  close(): void {
    this.sandbox?.close();
    this.database.close();
    this.release?.();
    rmSync(this.scratch, { recursive: true, force: true });
  }
}
