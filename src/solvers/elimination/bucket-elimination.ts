import { z } from "zod";
import { largestFinite } from "../../model/network.ts";
import type { Run } from "../run/run.ts";
import { defineSolver } from "../run/solver.ts";
import { type BucketPlan, cellsIn, checkMemory, planBuckets } from "./bucket-plan.ts";
import { least } from "./factor.ts";
import { minFillOrder } from "./min-fill.ts";
import { MiniBuckets } from "./mini-buckets.ts";

export const memoryOption = z
  .number()
  .positive()
  .max(16_000)
  .default(1024)
  .describe("the most that its tables may take");

function planExactly(run: Run, mostCells: number): BucketPlan {
  const { network } = run;
  // Each neighbour at least doubles a table, unless it has only one value.
  const hopeless = Math.log2(mostCells) + network.domainSizes.filter((size) => size === 1).length;
  return planBuckets(network, minFillOrder(run, undefined, hopeless), {
    fits: () => true,
    mostCellsOfFunction: Infinity,
    mostCells,
  });
}

/** Dechter 1999: eliminate the variables one by one, then give each its best value in the reverse order. */
function eliminateAll(run: Run, plan: BucketPlan): void {
  const { network } = run;
  const tables = new MiniBuckets(run, network, plan);
  if (tables.root >= run.upperBound) return;
  const assignment = new Int32Array(network.domainSizes.length);
  const totals = new Float64Array(largestFinite(network.domainSizes));
  plan.buckets.forEach(({ variable }, level) => {
    run.countNode();
    tables.extend(level, assignment, tables.root, totals, 0);
    assignment[variable] = totals.indexOf(least(totals, 0, network.domainSizes[variable]));
  });
  run.offer(assignment, tables.root);
}

export const bucketElimination = defineSolver({
  summary: "Exact elimination in min-fill order, with no search",
  options: z.strictObject({ memoryMb: memoryOption }),

  solve(run, { memoryMb }) {
    const plan = planExactly(run, cellsIn(memoryMb));
    checkMemory(plan, memoryMb, "Use bbmb or best, which search");
    run.metrics.width = plan.width;
    eliminateAll(run, plan);
  },
});
