import type { Structure } from "../structure/structure.ts";

/** The first limit is this share of the way from the lower bound to the upper one. */
const FIRST_STEP = 1 / 16;
const LEAST_WORK_OF_A_STEP = 3e4;
const WANTED_GROWTH_OF_WORK = 3;
/** Once there is a solution, the steps get only this share of the checks. */
const SHARE_OF_STEPS = 0.15;

/**
 * Searches under limits that rise from the lower bound. That gives lower bounds, and the optimum when no solution near
 * it is known. The rest of the checks go to one search under the upper bound, which is the quicker proof.
 */
export function searchUnderRisingLimits(structure: Structure, untilChecks: number): void {
  const { run, kernels } = structure;
  const searchUnder = (limit: number, until: number): void => {
    if (kernels.searchUnder(Math.min(run.upperBound - 1, limit), until - run.checks)) structure.offer();
    run.proveBound(kernels.searchBound());
  };
  const endOfSteps =
    run.checks + (run.solution === undefined ? 1 : SHARE_OF_STEPS) * (untilChecks - run.checks);
  // While there is no solution the upper bound says little, so the lower bound gives the scale.
  let step = FIRST_STEP * (Math.min(run.upperBound, 2 * run.lowerBound + 1) - run.lowerBound);
  for (let lastWork = LEAST_WORK_OF_A_STEP; run.checks < endOfSteps && run.lowerBound < run.upperBound; ) {
    const [before, bound] = [run.checks, run.lowerBound];
    searchUnder(bound + Math.floor(step), endOfSteps);
    if (run.lowerBound === bound) break;
    if (run.checks - before < WANTED_GROWTH_OF_WORK * lastWork) step *= 2;
    lastWork = Math.max(lastWork, run.checks - before);
  }
  if (run.checks < untilChecks && run.lowerBound < run.upperBound) searchUnder(Infinity, untilChecks);
}
