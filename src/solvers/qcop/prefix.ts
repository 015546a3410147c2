// A QCOP+ (Mak 2011, section 5.1): a prefix of quantified blocks, and a goal.

export type Move = Readonly<Record<string, unknown>>;

export interface Condition {
  readonly scope: readonly string[];
  /** It reads only the scope's entries. */
  readonly holds: (assignment: ReadonlyMap<string, unknown>) => boolean;
}

/** An associative way to combine numbers. `neutral` is the aggregate of no numbers. */
export interface AggregateFunction {
  readonly neutral: number;
  combine(soFar: number, next: number): number;
}

export interface Aggregate {
  readonly name: string;
  readonly of: string;
  readonly fn: AggregateFunction;
}

/** The thesis's orqset: variables that one player sets in one move. */
export interface Block {
  readonly quantifier: "exists" | "forall";
  readonly variables: readonly { readonly name: string; readonly values: readonly unknown[] }[];
  /** A move that breaks one of these cannot be played. */
  readonly restrictions: Condition[];
  /** Only a universal block has any. */
  readonly aggregates: Aggregate[];
  /** Only an existential block has one. Without it, the condition is `any`. */
  objective?: { readonly direction: "min" | "max"; readonly of: string };
}

export interface Problem {
  readonly prefix: readonly Block[];
  readonly goal: readonly Condition[];
}

/** A move, and the strategy from the next block on. That is null after the last block. */
export interface Branch<Variables = Move> {
  readonly move: Partial<Variables>;
  readonly next: Strategy<Variables> | null;
}

/** One move for an existential block, and a branch for each move that a universal block may play. */
export type Strategy<Variables = Move> =
  | ({ readonly quantifier: "exists" } & Branch<Variables>)
  | {
      readonly quantifier: "forall";
      readonly aggregates: Readonly<Record<string, number>>;
      readonly branches: readonly Branch<Variables>[];
    };

/** The index of the block that gives a variable or an aggregate its value, or −1. */
export function blockOf(prefix: readonly Block[], name: string): number {
  return prefix.findIndex(({ variables, aggregates }) =>
    [...variables, ...aggregates].some((each) => each.name === name),
  );
}

/** What is the same in every scenario: the moves before the first universal block, and that block's aggregates. */
export function settledBy(strategy: Strategy | null): Move {
  if (strategy === null) return {};
  return strategy.quantifier === "forall"
    ? strategy.aggregates
    : { ...strategy.move, ...settledBy(strategy.next) };
}

/** Each way in which the game can go. One ends early where a universal block has no move. */
export function* scenariosOf(strategy: Strategy | null, played: Move = {}): Generator<Move> {
  const branches = strategy === null ? [] : strategy.quantifier === "exists" ? [strategy] : strategy.branches;
  if (branches.length === 0) yield played;
  for (const { move, next } of branches) yield* scenariosOf(next, { ...played, ...move });
}
