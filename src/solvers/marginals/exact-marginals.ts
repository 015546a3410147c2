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
  const propagator =
    network.top <= LARGEST_TOP_FOR_EXTENSIONS
      ? new DirectionalConsistency(state, "fdac")
      : new NodeConsistency(state);
  const order = new DomainOverDegree(state, false);
  const { domains, firstSlot } = state;
  const marginals = new Float64Array(network.unary.length).fill(network.top);

  const explore = (x: number, a: number, goal: number): void => {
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
        const cheapestFirst = domains.list(y).sort((b, c) => state.unaryCost(y, b) - state.unaryCost(y, c));
        for (const b of cheapestFirst) explore(y, b, goal);
      }
    }
    state.restore();
  };

  state.top = network.top;
  if (propagator.propagate()) {
    network.domainSizes.forEach((_, x) => {
      for (const a of domains.list(x)) explore(x, a, firstSlot[x] + a);
    });
  }
  return marginals.map((cost) => (cost < network.top ? cost : FORBIDDEN));
}
