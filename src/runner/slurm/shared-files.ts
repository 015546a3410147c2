// Reads files that other machines write.
import { readFileSync } from "node:fs";

/** Undefined if what `read` reads is not to be seen. */
export function ifSeen<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    // NFS says ESTALE of a file that another machine has just replaced.
    if (["ENOENT", "ESTALE"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

export function readText(path: string): string | undefined {
  return ifSeen(() => readFileSync(path, "utf8"));
}

/** A file whose contents have not arrived yet counts as absent. */
export function readJson<T>(path: string): T | undefined {
  const text = readText(path);
  return text ? JSON.parse(text) : undefined;
}
