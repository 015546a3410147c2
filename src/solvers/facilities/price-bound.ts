import type { Run } from "../run/run.ts";
import type { SupplyLists } from "./supply-lists.ts";

const FINEST_GRAIN = 1 / (1 << 30);
const UPPER_BOUNDS_OF_ROOM = 4;

/**
 * The Lagrangian bound, without rounding error. Whatever the prices, up to each store's fallback, a solution costs
 * at least `spent`, plus the prices, less all that the warehouses are overpaid. `spent` is below the upper bound.
 *
 * Fills `slack` with what each warehouse is left unpaid. Opening one raises the bound by a positive slack, and
 * closing one by the size of a negative slack. The result is -Infinity if it is of no use.
 */
export function boundAtPrices(
  run: Run,
  lists: SupplyLists,
  opening: Float64Array,
  prices: Float64Array,
  spent: number,
  slack: Float64Array,
): number {
  const { first, warehouse, cost, fallback, stores } = lists;
  // Prices are rounded to whole grains, and held to fewer than 2^53 grains in all, so that their sums are exact.
  const grain = grainFor(run.upperBound);
  const largestSum = Number.MAX_SAFE_INTEGER * grain;
  let bound = spent;
  let checks = stores;
  slack.fill(0);
  for (let store = 0; store < stores; store++) {
    const rounded = prices[store] > 0 ? Math.floor(prices[store] / grain + 0.5) * grain : 0;
    const price = Math.min(rounded, fallback[store], largestSum - bound);
    const end = first[store + 1];
    let entry = first[store];
    for (; entry < end && cost[entry] < price; entry++) slack[warehouse[entry]] -= price - cost[entry];
    bound += price;
    checks += entry - first[store];
  }
  for (let w = 0; w < slack.length; w++) {
    slack[w] += opening[w];
    if (slack[w] < 0) bound += slack[w];
  }
  run.checks += checks;
  return bound >= 0 ? bound : -Infinity;
}

/** A power of two, at most 1, that leaves room for a few times the upper bound if any does. */
function grainFor(upperBound: number): number {
  let grain = FINEST_GRAIN;
  while (grain < 1 && Number.MAX_SAFE_INTEGER * grain < UPPER_BOUNDS_OF_ROOM * upperBound) grain *= 2;
  return grain;
}
