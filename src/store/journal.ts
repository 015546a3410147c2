import { randomBytes } from "node:crypto";
import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { onFile } from "../instances/files.ts";
import { withNonFiniteSpelled } from "./json-text.ts";
import { type Entry, FORMAT_VERSION } from "./records.ts";

const OPEN = ".open.jsonl";
const SEALED = ".jsonl";

function folderOf(results: string): string {
  return join(results, "journal");
}

/** A run's metrics and a claim's estimate are where an infinite number is a result. */
function storable(entry: Entry): Entry {
  if ("run" in entry) return { run: { ...entry.run, metrics: withNonFiniteSpelled(entry.run.metrics) } };
  return "verdicts" in entry ? withNonFiniteSpelled(entry) : entry;
}

/**
 * An append-only file of JSON lines, with one writer. Everything reaches the database this way, so
 * a kill loses at most a torn last line. It is named `.open.jsonl` until its writer seals it.
 */
export class Journal {
  private readonly folder: string;
  private readonly writer: string;
  private open?: { descriptor: number; stem: string };

  /** `writer` starts the files' names. By default it is this process, so that its death can be seen. */
  constructor(results: string, writer = `${process.pid}@${hostname()}`) {
    this.folder = folderOf(results);
    this.writer = writer;
  }

  append(entry: Entry): void {
    onFile("write", this.folder, () => {
      if (this.open === undefined) {
        mkdirSync(this.folder, { recursive: true });
        const stem = join(this.folder, `${this.writer}+${randomBytes(6).toString("hex")}`);
        this.open = { descriptor: openSync(stem + OPEN, "wx"), stem };
      }
      appendFileSync(
        this.open.descriptor,
        `${JSON.stringify({ format: FORMAT_VERSION, ...storable(entry) })}\n`,
      );
    });
  }

  /** Marks the file as complete. The next entry starts another. */
  seal(): void {
    if (this.open === undefined) return;
    const { descriptor, stem } = this.open;
    this.open = undefined;
    closeSync(descriptor);
    onFile("write", this.folder, () => renameSync(stem + OPEN, stem + SEALED));
  }
}

export interface JournalFile {
  readonly path: string;
  readonly lines: readonly string[];
  /** Nothing more will be added, so it may go once it is in the database. */
  readonly isComplete: boolean;
}

function journalNames(results: string): string[] {
  const folder = folderOf(results);
  return existsSync(folder)
    ? onFile("read", folder, () => readdirSync(folder)).filter((name) => name.endsWith(SEALED))
    : [];
}

export function readJournals(results: string): JournalFile[] {
  return journalNames(results).flatMap((name) => {
    const path = join(folderOf(results), name);
    const isComplete = !name.endsWith(OPEN) || hasDeadWriter(name);
    // A file that has gone was sealed meanwhile, or is in the database by now.
    const text = readIfThere(path) ?? readIfThere(path.replace(OPEN, SEALED));
    return text === undefined ? [] : [{ path, lines: text.split("\n"), isComplete }];
  });
}

function readIfThere(path: string): string | undefined {
  return onFile("read", path, () => {
    try {
      return readFileSync(path, "utf8");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw error;
    }
  });
}

/** Seals what a writer that is known to have ended left open. */
export function sealJournalsOf(results: string, writerPrefix: string): void {
  for (const name of journalNames(results).filter(
    (file) => file.startsWith(writerPrefix) && file.endsWith(OPEN),
  )) {
    const path = join(folderOf(results), name);
    onFile("write", path, () => renameSync(path, path.replace(OPEN, SEALED)));
  }
}

function hasDeadWriter(name: string): boolean {
  const [, pid, host] = name.match(/^(\d+)@(.*)\+/) ?? [];
  if (host !== hostname()) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}
