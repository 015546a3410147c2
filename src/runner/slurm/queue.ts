// The work of a job array, as a folder from which its tasks claim pieces. It needs no lock and no server.
import {
  closeSync,
  existsSync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
} from "node:fs";
import { join } from "node:path";
import { type Job, runIdsOf } from "../../experiment/plan.ts";
import { onFile, writeWhole } from "../../instances/files.ts";
import type { Piece } from "./pieces.ts";
import { ifSeen, readJson } from "./shared-files.ts";

/** A run that is longer than any task's time must not use up the time of them all. */
const MOST_HAND_BACKS = 3;

/** Who is to do what. Each run is in just one of these lists. */
export interface Shares {
  readonly ofTask: ReadonlyMap<number, readonly Job[]>;
  readonly unclaimed: readonly Job[];
}

export function withoutRuns(jobs: readonly Job[], ids: ReadonlySet<string>): Job[] {
  return jobs
    .map((job) => ({ ...job, runs: job.runs.filter(({ id }) => !ids.has(id)) }))
    .filter(({ runs }) => runs.length > 0);
}

/** A piece is named by its place, such as "12". What is handed back of it is "12-1", and of that "12-2". */
function restOf(name: string): string {
  return `${Number.parseInt(name, 10)}-${timesHandedBack(name) + 1}`;
}

function timesHandedBack(name: string): number {
  return Number(name.split("-")[1] ?? 0);
}

/**
 * A claim is a hard link, named after the piece, to a file that holds the task's number. Of several tasks that make
 * the same link just one succeeds, also on NFS, and a kill cannot leave half a claim. No claim is ever removed.
 */
export class Queue {
  private readonly folder: string;
  private knownStarts?: readonly number[];

  constructor(folder: string) {
    this.folder = folder;
  }

  fill(pieces: readonly Piece[]): void {
    const lines = pieces.map((piece) => Buffer.from(`${JSON.stringify(piece)}\n`));
    const starts = [0];
    for (const line of lines) starts.push(starts[starts.length - 1] + line.length);
    writeWhole(this.path("pieces.jsonl"), Buffer.concat(lines));
    writeWhole(this.path("starts.json"), JSON.stringify(starts));
    for (const folder of ["claims", "handed-back"]) mkdirSync(this.path(folder));
  }

  /** The number of pieces that it was filled with. */
  get length(): number {
    return this.starts.length - 1;
  }

  /** Reads only that piece, since a task does a small share of a file that may be large. */
  piece(name: string): Piece {
    if (timesHandedBack(name) > 0) return readJson(this.path("handed-back", name)) ?? [];
    const [start, end] = this.starts.slice(Number(name), Number(name) + 2);
    const line = Buffer.alloc(end - start);
    const descriptor = openSync(this.path("pieces.jsonl"), "r");
    try {
      readSync(descriptor, line, { position: start });
    } finally {
      closeSync(descriptor);
    }
    return JSON.parse(line.toString());
  }

  /** Lets a task make claims. Returns those that it made before it was requeued. */
  enrol(task: number): string[] {
    const card = this.cardOf(task);
    if (existsSync(card)) return this.namesIn("claims").filter((name) => this.ownerOf(name) === task);
    writeWhole(card, JSON.stringify(task));
    return [];
  }

  /** On NFS, a "no" may be out of date. */
  isClaimed(name: string): boolean {
    return existsSync(this.path("claims", name));
  }

  /** Returns whether the piece is now this task's. */
  claim(name: string, task: number): boolean {
    const path = this.path("claims", name);
    return onFile("write", path, () => {
      try {
        linkSync(this.cardOf(task), path);
        return true;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
        // If NFS loses the server's answer, it asks again, and is then refused the link that it has just made.
        return this.ownerOf(name) === task;
      }
    });
  }

  /** Offers what is left of a claimed piece to the other tasks. Returns its name, or undefined if it is not offered. */
  handBack(name: string, left: Piece): string | undefined {
    if (left.length === 0 || timesHandedBack(name) >= MOST_HAND_BACKS) return undefined;
    writeWhole(this.path("handed-back", restOf(name)), JSON.stringify(left));
    return restOf(name);
  }

  /** The names of all that was handed back, whether or not it has been claimed since. */
  handedBack(): string[] {
    return this.namesIn("handed-back").filter((name) => this.piece(name).length > 0);
  }

  /** The runs of a piece that were not handed back. */
  keptOf(name: string, piece = this.piece(name)): Job[] {
    return withoutRuns(piece, new Set(runIdsOf(this.piece(restOf(name)))));
  }

  /** A claim that is not to be seen yet counts as not made. */
  shares(): Shares {
    const text = ifSeen(() => readFileSync(this.path("pieces.jsonl"))) ?? Buffer.alloc(0);
    const pieces = new Map<string, Piece>();
    for (let start = 0, end = text.indexOf("\n"); end >= 0; start = end + 1, end = text.indexOf("\n", start))
      pieces.set(String(pieces.size), JSON.parse(text.toString("utf8", start, end)));
    for (const name of this.handedBack()) pieces.set(name, this.piece(name));
    const claimed = new Set(this.namesIn("claims"));
    const ofTask = new Map<number, Job[]>();
    const unclaimed: Job[] = [];
    for (const [name, piece] of pieces) {
      const owner = claimed.has(name) ? this.ownerOf(name) : undefined;
      const share = owner === undefined ? unclaimed : (ofTask.get(owner) ?? []);
      if (owner !== undefined) ofTask.set(owner, share);
      for (const job of pieces.has(restOf(name)) ? this.keptOf(name, piece) : piece) share.push(job);
    }
    return { ofTask, unclaimed };
  }

  /** The byte at which each piece starts, and last the length of their file. */
  private get starts(): readonly number[] {
    this.knownStarts ??= JSON.parse(readFileSync(this.path("starts.json"), "utf8")) as number[];
    return this.knownStarts;
  }

  private ownerOf(name: string): number | undefined {
    return readJson(this.path("claims", name));
  }

  /** It lies beside the claims, since some file systems link only within a folder. */
  private cardOf(task: number): string {
    return this.path("claims", `task-${task}`);
  }

  private namesIn(folder: string): string[] {
    return (ifSeen(() => readdirSync(this.path(folder))) ?? []).filter((name) => /^\d+(-\d+)?$/.test(name));
  }

  private path(...names: string[]): string {
    return join(this.folder, ...names);
  }
}
