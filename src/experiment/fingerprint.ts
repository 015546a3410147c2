import { sha256 } from "../instances/files.ts";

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
