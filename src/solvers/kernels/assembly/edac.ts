// EDAC* as ../../consistency/directional-consistency.ts has it, on whole vectors. It also assigns a
// variable that has one value left.
import { Cost } from "./cost";
import { removeDominated } from "./dominance";
import { clearResult, findFullSupports, findSupports, raise, takeOffMoved } from "./moves";
import { hasFullSupport } from "./products";
import { addExistential, clearQueues, hasRaised, popExistential, popRaised, popShrunk } from "./queues";
import { Arc, ArcList, shared, Variable, variableAt, WORD } from "./records";
import { saveVariable } from "./trail";

export const FAILED = 0;
export const CONSISTENT = 1;
export const UNFINISHED = 2;
export const INEXACT = 3;

/** A pass over the variables is quick, but on a large network it must count, or no limit could stop it. */
const VARIABLES_PER_CHECK: usize = 32;

/** Call it again after UNFINISHED, which it returns once it has made `budget` checks. */
export function propagate(budget: f64): i32 {
  shared.checks = 0;
  while (shared.gap > 0 && !shared.isInexact) {
    if (shared.checks >= budget) return UNFINISHED;
    if (shared.gap < shared.prunedAt) pruneValues();
    else if (shared.shrunkCount > 0) reviseShrunk(popShrunk());
    else if (hasRaised()) reviseRaised(popRaised());
    else if (shared.existentialCount > 0) findExistentialSupport(popExistential());
    else if (!shared.eliminatesDominated || !eliminateDominated()) return CONSISTENT;
  }
  clearQueues();
  return shared.isInexact ? INEXACT : FAILED;
}

function pruneValues(): void {
  shared.prunedAt = shared.gap;
  shared.checks += f64(shared.futureCount / VARIABLES_PER_CHECK);
  for (let index: usize = 0; index < shared.futureCount; index++) {
    const x = variableAt(shared.variables, index);
    if (x.ceiling < shared.gap) continue;
    clearResult(x);
    raise(x);
  }
}

function reviseShrunk(y: Variable): void {
  if (y.size === 1) assign(y);
  else
    for (let index: usize = 0; index < y.later.count && shared.gap > 0; index++)
      findSupports(y.later.at(index).back);
}

function reviseRaised(y: Variable): void {
  if (y.isAssigned) return;
  // Before the extensions, which could move this cost into a table and hide it.
  if (y.cost(y.support) > 0) addExistential(y);
  for (let index: usize = 0; index < y.earlier.count && shared.gap > 0; index++)
    findFullSupports(y.earlier.at(index).back);
  // Only the arc from y can have changed for a later neighbour, so that one is looked at first.
  for (let index: usize = 0; index < y.later.count; index++) {
    const arc = y.later.at(index).back;
    if (!arc.source.lacksExistential && !hasFullSupport(arc, arc.source.support)) addExistential(arc.source);
  }
}

function findExistentialSupport(x: Variable): void {
  if (x.isAssigned) return;
  for (let index: usize = 0; index < x.size; index++) {
    const value = x.liveAt(index);
    if (x.cost(value) > 0 || !isFullySupported(x.earlier, value)) continue;
    saveVariable(x);
    x.support = value;
    return;
  }
  for (let index: usize = 0; index < x.earlier.count && shared.gap > 0; index++)
    findFullSupports(x.earlier.at(index));
  addExistential(x);
}

function isFullySupported(arcs: ArcList, value: usize): bool {
  for (let index: usize = 0; index < arcs.count; index++)
    if (!hasFullSupport(arcs.at(index), value)) return false;
  return true;
}

/** Returns whether it removed a value. */
function eliminateDominated(): bool {
  shared.checks += f64(shared.futureCount / VARIABLES_PER_CHECK);
  for (let index: usize = 0; index < shared.futureCount; index++) {
    const x = variableAt(shared.variables, index);
    if (!x.mayBeDominated) continue;
    if (x.cost(x.support) === 0) removeDominated(x);
    x.mayBeDominated = false;
  }
  return shared.shrunkCount > 0;
}

/** Its one value costs nothing, by NC*. */
function assign(x: Variable): void {
  const swapped = variableAt(shared.variables, --shared.futureCount);
  store<Variable>(shared.variables + 4 * x.position, swapped);
  swapped.position = x.position;
  store<Variable>(shared.variables + 4 * shared.futureCount, x);
  x.position = shared.futureCount;
  x.isAssigned = true;
  leave(x.earlier, x.liveAt(0));
  leave(x.later, x.liveAt(0));
}

/** Hides the arcs from their targets, and adds the value's row of each table to the target's unary costs. */
function leave(arcs: ArcList, value: usize): void {
  for (let index: usize = 0; index < arcs.count; index++) {
    const arc = arcs.at(index).back;
    const y = arc.source;
    detach(arc);
    if (shared.gap <= 0) continue;
    const row = arc.rowOf(value);
    const movedFromRow = v128.load_splat<Cost>(arc.back.moved + value);
    for (let word = y.low, high = y.high; word < high; word += WORD) {
      v128.store(shared.result + word, v128.sub<Cost>(v128.load(row + word), movedFromRow));
    }
    shared.checks += f64(y.size);
    y.mayBeDominated = true;
    if (!takeOffMoved(arc)) continue;
    shared.culprit = arc;
    raise(y);
  }
}

function detach(arc: Arc): void {
  const list = arc.list;
  const last = list.at(--list.count);
  store<Arc>(list.start + 4 * arc.position, last);
  last.position = arc.position;
  store<Arc>(list.start + 4 * list.count, arc);
  arc.position = list.count;
  arc.source.weightedDegree -= arc.weight;
}

export function unassignLatest(): void {
  const x = variableAt(shared.variables, shared.futureCount++);
  x.isAssigned = false;
  reattach(x.earlier);
  reattach(x.later);
}

function reattach(arcs: ArcList): void {
  for (let index: usize = 0; index < arcs.count; index++) {
    const arc = arcs.at(index).back;
    arc.list.count++;
    arc.source.weightedDegree += arc.weight;
  }
}
