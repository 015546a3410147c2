import { edgeOf } from "./arcs.ts";
import type { State } from "./state.ts";
import { UNASSIGNED } from "./variable-sets.ts";

/**
 * Assigns `x`, and adds its row of each table to the unary costs of that neighbour (Larrosa and
 * Schiex's LookAhead). A wide function joins in when it has one unassigned variable left.
 */
export function assignLookingAhead(state: State, x: number, a: number): void {
  const { arcs, firstSlot } = state;
  const { values, size } = state.domains;
  const { tables } = arcs;
  const moved = state.moved.values;
  state.fix(x, a);
  let checks = 0;
  for (let at = arcs.first[x]; at < arcs.futureEnd(x) && !state.hasFailed; at++) {
    const arc = arcs.from[at];
    const y = arcs.target[arc];
    const row = arcs.table[arc] + a * arcs.columns[arc];
    const movedFromRow = moved[arcs.firstRow[arc] + a];
    const firstColumn = arcs.firstColumn(arc);
    const first = firstSlot[y];
    checks += size[y];
    for (let slot = first + size[y] - 1; slot >= first; slot--) {
      const b = values[slot];
      const cost = tables[row + b] - movedFromRow - moved[firstColumn + b];
      if (cost === 0) continue;
      state.culprit = edgeOf(arc);
      state.raise(y, b, cost);
      checks++;
    }
  }
  state.run.checks += checks;
  for (const wide of state.wideOn[x]) {
    if (state.wideFuture[wide] === 1 && !state.hasFailed) foldWide(state, wide);
  }
}

function foldWide(state: State, wide: number): void {
  const { assignment, domains, network } = state;
  const fn = network.wide[wide];
  let at = 0;
  while (assignment[fn.scope[at]] !== UNASSIGNED) at++;
  const y = fn.scope[at];
  for (let slot = state.firstSlot[y] + domains.size[y] - 1; slot >= state.firstSlot[y]; slot--) {
    const b = domains.values[slot];
    assignment[y] = b;
    const cost = state.scale * fn.costOf(assignment);
    state.run.checks += cost > 0 ? 2 : 1;
    if (cost === 0) continue;
    state.culprit = network.edges.length + wide;
    state.raise(y, b, cost);
  }
  assignment[y] = UNASSIGNED;
}

/** Assigns `x`, and pays only for the functions that this completes: plain backward checking. */
export function assignLookingBack(state: State, x: number, a: number): void {
  const { arcs, assignment, run } = state;
  state.fix(x, a);
  const isAlive = state.bound < state.scale * run.upperBound;
  for (let at = arcs.futureEnd(x); isAlive && at < arcs.first[x + 1]; at++) {
    const arc = arcs.from[at];
    state.bound += state.binaryCost(arc, a, assignment[arcs.target[arc]]);
    run.checks++;
    if (state.bound >= state.scale * run.upperBound) return;
  }
  for (const wide of state.wideOn[x]) {
    if (state.wideFuture[wide] > 0) continue;
    state.bound += state.scale * state.network.wide[wide].costOf(assignment);
    run.checks++;
  }
}
