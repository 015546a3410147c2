// What the runner and the store cost for each run, with runs that take no time of their own.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runExperiment } from "../src/index.ts";

const folder = mkdtempSync(join(tmpdir(), "softarc-"));
try {
  for (const runs of [10_000, 100_000]) {
    const instances = { generator: "uicop", params: { n: 2, d: 2, density: 1 }, replicates: runs };
    const path = join(folder, `trivial-${runs}.yaml`);
    writeFileSync(path, JSON.stringify({ instances, solvers: ["bnb"] }));
    const start = performance.now();
    const [{ stored }] = await runExperiment(path, { results: join(folder, String(runs)) });
    const milliseconds = performance.now() - start;
    const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
    console.log(
      `${stored} runs: ${(milliseconds / 1000).toFixed(1)} s, ${(milliseconds / runs).toFixed(2)} ms each, runner's peak ${megabytes} MB`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
