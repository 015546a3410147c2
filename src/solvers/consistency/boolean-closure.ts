import { reverse } from "../state/arcs.ts";
import type { State } from "../state/state.ts";
import { NONE, VariableQueue } from "../state/variable-sets.ts";

export const KILLED_BY_UNARY = -1;
const ALIVE = -2;
const REMOVED = -3;

/** Phase 1 of VAC: classical arc consistency on Bool(P), with a record of why each value went. */
export class BooleanClosure {
  /** The slots deleted, in order. */
  readonly deleted: Int32Array;
  deletions = 0;
  /** By slot: the arc on which the value had no support, or KILLED_BY_UNARY. */
  readonly killer: Int32Array;
  private readonly state: State;
  /** The values of `x` that are left start at its first slot, in no order. */
  private readonly alive: Int32Array;
  private readonly aliveCount: Int32Array;
  /** By arc row: the value that supported it last. */
  private readonly remembered: Int32Array;
  private readonly queue: VariableQueue;

  constructor(state: State) {
    const slots = state.network.unary.length;
    this.state = state;
    this.deleted = new Int32Array(slots);
    this.killer = new Int32Array(slots);
    this.alive = new Int32Array(slots);
    this.aliveCount = new Int32Array(state.assignment.length);
    this.remembered = new Int32Array(state.arcs.rowCount);
    this.queue = new VariableQueue(state.assignment.length);
  }

  /** Costs from `threshold` up count as forbidden. Returns a variable left with no value, or NONE. */
  enforce(threshold: number): number {
    const { state, queue } = this;
    const { arcs } = state;
    this.deletions = 0;
    queue.clear();
    for (let index = 0; index < state.futureCount; index++) this.start(state.variables[index], threshold);
    while (queue.size > 0) {
      const y = queue.popOldest();
      state.run.poll();
      for (let at = arcs.first[y]; at < arcs.futureEnd(y); at++) {
        const x = arcs.target[arcs.from[at]];
        if (!this.revise(reverse(arcs.from[at]), threshold)) continue;
        if (this.aliveCount[x] === 0) return x;
        queue.add(x);
      }
    }
    return NONE;
  }

  private start(x: number, threshold: number): void {
    const { state, killer } = this;
    const first = state.firstSlot[x];
    const size = state.domains.size[x];
    for (let slot = first; slot < state.firstSlot[x + 1]; slot++) killer[slot] = REMOVED;
    let count = 0;
    for (let at = first; at < first + size; at++) {
      const a = state.domains.values[at];
      if (state.unary.values[first + a] < threshold) {
        killer[first + a] = ALIVE;
        this.alive[first + count++] = a;
      } else {
        killer[first + a] = KILLED_BY_UNARY;
        this.deleted[this.deletions++] = first + a;
      }
    }
    this.aliveCount[x] = count;
    state.run.checks += size;
    this.queue.add(x);
  }

  /** Deletes the source's values that have no allowed partner. Returns whether there were any. */
  private revise(arc: number, threshold: number): boolean {
    const { state, alive, aliveCount, killer, remembered } = this;
    const { arcs } = state;
    const { tables } = arcs;
    const moved = state.moved.values;
    const x = arcs.source(arc);
    const firstOfX = state.firstSlot[x];
    const first = state.firstSlot[arcs.target[arc]];
    const end = first + aliveCount[arcs.target[arc]];
    const firstRow = arcs.firstRow[arc];
    const firstColumn = arcs.firstColumn(arc);
    const before = aliveCount[x];
    let checks = before;
    for (let index = firstOfX + before - 1; index >= firstOfX; index--) {
      const a = alive[index];
      const row = arcs.table[arc] + a * arcs.columns[arc];
      const limit = threshold + moved[firstRow + a];
      const last = remembered[firstRow + a];
      if (killer[first + last] === ALIVE && tables[row + last] - moved[firstColumn + last] < limit) continue;
      let at = first;
      while (at < end && tables[row + alive[at]] - moved[firstColumn + alive[at]] >= limit) at++;
      checks += Math.min(at + 1, end) - first;
      if (at < end) {
        remembered[firstRow + a] = alive[at];
      } else {
        killer[firstOfX + a] = arc;
        this.deleted[this.deletions++] = firstOfX + a;
        alive[index] = alive[firstOfX + --aliveCount[x]];
      }
    }
    state.run.checks += checks;
    return aliveCount[x] < before;
  }
}
