// A frame is a copy of a solver's state at one moment, in plain numbers, with a sentence on how it came about.
import { FORBIDDEN } from "../../model/network.ts";
import { forwardArc } from "../../solvers/state/arcs.ts";
import type { State } from "../../solvers/state/state.ts";
import { UNASSIGNED } from "../../solvers/state/variable-sets.ts";

export type StepKind =
  | "Start"
  | "Unary projection"
  | "Projection"
  | "Extension"
  | "Removal"
  | "Consistent"
  | "Marginals"
  | "Decision"
  | "Dead end"
  | "Solution"
  | "Backtrack"
  | "End";

/** Null stands for a value, or a pair of values, that is no longer part of the problem. */
export type Cost = number | null;

export interface Costs {
  readonly bound: number;
  /** The cost of the best solution so far. */
  readonly best: Cost;
  readonly assignment: readonly number[];
  /** By variable and value. */
  readonly unary: readonly (readonly Cost[])[];
  /** By edge, row and column. */
  readonly tables: readonly (readonly (readonly Cost[])[])[];
  /** The solver stops moving costs as soon as it has failed, so the numbers need not add up then. */
  readonly hasFailed: boolean;
}

export interface Frame extends Costs {
  readonly kind: StepKind;
  readonly caption: string;
  /** The decisions that lead here from the root of the search. */
  readonly decisions: readonly string[];
  /** By variable and value, where xAC has just worked them out. */
  readonly marginals?: readonly (readonly Cost[])[];
}

/** A search that `looksBack` pays for a table once both its variables are assigned. The others do once either is. */
export function costsOf(state: State, looksBack: boolean): Costs {
  const { network, assignment, scale, run } = state;
  const isAssigned = (x: number): boolean => assignment[x] !== UNASSIGNED;
  const isLeft = (x: number, a: number): boolean =>
    isAssigned(x) ? assignment[x] === a : state.unaryCost(x, a) !== FORBIDDEN;
  const overValues = <T>(x: number, entry: (a: number) => T): T[] =>
    Array.from({ length: network.domainSizes[x] }, (_, a) => entry(a));
  return {
    bound: state.bound / scale,
    best: run.solution === undefined ? null : run.upperBound,
    assignment: Array.from(assignment),
    unary: network.domainSizes.map((_, x) =>
      overValues(x, (a) => (isAssigned(x) || !isLeft(x, a) ? null : state.unaryCost(x, a) / scale)),
    ),
    tables: network.edges.map(({ x, y }, edge) => {
      const isPaid = looksBack ? isAssigned(x) && isAssigned(y) : isAssigned(x) || isAssigned(y);
      return overValues(x, (a) =>
        overValues(y, (b) =>
          isPaid || !isLeft(x, a) || !isLeft(y, b) ? null : state.binaryCost(forwardArc(edge), a, b) / scale,
        ),
      );
    }),
    hasFailed: state.hasFailed || state.bound >= scale * run.upperBound,
  };
}

/** VAC moves fractions, which are shown to two decimals. */
export function costText(cost: number): string {
  return cost === FORBIDDEN ? "∞" : String(Number(cost.toFixed(2)));
}
