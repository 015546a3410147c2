import { groupBy } from "../experiment/group-by.ts";
import type { ClaimReadingRecord, StatementRecord, Verdicts } from "../store/records.ts";

/** A statement's results, without the questions that change none of them. */
export interface DistinctReadings {
  /** The questions that change some result, and the others. */
  readonly questions: readonly string[];
  readonly collapsed: readonly string[];
  /** The deciding claims' records, with each collapsed question at its default. */
  readonly records: readonly ClaimReadingRecord[];
}

export function distinctReadings(statement: StatementRecord, { claim_readings }: Verdicts): DistinctReadings {
  // A statement that no claim decides is shown by those beside it.
  const claims = statement.claims.length > 0 ? statement.claims : statement.related;
  const own = claim_readings.filter(({ claim }) => claims.includes(claim));
  const defaults = own[0]?.reading ?? {};
  const resultOf = (record: ClaimReadingRecord): string => {
    const { verdict, estimate, estimate_is, ci_low, ci_high, claimed, missed } = record;
    return [verdict, estimate, estimate_is, ci_low, ci_high, claimed, missed].join();
  };
  const matters = (question: string): boolean =>
    groupBy(own, ({ claim, reading }) => JSON.stringify([claim, { ...reading, [question]: "" }])).some(
      (alike) => new Set(alike.map(resultOf)).size > 1,
    );
  const questions = Object.keys(defaults).filter(matters);
  const collapsed = Object.keys(defaults).filter((question) => !questions.includes(question));
  const records = own.filter(({ reading }) => collapsed.every((each) => reading[each] === defaults[each]));
  return { questions, collapsed, records };
}
