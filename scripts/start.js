// Starts softarc in a checkout. The build starts a second sooner, so it is used while it matches the source.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKSUM_FILE, sourceChecksum } from "./source-checksum.js";

const root = join(import.meta.dirname, "..");
const recorded = join(root, CHECKSUM_FILE);
if (existsSync(recorded) && readFileSync(recorded, "utf8") === sourceChecksum(root)) {
  await import("../dist/cli/main.js");
} else {
  await import("tsx/esm");
  await import("../src/cli/main.ts");
}
