import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { explainFailure, openMigrated } from "./database.ts";
import { claimFile, LOCKED, whenUnlocked } from "./locks.ts";
import { formatOf } from "./migrate.ts";
import { FORMAT_VERSION } from "./records.ts";
import { literal } from "./sql-text.ts";

const PATIENCE_SECONDS = 2;

/**
 * Attaches the database read-only, as `stored`. The function returned is to be called once the connection is closed.
 * A copy in `scratch` stands in for a file that is in an older format, or that another program, such as
 * the DuckDB shell, has open for writing. So reading never changes the store, and never waits for long.
 */
export async function attachStore(
  connection: DuckDBConnection,
  path: string,
  scratch: string,
): Promise<() => void> {
  const attach = (file: string): Promise<unknown> =>
    connection.run(`attach ${literal(file)} as stored (read_only, type duckdb)`);
  const copy = join(scratch, "copy.duckdb");
  const copyFiles = (): void => {
    mkdirSync(scratch, { recursive: true });
    for (const suffix of ["", ".wal"])
      if (existsSync(path + suffix)) copyFileSync(path + suffix, copy + suffix);
  };
  let release = (): void => {};
  try {
    const attached = await whenUnlocked(PATIENCE_SECONDS, async () => {
      release();
      release = claimFile(path, "read");
      await attach(path);
    });
    if (attached !== LOCKED && (await formatOf(connection, "stored.", path)) === FORMAT_VERSION)
      return release;
    copyFiles();
    if (attached !== LOCKED) await connection.run("detach stored");
    release();
    (await openMigrated(copy, path)).close();
    await attach(copy);
    return release;
  } catch (error) {
    release();
    throw explainFailure(error, "read", path);
  }
}
