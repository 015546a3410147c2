// Why a problem has no solution: a minimal set of its functions that has none.
import { InputError } from "../model/input-error.ts";
import type { Network, StatedFunctions } from "../model/network.ts";
import { LimitReached } from "../solvers/run/run.ts";
import { type SharedSettings, solvesSharing } from "./shared-limits.ts";

export interface Conflict {
  /** These alone leave no solution under the problem's upper bound. They come in the order stated. */
  readonly functions: string[];
  /** Whether leaving out any one of them lets the others have a solution. False if a limit came first. */
  readonly isMinimal: boolean;
  /** The limit that came first. */
  readonly stoppedBy?: string;
}

/**
 * The network must be infeasible. This is the deletion filter (Chinneck and Dravnieks 1991): functions are left out
 * for good if the rest still conflict. It tries halves first, then quarters, and so on down to single functions, so
 * a few culprits among thousands take few solves. What is kept always conflicts, so a limit leaves a true answer.
 */
export function findConflict(network: Network, settings: SharedSettings = {}): Conflict {
  const { stated } = network;
  if (stated === undefined)
    throw new InputError(`${network.name} has no record of its functions to explain by`);
  const hasSolution = solutionTest(network, stated, settings);
  let kept = Array.from({ length: stated.count }, (_, index) => index);
  const names = (): string[] => kept.map((index) => stated.nameOf(index, network));
  try {
    let size = kept.length;
    do {
      size = Math.max(1, Math.ceil(Math.min(size, kept.length) / 2));
      for (let end = kept.length; end > 0; end -= size) {
        const rest = [...kept.slice(0, Math.max(0, end - size)), ...kept.slice(end)];
        if (!hasSolution(rest)) kept = rest;
      }
    } while (size > 1);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return { functions: names(), isMinimal: false, stoppedBy: error.message };
  }
  return { functions: names(), isMinimal: true };
}

/** Tells whether some of the functions have a solution. All its calls share the limits. */
function solutionTest(
  { quantifiers, domainSizes }: Network,
  stated: StatedFunctions,
  settings: SharedSettings,
): (kept: readonly number[]) => boolean {
  const solve = solvesSharing(settings);
  return (kept) => {
    const part = { ...stated.only(kept), quantifiers };
    if (quantifiers !== undefined && part.domainSizes.length !== domainSizes.length)
      throw new InputError("a quantified problem cannot be explained if its constraints merge its variables");
    // Any solution will do, but a game has a value only once its search has ended.
    return solve(part, quantifiers === undefined).status !== "infeasible";
  };
}
