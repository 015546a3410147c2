// Rewrites the lock: the counts of many small solves, each with the revisions of the parts that gave them.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { PARTS } from "../src/identity/part-table.ts";
import { allCases, type Case } from "./lock/cases.ts";

export const LOCK_FILE = "scripts/lock/counts.jsonl";
const MOST_SHOWN = 5;

export interface Entry {
  readonly name: string;
  readonly counts: object;
  readonly revisions: Readonly<Record<string, number>>;
}

export function readLock(path: string = LOCK_FILE): Entry[] {
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n") : [];
  return lines.filter((line) => line.trim() !== "").map((line) => JSON.parse(line));
}

/** The entries as this code gives them, sorted by name. */
export async function currentEntries(cases: readonly Case[] = allCases()): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const { name, parts, counts } of cases) {
    const revisions = Object.fromEntries(parts.map((part) => [part, PARTS[part].revision]));
    entries.push({ name, counts: await counts(), revisions });
  }
  return entries.sort((one, other) => (one.name < other.name ? -1 : 1));
}

/** What to tell the author if counts have moved with no new revision. */
export function undeclaredChanges(locked: readonly Entry[], current: readonly Entry[]): string | undefined {
  const lockedByName = new Map(locked.map((entry) => [entry.name, entry]));
  const moved = current.filter(({ name, counts, revisions }) => {
    const old = lockedByName.get(name);
    if (old === undefined || JSON.stringify(old.counts) === JSON.stringify(counts)) return false;
    return !Object.entries(revisions).some(([part, revision]) => revision > (old.revisions[part] ?? 1));
  });
  if (moved.length === 0) return undefined;

  const uses = (part: string, entries: readonly Entry[]): number =>
    entries.filter(({ revisions }) => part in revisions).length;
  // The part that changed is in most of the moved entries, and in few others.
  const suspects = [...new Set(moved.flatMap(({ revisions }) => Object.keys(revisions)))].sort(
    (one, other) => uses(other, moved) - uses(one, moved) || uses(one, current) - uses(other, current),
  );
  return [
    `${moved.length} of the lock's entries moved, and none of their parts has a new revision.`,
    ...moved
      .slice(0, MOST_SHOWN)
      .map(
        ({ name, counts }) =>
          `  ${name}\n    was ${JSON.stringify(lockedByName.get(name)?.counts)}\n    now ${JSON.stringify(counts)}`,
      ),
    `Their parts, the likeliest first: ${suspects.join(", ")}.`,
    "If the change is meant, raise that part's revision in src/identity/part-table.ts and run `npm run lock`.",
    "If it is not, the edit has changed a result: mend it.",
  ].join("\n");
}

/** Writes the lock, or leaves it alone and returns the reason. */
export function rewriteLock(current: readonly Entry[], path: string = LOCK_FILE): string | undefined {
  const refusal = undeclaredChanges(readLock(path), current);
  if (refusal === undefined)
    writeFileSync(path, current.map((entry) => `${JSON.stringify(entry)}\n`).join(""));
  return refusal;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const current = await currentEntries();
  const refusal = rewriteLock(current);
  console.log(refusal ?? `${LOCK_FILE} has ${current.length} entries.`);
  process.exitCode = refusal === undefined ? 0 : 1;
}
