import { FORBIDDEN } from "../../model/network.ts";
import type { State } from "../state/state.ts";
import { UNASSIGNED } from "../state/variable-sets.ts";
import type { Propagator } from "./propagator.ts";

/** Moves the least unary cost of `x` to the bound (Gantan, Procedure 5). */
export function projectUnary(state: State, x: number): void {
  const { values, size } = state.domains;
  const unary = state.unary.values;
  const first = state.firstSlot[x];
  const end = first + size[x];
  let least = FORBIDDEN;
  let at = first;
  for (; at < end && least > 0; at++) {
    const cost = unary[first + values[at]];
    if (cost < least) least = cost;
  }
  state.run.checks += at - first;
  if (least === 0) return;
  state.bound += least;
  if (state.hasFailed) return;
  for (at = first; at < end; at++) state.unary.set(first + values[at], unary[first + values[at]] - least);
  state.ceiling.set(x, state.ceiling.values[x] - least);
  state.run.checks += size[x];
}

/** Projects every variable that may have lost its last zero-cost value. */
export function projectRaised(state: State): void {
  while (state.raised.size > 0 && !state.hasFailed) {
    const x = state.raised.popNewest();
    if (state.assignment[x] === UNASSIGNED) projectUnary(state, x);
  }
}

/** Removes every value whose cost, with the bound, reaches top (Gantan, Function 7). */
export function pruneValues(state: State): void {
  const { values, size } = state.domains;
  const unary = state.unary.values;
  const ceiling = state.ceiling.values;
  const gap = state.top - state.bound;
  for (let index = 0; index < state.futureCount; index++) {
    const x = state.variables[index];
    if (ceiling[x] < gap) continue;
    const first = state.firstSlot[x];
    let highest = 0;
    state.run.checks += size[x];
    for (let at = first + size[x] - 1; at >= first; at--) {
      const cost = unary[first + values[at]];
      if (cost >= gap) state.remove(x, values[at]);
      else if (cost > highest) highest = cost;
    }
    state.ceiling.set(x, highest);
  }
}

/** NC*: every variable has a zero-cost value, and no value is too costly (Larrosa and Schiex, Algorithm 4). */
export class NodeConsistency implements Propagator {
  private readonly state: State;

  constructor(state: State) {
    this.state = state;
  }

  propagate(): boolean {
    const { state } = this;
    projectRaised(state);
    if (!state.hasFailed) pruneValues(state);
    return !state.hasFailed;
  }
}
