import { FORBIDDEN } from "../../model/network.ts";
import type { State } from "../state/state.ts";
import { NONE } from "../state/variable-sets.ts";

/** Gives every value of an arc's source a zero-cost partner (Larrosa and Schiex, Definition 6). */
export type FindSupports = (arc: number) => void;

/** W-AC3 (Algorithm 2): each value's support is sought from the start. */
export function supportsAc3(state: State): FindSupports {
  const { arcs, firstSlot } = state;
  const { values, size } = state.domains;
  const { tables } = arcs;
  const moved = state.moved.values;
  return (arc) => {
    const x = arcs.source(arc);
    const y = arcs.target[arc];
    const firstColumn = arcs.firstColumn(arc);
    const first = firstSlot[y];
    const end = first + size[y];
    let checks = 0;
    for (let slot = firstSlot[x] + size[x] - 1; slot >= firstSlot[x]; slot--) {
      const a = values[slot];
      const row = arcs.table[arc] + a * arcs.columns[arc];
      const movedFromRow = moved[arcs.firstRow[arc] + a];
      let least = FORBIDDEN;
      let at = first;
      for (; at < end && least > 0; at++) {
        const cost = tables[row + values[at]] - movedFromRow - moved[firstColumn + values[at]];
        if (cost < least) least = cost;
      }
      checks += at - first;
      if (least > 0) state.project(arc, a, least);
    }
    state.run.checks += checks;
  };
}

/**
 * W-AC2001 (Algorithm 3): a support stands until it is removed, and the search for the next one goes
 * round from there. That holds only while costs are never extended.
 */
export function supportsAc2001(state: State): FindSupports {
  const { arcs, firstSlot } = state;
  const { values, size } = state.domains;
  const { tables } = arcs;
  const moved = state.moved.values;
  const unary = state.unary.values;
  const supports = state.reversible(new Float64Array(arcs.rowCount).fill(NONE));
  return (arc) => {
    const x = arcs.source(arc);
    const first = firstSlot[arcs.target[arc]];
    const firstRow = arcs.firstRow[arc];
    const firstColumn = arcs.firstColumn(arc);
    const columns = arcs.columns[arc];
    const candidates = size[arcs.target[arc]];
    let checks = 0;
    for (let slot = firstSlot[x] + size[x] - 1; slot >= firstSlot[x]; slot--) {
      const a = values[slot];
      // `| 0` tells V8 that the number is whole, so that it indexes arrays quickly.
      let b = supports.values[firstRow + a] | 0;
      if (b !== NONE && unary[first + b] !== FORBIDDEN) continue;
      const row = arcs.table[arc] + a * columns;
      const movedFromRow = moved[firstRow + a];
      let least = FORBIDDEN;
      let support = NONE;
      let seen = 0;
      while (seen < candidates && least > 0) {
        if (++b === columns) b = 0;
        if (unary[first + b] === FORBIDDEN) continue;
        seen++;
        const cost = tables[row + b] - movedFromRow - moved[firstColumn + b];
        if (cost < least) {
          least = cost;
          support = b;
        }
      }
      checks += seen;
      supports.set(firstRow + a, support);
      if (least > 0) state.project(arc, a, least);
    }
    state.run.checks += checks;
  };
}
