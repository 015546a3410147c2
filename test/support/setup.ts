import fc from "fast-check";

// SOFTARC_TEST_SEED and SOFTARC_TEST_RUNS give a longer hunt than the fixed, quick default.
fc.configureGlobal({
  seed: Number(process.env.SOFTARC_TEST_SEED ?? 2011),
  numRuns: Number(process.env.SOFTARC_TEST_RUNS ?? 300),
});
