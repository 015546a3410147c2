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
  const results = new Map(own.map((record) => [record, resultOf(record)]));
  const matters = (question: string): boolean => {
    const others = Object.keys(defaults).filter((other) => other !== question);
    const keyOf = ({ claim, reading }: ClaimReadingRecord): string =>
      JSON.stringify([claim, others.map((other) => reading[other])]);
    return groupBy(own, keyOf).some((alike) =>
      alike.some((record) => results.get(record) !== results.get(alike[0])),
    );
  };
  const questions = Object.keys(defaults).filter(matters);
  const collapsed = Object.keys(defaults).filter((question) => !questions.includes(question));
  const records = own.filter(({ reading }) => collapsed.every((each) => reading[each] === defaults[each]));
  return { questions, collapsed, records };
}
