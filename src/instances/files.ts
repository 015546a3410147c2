import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeText } from "../formats/decode.ts";
import { decompress } from "../formats/decompress.ts";
import { checkLength, type FileKind } from "../formats/file-sizes.ts";
import { InputError } from "../model/input-error.ts";

/** The folder with package.json, experiments/ and data/. */
export const PACKAGE_ROOT: string = join(dirname(fileURLToPath(import.meta.url)), "..", "..");

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "part of that path is a file, not a folder",
  EEXIST: "a file is in the way",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file has reached the largest size allowed",
  ENAMETOOLONG: "the name is too long",
};

/** Runs a file operation, and turns the failures that users can mend into plain words. */
export function onFile<T>(verb: "read" | "write", path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""];
    throw cause === undefined ? error : new InputError(`cannot ${verb} it: ${cause}`, shownPath(path));
  }
}

/** Relative to the working folder, where the file is under it. */
export function shownPath(path: string): string {
  const fromHere = relative(process.cwd(), path);
  return fromHere.startsWith("..") || isAbsolute(fromHere) ? path : fromHere || ".";
}

export function readBytes(path: string, kind: FileKind = "one file"): Buffer {
  return onFile("read", path, () => {
    checkLength(statSync(path).size, kind, shownPath(path));
    return readFileSync(path);
  });
}

/** The one way in for text: plain or compressed, in any of the usual encodings. */
export async function readText(path: string, kind?: FileKind, onGuess?: () => void): Promise<Buffer> {
  return decodeText(await decompress(readBytes(path, kind), shownPath(path), kind), shownPath(path), onGuess);
}

/** Lets `write` fill a neighbouring file, then moves that into place: a reader sees all or nothing. */
export function replaceFile(path: string, write: (temporary: string) => void): void {
  const temporary = `${path}.${process.pid}.part`;
  onFile("write", path, () => {
    mkdirSync(dirname(path), { recursive: true });
    try {
      write(temporary);
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

export function writeWhole(path: string, content: string | Uint8Array): void {
  replaceFile(path, (temporary) => writeFileSync(temporary, content));
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).version;
}

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}
