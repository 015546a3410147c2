import { beforeAll, expect, it } from "vitest";
import { allCases } from "../../scripts/lock/cases.ts";
import { currentEntries, readLock, rewriteLock, undeclaredChanges } from "../../scripts/lock.ts";
import { PARTS } from "../../src/identity/part-table.ts";
import { SOLVERS } from "../../src/solvers/registry.ts";
import { workspace } from "../support/cli.ts";

let current = [];
beforeAll(async () => {
  current = await currentEntries();
}, 120_000);

it("finds no count that has moved without a new revision", () => {
  const fault = undeclaredChanges(readLock(), current);
  if (fault !== undefined) expect.fail(fault);
  expect(readLock(), "The lock is out of date. Run `npm run lock`.").toEqual(current);
});

it("reaches every solver, and every part that has counts", () => {
  expect(new Set(current.map(({ name }) => name)).size).toBe(current.length);
  for (const use of Object.keys(SOLVERS)) {
    const searches = current.filter(
      ({ name, counts }) => name.startsWith(`solver ${use} `) && counts.nodes > 0,
    );
    expect(searches.length, `scripts/lock/networks.ts needs a network for ${use}`).toBeGreaterThan(0);
  }
  const reached = new Set(current.flatMap(({ revisions }) => Object.keys(revisions)));
  expect(Object.keys(PARTS).filter((part) => !reached.has(part))).toEqual(["fair timing"]);
});

it("refuses a change to VAC until VAC has a new revision", async () => {
  const space = workspace();
  const path = space.path("counts.jsonl");
  expect(rewriteLock(current, path)).toBeUndefined();
  const before = space.read("counts.jsonl");

  const { solve } = SOLVERS.vac;
  SOLVERS.vac.solve = (run, options) => {
    run.checks++;
    solve(run, options);
  };
  const cases = allCases().filter(({ name }) => name.startsWith("solver vac on "));
  const changed = await currentEntries(cases).finally(() => {
    SOLVERS.vac.solve = solve;
  });
  const edited = current.map((entry) => changed.find(({ name }) => name === entry.name) ?? entry);
  const raising = (part) =>
    edited.map((entry) =>
      part in entry.revisions
        ? { ...entry, revisions: { ...entry.revisions, [part]: entry.revisions[part] + 1 } }
        : entry,
    );

  expect(rewriteLock(edited, path)).toMatch(/likeliest first: vac,[\s\S]*npm run lock/);
  expect(rewriteLock(raising("xac"), path)).toMatch(/moved/);
  expect(space.read("counts.jsonl")).toBe(before);
  expect(rewriteLock(raising("vac"), path)).toBeUndefined();
  expect(readLock(path)).toEqual(raising("vac"));
});
