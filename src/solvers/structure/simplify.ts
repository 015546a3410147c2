import type { Lift } from "../run/equivalent-run.ts";
import type { Structure } from "./structure.ts";

/** Another round follows one that has removed at least this share of the values. */
const WORTH_ANOTHER_ROUND = 0.1;

/**
 * Replaces the structure's graph by a smaller one with the same optimum, if that is below `upperBound`. Returns what
 * turns a solution of the smaller graph into one of the original, at the same cost.
 */
export function simplify({ kernels, values }: Structure, upperBound: number): Lift {
  const variables = kernels.countVariables();
  let rounds = 0;
  let depth: number;
  let before: number;
  do {
    before = kernels.countValues();
    depth = kernels.simplify(upperBound);
    rounds++;
  } while (kernels.countValues() > 0 && kernels.countValues() <= (1 - WORTH_ANOTHER_ROUND) * before);
  return (assignment) => {
    values.set(assignment);
    kernels.lift(depth, depth - rounds);
    return values.slice(0, variables);
  };
}
