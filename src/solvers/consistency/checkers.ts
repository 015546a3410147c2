// Each consistency, written straight from its definition with no thought for speed.
import type { State } from "../state/state.ts";

function futureVariables(state: State): number[] {
  return Array.from(state.variables.subarray(0, state.futureCount));
}

function arcsFrom({ arcs }: State, x: number): number[] {
  return Array.from(arcs.from.subarray(arcs.first[x], arcs.futureEnd(x)));
}

function everyRow(state: State, holds: (arc: number, a: number) => boolean): boolean {
  return futureVariables(state).every((x) =>
    arcsFrom(state, x).every((arc) => state.domains.list(x).every((a) => holds(arc, a))),
  );
}

function hasFullSupport(state: State, arc: number, a: number): boolean {
  const y = state.arcs.target[arc];
  return state.domains.list(y).some((b) => state.binaryCost(arc, a, b) + state.unaryCost(y, b) === 0);
}

/** NC* (Gantan, Definition 3.8). */
export function isNodeConsistent(state: State): boolean {
  return futureVariables(state).every((x) => {
    const costs = state.domains.list(x).map((a) => state.unaryCost(x, a));
    return costs.includes(0) && costs.every((cost) => state.bound + cost < state.top);
  });
}

/** AC (Larrosa and Schiex, Definition 6). */
export function isArcConsistent(state: State): boolean {
  return everyRow(state, (arc, a) =>
    state.domains.list(state.arcs.target[arc]).some((b) => state.binaryCost(arc, a, b) === 0),
  );
}

/** AC* (Gantan, Definition 3.8). */
export function isArcStarConsistent(state: State): boolean {
  return isNodeConsistent(state) && isArcConsistent(state);
}

/** DAC* (Gantan, Definition 3.8). */
export function isDirectionalConsistent(state: State): boolean {
  const { arcs } = state;
  return (
    isNodeConsistent(state) &&
    everyRow(state, (arc, a) => arcs.target[arc] < arcs.source(arc) || hasFullSupport(state, arc, a))
  );
}

/** FDAC* (Gantan, Definition 3.8). */
export function isFullDirectionalConsistent(state: State): boolean {
  return isDirectionalConsistent(state) && isArcConsistent(state);
}

/** EDAC* (Gantan, Definitions 3.9 and 3.10). */
export function isExistentialConsistent(state: State): boolean {
  const isSupport = (x: number, a: number): boolean =>
    state.unaryCost(x, a) === 0 && arcsFrom(state, x).every((arc) => hasFullSupport(state, arc, a));
  return (
    isFullDirectionalConsistent(state) &&
    futureVariables(state).every((x) => state.domains.list(x).some((a) => isSupport(x, a)))
  );
}

/** VAC (Gantan, Definitions 3.12 and 3.13): classical AC leaves every domain of Bool(P) a value. */
export function isVirtualConsistent(state: State): boolean {
  const variables = futureVariables(state);
  const allowed = state.network.domainSizes.map((_, x) =>
    state.domains.list(x).filter((a) => state.unaryCost(x, a) === 0),
  );
  for (let changed = true; changed; ) {
    changed = false;
    for (const x of variables) {
      const supported = allowed[x].filter((a) =>
        arcsFrom(state, x).every((arc) =>
          allowed[state.arcs.target[arc]].some((b) => state.binaryCost(arc, a, b) === 0),
        ),
      );
      changed ||= supported.length < allowed[x].length;
      allowed[x] = supported;
    }
  }
  return variables.every((x) => allowed[x].length > 0);
}
