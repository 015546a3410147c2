// What the user is told of costs and bounds. It differs from `toUserCost` only where real costs were rounded.

import { energyOf, reportedDecimals } from "./energies.ts";
import { type Assignment, evaluate, isComplete, type Network } from "./network.ts";
import { toUserCost, withoutNegativeZero } from "./units.ts";

function tidy({ units }: Network, amount: number): number {
  // Adding zero turns −0 into 0.
  return withoutNegativeZero(Number(amount.toFixed(reportedDecimals(units.decimals))));
}

/** The cost of a solution that a solver says costs `claimed`. A false claim is passed on, for the audit to find. */
export function reportedCost(network: Network, assignment: Assignment, claimed: number): number {
  const { energies, units, domainSizes } = network;
  if (energies === undefined || !isComplete(network, assignment) || evaluate(network, assignment) !== claimed)
    return toUserCost(units, claimed);
  return tidy(network, (units.maximise ? -1 : 1) * energyOf(energies, domainSizes, assignment));
}

/** Loosens a bound on the rounded costs, in the user's units, so that it holds for the file's own. */
export function reportedBound(network: Network, bound: number): number {
  const { energies, units } = network;
  return energies === undefined
    ? bound
    : tidy(network, bound + (units.maximise ? -1 : 1) * energies.leastError);
}

/** How much worse than the true optimum an optimum of the rounded costs can be. */
export function roundingGap(network: Network): number | undefined {
  const { energies } = network;
  if (energies === undefined) return undefined;
  // Two digits are enough, if they err on the safe side.
  return Number((1.05 * (energies.mostError - energies.leastError)).toPrecision(2));
}
