import { readFileSync } from "node:fs";

/** A file under /proc or /sys. It may be absent, unreadable or just gone, and is then taken as empty. */
export function readSystemFile(path: string): string {
  try {
    return readFileSync(path, "latin1");
  } catch {
    return "";
  }
}
