import { FORBIDDEN } from "../../model/network.ts";
import { reverse } from "../state/arcs.ts";
import type { State } from "../state/state.ts";
import { LatestFirst, UNASSIGNED, VariableQueue } from "../state/variable-sets.ts";
import { FullSupports } from "./full-supports.ts";
import { projectUnary, pruneValues } from "./node-consistency.ts";
import type { Propagator } from "./propagator.ts";

export type DirectionalLevel = "dac" | "fdac" | "edac";

/**
 * DAC*, FDAC* and EDAC* (Gantan, Definitions 3.8 to 3.10), with variables in index order.
 * DAC* gives every value a full support in each later neighbour. FDAC* adds a support in each earlier
 * one. EDAC* adds, for each variable, one zero-cost value with a full support in every neighbour.
 */
export class DirectionalConsistency implements Propagator {
  private readonly state: State;
  private readonly level: DirectionalLevel;
  private readonly supports: FullSupports;
  /** Variables in which earlier neighbours may have lost full supports: the thesis's R. Its Q is `state.shrunk`. */
  private readonly directional: LatestFirst;
  /** Variables that may have lost their existential support: the thesis's P. */
  private readonly existential: VariableQueue;
  private readonly existentialSupport: Int32Array;

  constructor(state: State, level: DirectionalLevel) {
    this.state = state;
    this.level = level;
    this.supports = new FullSupports(state);
    this.directional = new LatestFirst(state.assignment.length);
    this.existential = new VariableQueue(state.assignment.length);
    this.existentialSupport = new Int32Array(state.assignment.length);
  }

  preferredValue(x: number): number {
    return this.existentialSupport[x];
  }

  propagate(): boolean {
    const { state, directional, existential } = this;
    let prunedAt = -FORBIDDEN;
    for (this.projectRaised(); !state.hasFailed; this.projectRaised()) {
      state.run.poll();
      if (state.bound > prunedAt) {
        prunedAt = state.bound;
        pruneValues(state);
      } else if (state.shrunk.size > 0) this.reviseLaterNeighbours(state.shrunk.popNewest());
      else if (directional.size > 0) this.reviseEarlierNeighbours(directional.pop());
      else if (existential.size > 0) this.findExistentialSupport(existential.popOldest());
      else return true;
    }
    directional.clear();
    existential.clear();
    return false;
  }

  /** Restores NC*'s zero-cost values, and queues what a rise from zero can break. */
  private projectRaised(): void {
    const { state } = this;
    while (state.raised.size > 0 && !state.hasFailed) {
      const x = state.raised.popNewest();
      if (state.assignment[x] !== UNASSIGNED) continue;
      projectUnary(state, x);
      this.directional.add(x);
    }
  }

  private reviseLaterNeighbours(y: number): void {
    const { state } = this;
    const { arcs } = state;
    if (this.level === "dac" || state.assignment[y] !== UNASSIGNED) return;
    for (let at = arcs.first[y]; at < arcs.futureEnd(y) && !state.hasFailed; at++) {
      const arc = arcs.from[at];
      if (arcs.target[arc] > y) this.supports.findSupports(reverse(arc));
    }
  }

  private reviseEarlierNeighbours(y: number): void {
    const { state } = this;
    const { arcs } = state;
    const isExistential = this.level === "edac";
    if (isExistential) this.existential.add(y);
    for (let at = arcs.first[y]; at < arcs.futureEnd(y) && !state.hasFailed; at++) {
      const arc = arcs.from[at];
      if (arcs.target[arc] < y) this.supports.findFullSupports(reverse(arc));
      else if (isExistential) this.existential.add(arcs.target[arc]);
    }
  }

  /** Gantan, Function 12. With no such value, full supports make every value costly and the bound rises. */
  private findExistentialSupport(x: number): void {
    const { state } = this;
    const { arcs, domains } = state;
    if (this.isExistentialSupport(x, this.existentialSupport[x])) return;
    for (let slot = state.firstSlot[x], end = slot + domains.size[x]; slot < end; slot++) {
      const a = domains.values[slot];
      if (a === this.existentialSupport[x] || !this.isExistentialSupport(x, a)) continue;
      this.existentialSupport[x] = a;
      return;
    }
    for (let at = arcs.first[x]; at < arcs.futureEnd(x) && !state.hasFailed; at++) {
      if (arcs.target[arcs.from[at]] < x) this.supports.findFullSupports(arcs.from[at]);
    }
  }

  /** DAC* holds when this is called, so only earlier neighbours need a look. */
  private isExistentialSupport(x: number, a: number): boolean {
    const { arcs, run } = this.state;
    run.checks++;
    if (this.state.unaryCost(x, a) > 0) return false;
    for (let at = arcs.first[x]; at < arcs.futureEnd(x); at++) {
      const arc = arcs.from[at];
      if (arcs.target[arc] < x && this.supports.fullSupportCost(arc, a) > 0) return false;
    }
    return true;
  }
}
