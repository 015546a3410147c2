import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These start the built command many times, or wait for locks, limits and clusters. Together they take several minutes. */
const SLOW = [
  "test/docs.test.ts",
  "test/reference.test.ts",
  "test/cli/{exchange,forget,own-work,run}.test.ts",
  "test/identity/own-code.test.ts",
  "test/instances/fetch.test.ts",
  "test/report/{paper,site,statements}.test.ts",
  "test/runner/{faults,machines,non-finite,programs,slurm,slurm-stand-ins,survival,trajectories}.test.ts",
  "test/store/{format-1,format-2,freshness,imported-sql}.test.ts",
];
// A test that is asked for by name is always run.
const runsSlow =
  process.env.SOFTARC_TEST_SLOW !== undefined || process.argv.some((word) => /^test[/\\]/.test(word));
if (!runsSlow) console.log("The slow tests are left out. SOFTARC_TEST_SLOW=1 adds them, as .ci/run does.");

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: runsSlow ? [] : SLOW,
    globalSetup: ["test/support/build.ts"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 180_000,
    // The slow tests spend much of their time waiting, so with them there is one worker more than the cores.
    maxWorkers: availableParallelism() + (runsSlow ? 1 : 0),
    isolate: false,
    // The verbose reporter names each test that is skipped.
    reporters: ["verbose"],
  },
});
