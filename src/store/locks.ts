// DuckDB lets a file have one writer or any number of readers.
import { closeSync, openSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../model/input-error.ts";

/** The wait between tries is partly random, so that two waiting processes do not keep meeting. */
const RETRY_MILLISECONDS = { least: 20, spread: 60 };

export const LOCKED: unique symbol = Symbol("locked");

class HeldHere extends Error {}

/** The system's locks only tell processes apart, so those within this process are kept here. */
const claims = new Set<{ readonly path: string; readonly use: "read" | "write" }>();

/** Throws as DuckDB does if the file is in use. The function returned gives it up. */
export function claimFile(given: string, use: "read" | "write"): () => void {
  const claim = { path: resolve(given), use };
  for (const other of claims)
    if (other.path === claim.path && (use === "write" || other.use === "write")) throw new HeldHere();
  claims.add(claim);
  return () => void claims.delete(claim);
}

/** DuckDB's own words are the same everywhere, but Windows gives the reason in the user's language. */
function isHeld(error: unknown): boolean {
  const message = messageOf(error);
  if (
    error instanceof HeldHere ||
    /set lock on file|File is already open in|used by another process/.test(message)
  )
    return true;
  const path = message.match(/Cannot open file "(.+?)":/)?.[1];
  if (path === undefined || process.platform !== "win32") return false;
  // Closing a file would give up this process's own locks on it elsewhere, but not on Windows.
  try {
    closeSync(openSync(path, "r+"));
    return false;
  } catch (refusal) {
    return (refusal as NodeJS.ErrnoException).code === "EBUSY";
  }
}

/** Tries `action` until nobody else holds the file, or gives LOCKED after `seconds`. */
export async function whenUnlocked<T>(seconds: number, action: () => Promise<T>): Promise<T | typeof LOCKED> {
  const deadline = performance.now() + 1000 * seconds;
  for (;;) {
    try {
      return await action();
    } catch (error) {
      if (!isHeld(error)) throw error;
      if (performance.now() >= deadline) return LOCKED;
      await sleep(RETRY_MILLISECONDS.least + RETRY_MILLISECONDS.spread * Math.random());
    }
  }
}
