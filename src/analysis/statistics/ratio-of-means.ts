import { type Margins, marginsOf, spanning, withoutMargins } from "./margins.ts";
import { cellsOf, type Points, type Strata } from "./points.ts";
import { areFinal, picked, roomFor, sum } from "./sample.ts";
import type { Fit, Settings } from "./types.ts";

/** In simulations with skewed counts, intervals from three problems held the truth only 85% of the time. */
export const FEWEST_FOR_A_RATIO_OF_MEANS = 5;

/** The logarithm of a ratio of arithmetic means. */
export function fitRatioOfMeans(points: Points, settings: Required<Settings>): Fit {
  const { repeats, systematicError } = settings;
  const strata = cellsOf(points, repeats);
  const ones = (): number[] => points.low.map(() => 1);
  const { under = { low: ones(), high: ones() } } = points;
  const at = (overs: readonly number[], unders: readonly number[]): Margins =>
    logRatio(notNegative(overs), notNegative(unders), strata, repeats);
  const least = at(points.low, under.high);
  const greatest = areFinal(points) && areFinal(under) ? least : at(points.high, under.low);
  const fit = spanning(least, greatest, systematicError);
  const varies = least.below + greatest.above > 1e-12;
  if (!varies || Math.ceil(points.low.length / repeats) >= FEWEST_FOR_A_RATIO_OF_MEANS) return fit;
  return { value: fit.value, withheld: "An interval for a ratio of means needs five distinct problems." };
}

function notNegative(values: readonly number[]): number[] {
  const kept = roomFor(values.length);
  for (let at = 0; at < values.length; at++) kept[at] = Math.max(0, values[at]);
  return kept;
}

/** The jackknife: a problem's term is how far the ratio moves when the problem is left out. */
function logRatio(
  overs: readonly number[],
  unders: readonly number[],
  strata: Strata,
  repeats: number,
): Margins {
  const [over, under] = [sum(overs), sum(unders)];
  const centre = Math.log(over / under);
  if (!Number.isFinite(centre)) return withoutMargins(centre);
  const terms = overs.slice();
  let squaredShares = 0;
  for (const stratum of strata) {
    const { length } = stratum;
    const meanOver = sum(picked(overs, stratum)) / length;
    const meanUnder = sum(picked(unders, stratum)) / length;
    for (const at of stratum) {
      // The rest of its stratum stands in for the problem, so that the stratum keeps its weight.
      const overLeft = 1 - ((overs[at] - meanOver) * length) / (length - 1) / over;
      const underLeft = 1 - ((unders[at] - meanUnder) * length) / (length - 1) / under;
      terms[at] = (Math.log(underLeft / overLeft) * (length - 1)) / length;
      squaredShares += Math.max(overs[at] / over, unders[at] / under) ** 2;
    }
  }
  // When a few hard problems make up most of a total, the ratio rests on those few. They are counted as in
  // Kish's (1965) effective sample size, with each problem's share of a total for its weight.
  const mostFreedom = Math.max(2, 1 / squaredShares / repeats - 1);
  return marginsOf(centre, terms, strata, repeats, { mostFreedom });
}
