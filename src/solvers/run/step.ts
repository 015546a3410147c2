export type Relation = "=" | "≠" | "≤" | ">";

/** One decision of a search. Costs are in the user's units, and values are indices. */
export interface Step {
  /** How many variables were assigned before it. */
  readonly level: number;
  readonly variable: number;
  readonly relation: Relation;
  readonly value: number;
  /** Each variable's values once the decision is made, and once it is propagated. */
  readonly before: readonly (readonly number[])[];
  readonly after: readonly (readonly number[])[];
  /** The functions whose variables are all assigned, and the solver's bound on the others. Null if forbidden. */
  readonly costSoFar: number | null;
  readonly costToGo: number | null;
  /** The best solution before this step. */
  readonly incumbent: number | null;
  readonly isPruned: boolean;
}
