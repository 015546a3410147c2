import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/build.ts"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 180_000,
    // One more than the cores, since the tests of locks and limits spend much of their time waiting.
    maxWorkers: availableParallelism() + 1,
    isolate: false,
    // The verbose reporter names each test that is skipped.
    reporters: ["verbose"],
  },
});
