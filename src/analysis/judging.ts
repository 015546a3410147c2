// Judges an experiment: each claim under each reading, and then each statement.
import { groupBy } from "../experiment/group-by.ts";
import type { Claim } from "../experiment/output-schema.ts";
import { InputError, unknownName } from "../model/input-error.ts";
import type { ClaimReadingRecord, ClaimRecord, Verdicts } from "../store/records.ts";
import type { Queries } from "../store/statements.ts";
import type { Question } from "./batches.ts";
import { claimSql } from "./claim-query.ts";
import { sentenceOf } from "./claim-sentence.ts";
import { Evidence, NO_CONTEXT, NO_ROWS } from "./evidence.ts";
import { faultText } from "./faults.ts";
import { neededBy, scoped } from "./scope.ts";
import { figuresOf, tablesOf } from "./shown.ts";
import { judgeStatements } from "./statements.ts";
import type { Study, StudyReading } from "./study.ts";
import { type Judgement, judgeRows } from "./verdict.ts";

/** While one claim's values are being judged here, DuckDB can work on the next ones'. */
const CLAIMS_AT_ONCE = 4;

type Outcome = Judgement & Pick<ClaimReadingRecord, "missed">;

/** A claim that cannot be judged is untested and carries its fault, so it stops no other. */
export async function judgeStudy(queries: Queries, study: Study): Promise<Verdicts> {
  const evidence = await Evidence.of(queries, study);
  const claims: ClaimRecord[] = [];
  const claimReadings: ClaimReadingRecord[] = [];
  const asked = new Map(
    Object.keys(study.definition.claims).map((name) => [name, questionsOf(evidence, study, name)]),
  );
  evidence.foresee([...asked.values()].flat());
  const outcomesOf = new Map<string, Outcome[]>();
  // The lanes share one iterator, so each takes the next claim when it is free.
  const waiting = asked.entries();
  const lane = async (): Promise<void> => {
    for (const [name, questions] of waiting)
      outcomesOf.set(name, await judgeUnderAll(evidence, study, name, questions));
  };
  await Promise.all(Array.from({ length: CLAIMS_AT_ONCE }, lane));
  for (const [name, claim] of Object.entries(study.definition.claims)) {
    const outcomes = outcomesOf.get(name) ?? [];
    study.readings.forEach(({ reading, isAgainstText }, at) => {
      claimReadings.push({ claim: name, reading, against_text: isAgainstText, ...outcomes[at] });
    });
    const { missed: _, ...byDefault } = outcomes[0];
    const { columns, views, source, labels } = study.definition;
    claims.push({
      claim: name,
      source: claim.source ?? source ?? null,
      says: sentenceOf(claim, labels),
      ...byDefault,
      query: scoped(study, claimSql(claim, columns), { columns, views }),
    });
  }
  return {
    claims,
    claim_readings: claimReadings,
    statements: judgeStatements(study.definition, claimReadings),
  };
}

/** The fault of each claim that has one, under any reading. */
export function faultsIn({ claim_readings }: Verdicts): string[] {
  return [...new Set(claim_readings.flatMap(({ fault }) => fault ?? []))];
}

/** A question, with the readings that ask it and the position of the runs that stand for each one's. */
interface Asked extends Question {
  readonly alike: readonly StudyReading[];
  readonly idOf: ReadonlyMap<StudyReading, number>;
}

/** Readings that put the claim alike ask one question. */
function questionsOf(evidence: Evidence, study: Study, name: string): Asked[] {
  const formOf = ({ definition: { claims, columns, views } }: StudyReading): string => {
    const sql = Object.values(claims[name]).join(" ");
    return JSON.stringify([
      claims[name],
      neededBy(sql, [...Object.entries(columns ?? {}), ...Object.entries(views ?? {})]),
    ]);
  };
  return groupBy(study.readings, formOf).map((alike) => {
    const [form] = alike;
    const claim = form.definition.claims[name];
    const idOf = evidence.standIns(claim, alike);
    return {
      claim,
      form,
      ids: [...new Set(idOf.values())],
      place: form.placeOf(["claims", name, "query"]),
      alike,
      idOf,
    };
  });
}

/** One outcome for each reading. Those that ask one question of the same runs share one judgement. */
async function judgeUnderAll(
  evidence: Evidence,
  study: Study,
  name: string,
  questions: readonly Asked[],
): Promise<Outcome[]> {
  const outcomes = new Map<StudyReading, Outcome>();
  for (const question of questions) {
    const { claim, form, ids, place, alike, idOf } = question;
    const byId = new Map<number | undefined, Outcome>();
    let untested: Outcome = { ...judgeRows(claim, NO_ROWS, NO_CONTEXT, place), missed: null };
    try {
      checkFigure(study, name, claim);
      const tables = await evidence.valuesOf(question);
      const missed = await evidence.missedBy(claim, form, place);
      for (const id of ids) {
        const judgement = judgeRows(
          claim,
          tables.get(id) ?? NO_ROWS,
          await evidence.contextOf(claim, id),
          place,
        );
        byId.set(id, { ...judgement, missed: missed.get(id) ?? null });
      }
      untested = {
        ...untested,
        note: "This reading's runs have not been planned yet. Run the experiment again.",
      };
    } catch (error) {
      byId.clear();
      untested = { ...untested, fault: faultText(error, place) };
    }
    for (const reading of alike) outcomes.set(reading, byId.get(idOf.get(reading)) ?? untested);
  }
  return study.readings.map((reading) => outcomes.get(reading) as Outcome);
}

function checkFigure(study: Study, name: string, { figure }: Claim): void {
  const shown = [...Object.keys(figuresOf(study)), ...Object.keys(tablesOf(study))];
  if (figure !== undefined && !shown.includes(figure))
    throw new InputError(unknownName("figure", figure, shown), study.placeOf(["claims", name, "figure"]));
}
