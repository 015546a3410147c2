import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { sha256 } from "../instances/files.ts";

export const FINGERPRINT_FILE = "engine-fingerprint.txt";
const ENGINE_FOLDERS = ["model", "formats", "generators", "solvers"];

/** JSON with sorted keys, so that equal values have equal text. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, inner) =>
    inner !== null && typeof inner === "object" && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([one], [other]) => (one < other ? -1 : 1)))
      : inner,
  );
}

/** 64 bits of a hash of the parts, in hexadecimal. */
export function digest(...parts: (string | number)[]): string {
  return sha256(JSON.stringify(parts)).slice(0, 16);
}

/** Changes with any edit to the code that makes or solves instances, and with nothing else. */
export function engineFingerprint(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  if (existsSync(join(here, FINGERPRINT_FILE))) return readFileSync(join(here, FINGERPRINT_FILE), "utf8");
  const sources = ENGINE_FOLDERS.flatMap((folder) =>
    readdirSync(join(here, "..", folder), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".ts") && !file.endsWith(".generated.ts"))
      .map((file) => `${folder}/${file.replaceAll("\\", "/")}`),
  );
  return digest(
    ...sources
      .sort()
      .flatMap((file) => [file, readFileSync(join(here, "..", file), "utf8").replaceAll("\r\n", "\n")]),
  );
}
