// What the built `softarc run` costs for each run, with runs that take no time of their own.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const PRINT_PEAK =
  "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";

const folder = mkdtempSync(join(tmpdir(), "softarc-"));
try {
  for (const runs of [10_000, 100_000]) {
    const instances = { generator: "uicop", params: { n: 2, d: 2, density: 1 }, replicates: runs };
    const path = join(folder, `trivial-${runs}.yaml`);
    writeFileSync(path, JSON.stringify({ instances, solvers: ["bnb"] }));
    const start = performance.now();
    const args = [
      "--import",
      PRINT_PEAK,
      "dist/cli/main.js",
      "run",
      path,
      "--results",
      join(folder, String(runs)),
    ];
    const peak = Number(String(execFileSync(process.execPath, args)).trim().split("\n").at(-1)) / 1024;
    const milliseconds = performance.now() - start;
    console.log(
      `${runs} runs: ${(milliseconds / 1000).toFixed(1)} s, ${(milliseconds / runs).toFixed(2)} ms each, runner's peak ${Math.round(peak)} MB`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
