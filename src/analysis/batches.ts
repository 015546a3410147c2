// Planning a query takes DuckDB longer than answering it, so claims that differ only in their two solvers share one.
import { groupBy } from "../experiment/group-by.ts";
import type { Claim } from "../experiment/output-schema.ts";
import { type Pair, pairsSql, solversOf } from "./claim-query.ts";
import { neededBy } from "./scope.ts";
import type { StudyReading } from "./study.ts";

/** A claim as some readings put it. */
export interface Question {
  readonly claim: Claim;
  /** The first of those readings. */
  readonly form: StudyReading;
  /** The positions of the plan's readings whose runs are wanted. */
  readonly ids: readonly number[];
  readonly place: string;
}

/** One query for several pairs of solvers. */
export interface Batch {
  readonly sql: string;
  /** The readings that any of its pairs needs. */
  readonly ids: readonly number[];
}

/** A question's rows are those of the batch that have this `pair`. */
export interface Share {
  readonly batch: Batch;
  readonly pair: number;
}

/** The rows of a ratio of means hold those of any other ratio, so claims that differ in how they average can share them. */
export function withBothSides(claim: Claim): Claim {
  return { ...claim, means: "arithmetic", exact: false };
}

/** The share of each question that compares two named solvers. */
export function batched(questions: readonly Question[]): Map<Question, Share> {
  const sqlOf = ({ claim, form }: Question, pairs: readonly Pair[]): string =>
    pairsSql(withBothSides(claim), pairs, form.definition.columns);
  const keyOf = (question: Question): string => {
    const sql = sqlOf(question, []);
    return JSON.stringify([sql, neededBy(sql, Object.entries(question.form.definition.columns ?? {}))]);
  };
  const ofPairs = questions.filter(({ claim }) => claim.compare?.every((side) => typeof side === "string"));
  const shares = new Map<Question, Share>();
  for (const members of groupBy(ofPairs, keyOf)) {
    const byPair = groupBy(members, ({ claim, ids }) => JSON.stringify([claim.compare, ids]));
    const pairs = byPair.map(([{ claim, ids }]) => ({ solvers: solversOf(claim), ids }));
    const batch = { sql: sqlOf(members[0], pairs), ids: [...new Set(pairs.flatMap(({ ids }) => ids))] };
    for (const [pair, alike] of byPair.entries())
      for (const question of alike) shares.set(question, { batch, pair });
  }
  return shares;
}
