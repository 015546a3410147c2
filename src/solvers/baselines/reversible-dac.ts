import { FORBIDDEN } from "../../model/network.ts";
import { projectRaised, pruneValues } from "../consistency/node-consistency.ts";
import type { Propagator } from "../consistency/propagator.ts";
import type { ReversibleArray } from "../state/reversible-array.ts";
import type { State } from "../state/state.ts";
import { UNASSIGNED } from "../state/variable-sets.ts";

/**
 * The bound of PFC-MRDAC (Larrosa, Meseguer and Schiex 1999), for costs of 0 and 1. Each constraint points
 * at one of its variables, and adds 1 to each value there that has no support in it. That count is kept
 * as a projection, so a unary cost here is the paper's ic + dac, less the variable's cheapest.
 */
export class ReversibleDac implements Propagator {
  private readonly state: State;
  /** By edge: the arc whose source the constraint points at. */
  private readonly counted: ReversibleArray;
  /** By arc row: the value that supported it last. */
  private readonly remembered: Int32Array;

  constructor(state: State) {
    this.state = state;
    this.counted = state.reversible(Float64Array.from(state.network.edges, (_, edge) => 2 * edge));
    this.remembered = new Int32Array(state.arcs.rowCount);
  }

  propagate(): boolean {
    const { state } = this;
    let prunedAt = -FORBIDDEN;
    for (projectRaised(state); !state.hasFailed; projectRaised(state)) {
      if (state.bound > prunedAt) {
        prunedAt = state.bound;
        pruneValues(state);
      } else if (state.shrunk.size > 0) this.recountNeighbours(state.shrunk.popNewest());
      else if (!this.reverseGreedily()) return true;
      state.run.poll();
    }
    return false;
  }

  private recountNeighbours(y: number): void {
    const { state } = this;
    const { arcs } = state;
    if (state.assignment[y] !== UNASSIGNED) return;
    for (let at = arcs.first[y], end = at + arcs.degree[y]; at < end && !state.hasFailed; at++) {
      const arc = arcs.from[at] ^ 1;
      if (this.counted.values[arc >> 1] === arc) this.count(arc);
    }
  }

  /** Adds 1 to each value of the arc's source that has lost its last support. */
  private count(arc: number): void {
    const { state } = this;
    const { values, size } = state.domains;
    const moved = state.moved.values;
    const x = state.arcs.source(arc);
    const firstRow = state.arcs.firstRow[arc];
    for (let first = state.firstSlot[x], at = first + size[x] - 1; at >= first; at--) {
      const a = values[at];
      if (moved[firstRow + a] === 0 && !this.isSupported(arc, a)) state.project(arc, a, 1);
    }
  }

  private isSupported(arc: number, a: number): boolean {
    const { state, remembered } = this;
    const { arcs, domains } = state;
    const first = state.firstSlot[arcs.target[arc]];
    const row = arcs.table[arc] + a * arcs.columns[arc];
    const last = remembered[arcs.firstRow[arc] + a];
    if (state.unary.values[first + last] !== FORBIDDEN && arcs.tables[row + last] === 0) return true;
    const end = first + domains.size[arcs.target[arc]];
    let at = first;
    while (at < end && arcs.tables[row + domains.values[at]] !== 0) at++;
    state.run.checks += Math.min(at + 1, end) - first;
    if (at < end) remembered[arcs.firstRow[arc] + a] = domains.values[at];
    return at < end;
  }

  /** Reverses each constraint whose reversal raises the bound. Returns whether there was one. */
  private reverseGreedily(): boolean {
    const { state } = this;
    const { arcs } = state;
    const counted = this.counted.values;
    const before = state.bound;
    for (let index = 0; index < state.futureCount; index++) {
      const y = state.variables[index];
      for (let at = arcs.first[y], end = at + arcs.degree[y]; at < end; at++) {
        const arc = arcs.from[at];
        if (counted[arc >> 1] === arc || !this.raisesCheapest(arc) || this.holdsUpCheapest(arc ^ 1)) continue;
        this.pointAtSource(arc);
        if (state.hasFailed) return true;
      }
    }
    return state.bound > before;
  }

  /** Whether counting on this arc would add 1 to every cheapest value of its source. */
  private raisesCheapest(arc: number): boolean {
    const { state } = this;
    const { values, size } = state.domains;
    const y = state.arcs.source(arc);
    for (let first = state.firstSlot[y], at = first, end = first + size[y]; at < end; at++) {
      if (state.unary.values[first + values[at]] === 0 && this.isSupported(arc, values[at])) return false;
    }
    return true;
  }

  /** Whether some cheapest value of the arc's source has a count from it. */
  private holdsUpCheapest(arc: number): boolean {
    const { state } = this;
    const { values, size } = state.domains;
    const x = state.arcs.source(arc);
    const firstRow = state.arcs.firstRow[arc];
    for (let first = state.firstSlot[x], at = first, end = first + size[x]; at < end; at++) {
      if (state.unary.values[first + values[at]] === 0 && state.moved.values[firstRow + values[at]] > 0)
        return true;
    }
    return false;
  }

  private pointAtSource(arc: number): void {
    const { state } = this;
    const { values, size } = state.domains;
    const back = arc ^ 1;
    const x = state.arcs.target[arc];
    for (let at = state.firstSlot[x], end = at + size[x]; at < end; at++) {
      if (state.moved.values[state.arcs.firstRow[back] + values[at]] > 0) state.extend(back, values[at], 1);
    }
    this.counted.set(arc >> 1, arc);
    this.count(arc);
    projectRaised(state);
  }
}
