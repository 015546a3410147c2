import { Journal } from "../../src/store/journal.ts";

/** Journals made-up runs as one plan of the experiment "made". */
export function storeRuns(results, runs) {
  const journal = new Journal(results);
  const run_ids = runs.map((_, index) => `run${index}`);
  const plan = { plan_id: "p", experiment: "made", profile: "standard", planned_at: "2026-01-01", run_ids };
  journal.append({ plan });
  runs.forEach((run, index) => {
    const { instance = "i" } = run;
    const filler = {
      ...plan,
      attempt: 1,
      replicate: 1,
      code: "c",
      status: "optimal",
      params: {},
      metrics: {},
    };
    journal.append({ run: { ...filler, run_id: run_ids[index], instance, instance_key: instance, ...run } });
  });
  journal.seal();
}

/** A study of those runs, with one reading. */
export function madeStudy(definition, more = {}) {
  const placeOf = (path) => path.join(".");
  const readings = [{ reading: {}, isAgainstText: false, definition, placeOf, runsId: 0 }];
  return {
    name: "made",
    profile: "standard",
    definition,
    readings,
    runCount: 0,
    paramTypes: {},
    placeOf,
    ...more,
  };
}
