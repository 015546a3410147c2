import { Random } from "../../generators/random.ts";
import type { Propagator } from "../consistency/propagator.ts";
import type { State } from "../state/state.ts";

export interface ValueOrder {
  select(x: number): number;
  /** Sees each consistent node before it branches on `x`. Returns false to close the node. */
  inspect?(x: number, followsAssignment: boolean, depth: number): boolean;
  /** A better solution has been found. */
  onSolution?(): void;
  /** A value has been tried and has failed. `isComplete` says that it was the last variable's. */
  onFailure?(isComplete: boolean): void;
}

/** The value of `x` with the least of the costs that start at `start`. Ties go to the lower index. */
export function cheapestValue(
  state: State,
  x: number,
  costs: Float32Array | Float64Array,
  start: number,
): number {
  const { values, size } = state.domains;
  const first = state.firstSlot[x];
  let best = values[first];
  for (let at = first + 1, end = first + size[x]; at < end; at++) {
    if (costs[start + values[at]] < costs[start + best]) best = values[at];
  }
  return best;
}

export function unaryOrder(state: State): ValueOrder {
  return { select: (x) => cheapestValue(state, x, state.unary.values, state.firstSlot[x]) };
}

/** Among the zero-cost values, the one that the propagator prefers. */
export function supportOrder(state: State, propagator: Propagator | undefined): ValueOrder {
  const byCost = unaryOrder(state);
  return {
    select(x) {
      const preferred = propagator?.preferredValue?.(x) ?? 0;
      return state.unaryCost(x, preferred) === 0 ? preferred : byCost.select(x);
    },
  };
}

export function randomOrder({ run, domains, firstSlot }: State): ValueOrder {
  const random = new Random(`values ${run.seed}`);
  return { select: (x) => domains.values[firstSlot[x] + random.below(domains.size[x])] };
}
