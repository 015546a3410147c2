import { execFileSync } from "node:child_process";

/** The command tests run dist/, which starts several times faster than the source. */
export function setup() {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts"], { stdio: "inherit" });
}
