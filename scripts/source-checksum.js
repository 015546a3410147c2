import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** `npm run build` writes the checksum here. */
export const CHECKSUM_FILE = "dist/source-checksum.txt";

/** Covers all that the built command does: its source, the papers' tables and its packages' versions. */
export function sourceChecksum(root) {
  const files = ["src", "data/published"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((file) => /\.(ts|csv)$/.test(file))
      .map((file) => join(folder, file)),
  );
  const hash = createHash("sha256");
  for (const file of ["package-lock.json", ...files.sort()])
    hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}
