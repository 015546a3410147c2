import { expect, it } from "vitest";
import { collectJournals } from "../../src/store/database.ts";
import { Journal } from "../../src/store/journal.ts";
import { Snapshot } from "../../src/store/snapshot.ts";
import { workspace } from "../support/cli.ts";

it("takes in more verdicts at once than the writer could parse together, and keeps each plan's latest", async () => {
  const { root } = workspace();
  const numbers = ["estimate", "ci_low", "ci_high", "instances", "stopped", "left_out", "cells", "missed"];
  const record = {
    claim: "c",
    reading: { a: 1, b: 2, c: 3 },
    ...Object.fromEntries(numbers.map((key) => [key, 1])),
  };
  const journal = new Journal(root);
  const judge = (plan_id, judged_at, count) =>
    journal.append({ verdicts: { plan_id, judged_at, claim_readings: Array(count).fill(record) } });
  judge("first", "2026-01-02", 1);
  judge("last", "2026-01-01", 2);
  for (let plan = 0; plan < 100; plan++) judge(`p${plan}`, "2026-01-01", 4000);
  judge("first", "2026-01-01", 3);
  judge("last", "2026-01-02", 4);
  journal.seal();
  expect(await collectJournals(root)).toBe(true);
  const sql =
    "select len(claim_readings) as size, count(*) as plans from stored_verdicts group by all order by all";
  expect(await Snapshot.use(root, (snapshot) => snapshot.rows(sql))).toEqual([
    { size: 1, plans: 1 },
    { size: 4, plans: 1 },
    { size: 4000, plans: 100 },
  ]);
});
