import { readFileSync, rmSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { onFile, writeWhole } from "../instances/files.ts";

/** A file's bytes, or nothing if it cannot be read. */
export function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** An unchanged file keeps its date, so that tools which watch it have nothing to do. */
export function writeIfChanged(path: string, content: string | Buffer): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  if (!readIfThere(path)?.equals(bytes)) writeWhole(path, bytes);
}

export function removeFile(path: string): void {
  onFile("write", path, () => rmSync(path, { force: true }));
}

export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}
