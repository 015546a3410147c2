import { FORBIDDEN, largestFinite } from "../../model/network.ts";
import { reverse } from "../state/arcs.ts";
import type { State } from "../state/state.ts";

/**
 * Finds supports and full supports where costs also get extended (Gantan, Definition 3.8).
 * An extension can make a remembered support costly, so each is checked before it is trusted.
 */
export class FullSupports {
  private readonly state: State;
  /** By arc row: the value that supported it last. */
  private readonly remembered: Int32Array;
  /** The values that lack a full support, and the cost that each is due. */
  private readonly lacking: Int32Array;
  private readonly due: Float64Array;

  constructor(state: State) {
    const largestDomain = largestFinite(state.network.domainSizes);
    this.state = state;
    this.remembered = new Int32Array(state.arcs.rowCount);
    this.lacking = new Int32Array(largestDomain);
    this.due = new Float64Array(largestDomain);
  }

  /** Gives every value of the arc's source a partner b with c(a, b) = 0. */
  findSupports(arc: number): void {
    const { state, remembered } = this;
    const { arcs, firstSlot } = state;
    const { values, size } = state.domains;
    const { tables } = arcs;
    const moved = state.moved.values;
    const unary = state.unary.values;
    const x = arcs.source(arc);
    const firstRow = arcs.firstRow[arc];
    const firstColumn = arcs.firstColumn(arc);
    const table = arcs.table[arc];
    const columns = arcs.columns[arc];
    const first = firstSlot[arcs.target[arc]];
    const end = first + size[arcs.target[arc]];
    const firstOfX = firstSlot[x];
    let checks = size[x];
    for (let slot = firstOfX + size[x] - 1; slot >= firstOfX; slot--) {
      const a = values[slot];
      const row = table + a * columns;
      const movedFromRow = moved[firstRow + a];
      let support = remembered[firstRow + a];
      if (
        unary[first + support] !== FORBIDDEN &&
        tables[row + support] - moved[firstColumn + support] === movedFromRow
      )
        continue;
      let least = FORBIDDEN;
      let at = first;
      for (; at < end && least > movedFromRow; at++) {
        const b = values[at];
        const cost = tables[row + b] - moved[firstColumn + b];
        if (cost < least) {
          least = cost;
          support = b;
        }
      }
      checks += at - first;
      remembered[firstRow + a] = support;
      if (least > movedFromRow) state.project(arc, a, least - movedFromRow);
    }
    state.run.checks += checks;
  }

  /** The least c(a, b) + c(b) over the arc's target. It is zero when `a` has a full support. */
  fullSupportCost(arc: number, a: number): number {
    const { state, remembered } = this;
    const { arcs } = state;
    const { tables } = arcs;
    const moved = state.moved.values;
    const unary = state.unary.values;
    const firstColumn = arcs.firstColumn(arc);
    const row = arcs.table[arc] + a * arcs.columns[arc];
    const movedFromRow = moved[arcs.firstRow[arc] + a];
    const first = state.firstSlot[arcs.target[arc]];
    let support = remembered[arcs.firstRow[arc] + a];
    let least = tables[row + support] - moved[firstColumn + support] + unary[first + support];
    const { values, size } = state.domains;
    let at = first;
    for (const end = first + size[arcs.target[arc]]; at < end && least > movedFromRow; at++) {
      const b = values[at];
      const cost = tables[row + b] - moved[firstColumn + b] + unary[first + b];
      if (cost < least) {
        least = cost;
        support = b;
      }
    }
    state.run.checks += 2 * (1 + at - first);
    remembered[arcs.firstRow[arc] + a] = support;
    return least - movedFromRow;
  }

  /**
   * Gives every value of the arc's source a partner b with c(a, b) + c(b) = 0 (Gantan, Function 9).
   * It extends no more than it must, so the target's values keep their supports.
   */
  findFullSupports(arc: number): void {
    const { state, lacking, due } = this;
    const { values, size } = state.domains;
    const x = state.arcs.source(arc);
    const first = state.firstSlot[x];
    let count = 0;
    for (let slot = first + size[x] - 1; slot >= first; slot--) {
      const a = values[slot];
      const cost = this.fullSupportCost(arc, a);
      if (cost === 0) continue;
      if (cost + state.unary.values[first + a] + state.bound >= state.top) {
        state.project(arc, a, FORBIDDEN);
      } else {
        lacking[count] = a;
        due[count++] = cost;
      }
    }
    if (count === 0) return;
    this.extendForLacking(arc, count);
    for (let i = 0; i < count; i++) state.project(arc, lacking[i], due[i]);
  }

  /** Extends from each value b of the target the most that any lacking value needs of it. */
  private extendForLacking(arc: number, count: number): void {
    const { state, lacking, due } = this;
    const { arcs } = state;
    const { tables } = arcs;
    const { values, size } = state.domains;
    const moved = state.moved.values;
    const back = reverse(arc);
    const firstRow = arcs.firstRow[arc];
    const firstColumn = arcs.firstRow[back];
    const y = arcs.target[arc];
    const first = state.firstSlot[y];
    let checks = size[y];
    for (let slot = first, end = first + size[y]; slot < end; slot++) {
      const b = values[slot];
      if (state.unary.values[first + b] === 0) continue;
      const column = arcs.table[back] + b * arcs.columns[back];
      const movedFromColumn = moved[firstColumn + b];
      let needed = 0;
      let support = 0;
      for (let i = 0; i < count; i++) {
        const a = lacking[i];
        const shortfall = due[i] - (tables[column + a] - moved[firstRow + a] - movedFromColumn);
        if (shortfall > needed) {
          needed = shortfall;
          support = a;
        }
      }
      checks += count;
      if (needed === 0) continue;
      state.extend(back, b, needed);
      this.remembered[firstColumn + b] = support;
    }
    state.run.checks += checks;
  }
}
