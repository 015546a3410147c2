import { FORBIDDEN } from "../../model/network.ts";
import { reverse } from "../state/arcs.ts";
import type { State } from "../state/state.ts";
import { UNASSIGNED } from "../state/variable-sets.ts";
import { projectRaised, pruneValues } from "./node-consistency.ts";
import type { Propagator } from "./propagator.ts";
import type { FindSupports } from "./supports.ts";

/**
 * AC and AC* (Larrosa and Schiex, Algorithms 2 and 5). Both start from NC*. AC* restores it after
 * every revision, so each rise of the bound prunes at once. AC only adds up the bound at the end.
 */
export class ArcConsistency implements Propagator {
  private readonly state: State;
  private readonly findSupports: FindSupports;
  private readonly isStar: boolean;

  constructor(state: State, findSupports: FindSupports, isStar: boolean) {
    this.state = state;
    this.findSupports = findSupports;
    this.isStar = isStar;
  }

  propagate(): boolean {
    const { state } = this;
    const { arcs } = state;
    let prunedAt = -FORBIDDEN;
    projectRaised(state);
    while (!state.hasFailed) {
      if (state.bound > prunedAt) pruneValues(state);
      prunedAt = state.bound;
      if (state.shrunk.size === 0) break;
      const y = state.shrunk.popNewest();
      if (state.assignment[y] !== UNASSIGNED) continue;
      for (let at = arcs.first[y]; at < arcs.futureEnd(y) && !state.hasFailed; at++) {
        this.findSupports(reverse(arcs.from[at]));
        if (this.isStar) projectRaised(state);
      }
      state.run.poll();
    }
    projectRaised(state);
    return !state.hasFailed;
  }
}
