import { FORBIDDEN, type Network } from "../../model/network.ts";
import { DirectionalConsistency } from "../consistency/directional-consistency.ts";
import { LARGEST_TOP_FOR_EXTENSIONS } from "../consistency/extending-levels.ts";
import { NodeConsistency } from "../consistency/node-consistency.ts";
import { DomainOverDegree } from "../orders/variable-orders.ts";
import { Run, type RunSettings } from "../run/run.ts";
import { assignLookingAhead } from "../state/assign.ts";
import { State } from "../state/state.ts";

/**
 * For each slot, the least total cost of an assignment with that value (Gantan, section 4.1).
 * Each value gets a branch and bound of its own, and every solution met tightens all its values.
 */
export function exactMarginals(network: Network, settings: RunSettings = {}): Float64Array {
  const state = new State(new Run(network, settings));
  // The searches are many and small, and a stronger consistency takes longer than it saves.
  const propagator =
    network.top <= LARGEST_TOP_FOR_EXTENSIONS
      ? new DirectionalConsistency(state, "dac")
      : new NodeConsistency(state);
  const order = new DomainOverDegree(state, false);
  const { domains, firstSlot } = state;
  const marginals = new Float64Array(network.unary.length).fill(network.top);

  // No marginal is below the optimum, so one that has reached it needs no more search.
  let knownOptimum = -Infinity;

  const explore = (x: number, a: number, goal: number): void => {
    if (marginals[goal] === knownOptimum) return;
    state.top = marginals[goal];
    if (state.bound + state.unaryCost(x, a) >= state.top) return;
    state.run.countNode();
    state.save();
    assignLookingAhead(state, x, a);
    if (propagator.propagate()) {
      if (state.futureCount === 0) {
        state.assignment.forEach((b, y) => {
          marginals[firstSlot[y] + b] = Math.min(marginals[firstSlot[y] + b], state.bound);
        });
      } else {
        const y = order.select();
        for (const b of cheapestFirst(state, y)) explore(y, b, goal);
      }
    }
    state.restore();
  };

  state.top = network.top;
  if (propagator.propagate()) {
    network.domainSizes.forEach((_, x) => {
      for (const a of domains.list(x)) explore(x, a, firstSlot[x] + a);
      // Every solution gives the first variable some value, so its least marginal is the optimum.
      if (x === 0) knownOptimum = marginals.reduce((least, cost) => Math.min(least, cost), network.top);
    });
  }
  return marginals.map((cost) => (cost < network.top ? cost : FORBIDDEN));
}

/** The values of `x` by rising unary cost. Domains are small, so each is inserted in its place. */
function cheapestFirst(state: State, x: number): number[] {
  const sorted: number[] = [];
  for (let count = 0; count < state.domains.size[x]; count++) {
    const a = state.domains.values[state.firstSlot[x] + count];
    let place = count;
    for (; place > 0 && state.unaryCost(x, sorted[place - 1]) > state.unaryCost(x, a); place--)
      sorted[place] = sorted[place - 1];
    sorted[place] = a;
  }
  return sorted;
}
