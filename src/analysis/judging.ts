// Judges an experiment: each claim under each reading, and then each statement.
import { canonical, digest } from "../experiment/fingerprint.ts";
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
import { solverLabels } from "./labels.ts";
import { neededBy, scoped } from "./scope.ts";
import { figuresOf, tablesOf } from "./shown.ts";
import { judgeStatements } from "./statements.ts";
import type { Study, StudyReading } from "./study.ts";
import { type Judgement, judgeRows } from "./verdict.ts";

/** While one claim's values are being judged here, DuckDB can work on the next ones'. */
const CLAIMS_AT_ONCE = 4;

type Outcome = Judgement & Pick<ClaimReadingRecord, "missed">;

/** The outcomes of each question so far, by the position of their runs. Several claims may come to one question. */
type Findings = Map<string, Promise<Map<number, Outcome>>>;

/** A claim that cannot be judged is untested and carries its fault, so it stops no other. */
export async function judgeStudy(queries: Queries, study: Study): Promise<Verdicts> {
  const release = await queries.settleStudy(study.name, study.paramTypes);
  return judgeSettled(queries, study).finally(release);
}

async function judgeSettled(queries: Queries, study: Study): Promise<Verdicts> {
  const evidence = await Evidence.of(queries, study);
  const claims: ClaimRecord[] = [];
  const claimReadings: ClaimReadingRecord[] = [];
  const sqlKeyOf = new Map(
    study.readings.map((reading) => [
      reading,
      digest(JSON.stringify([reading.definition.columns, reading.definition.views])),
    ]),
  );
  const asked = new Map(
    Object.keys(study.definition.claims).map((name) => [name, questionsOf(evidence, study, name, sqlKeyOf)]),
  );
  evidence.foresee([...asked.values()].flat());
  const outcomesOf = new Map<string, Outcome[]>();
  // The lanes share one iterator, so each takes the next claim when it is free.
  const waiting = asked.entries();
  const found: Findings = new Map();
  const lane = async (): Promise<void> => {
    for (const [name, questions] of waiting)
      outcomesOf.set(name, await judgeUnderAll(evidence, study, name, questions, found));
  };
  await Promise.all(Array.from({ length: CLAIMS_AT_ONCE }, lane));
  const labels = solverLabels(study.definition);
  for (const [name, claim] of Object.entries(study.definition.claims)) {
    const outcomes = outcomesOf.get(name) ?? [];
    study.readings.forEach(({ reading, isAgainstText }, at) => {
      claimReadings.push({ claim: name, reading, against_text: isAgainstText, ...outcomes[at] });
    });
    const { missed: _, ...byDefault } = outcomes[0];
    const { columns, views, source } = study.definition;
    claims.push({
      claim: name,
      source: claim.source ?? source ?? null,
      says: sentenceOf(claim, labels),
      ...byDefault,
      query: scoped(study, claimSql(claim, columns), { columns, views, solvers: claim.solvers }),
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

/** The columns and views that the claim names, as the reading has them. */
function sqlNeededBy(
  claim: Claim,
  { definition: { columns = {}, views = {} } }: StudyReading,
): [string, string][] {
  return neededBy(Object.values(claim).join(" "), [...Object.entries(columns), ...Object.entries(views)]);
}

/** Readings that put the claim alike ask one question. */
function questionsOf(
  evidence: Evidence,
  study: Study,
  name: string,
  sqlKeyOf: ReadonlyMap<StudyReading, string>,
): Asked[] {
  // Most readings leave the claim and all the SQL alone, and finding the SQL that it needs is slow.
  const same = groupBy(
    study.readings,
    (reading) => JSON.stringify(reading.definition.claims[name]) + sqlKeyOf.get(reading),
  );
  const formOf = ([reading]: readonly StudyReading[]): string => {
    const claim = reading.definition.claims[name];
    return JSON.stringify([claim, sqlNeededBy(claim, reading)]);
  };
  return groupBy(same, formOf).map((groups) => {
    const members = new Set(groups.flat());
    const alike = study.readings.filter((reading) => members.has(reading));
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
  found: Findings,
): Promise<Outcome[]> {
  const outcomes = new Map<StudyReading, Outcome>();
  for (const question of questions) {
    const { claim, place, alike, idOf } = question;
    let byId: ReadonlyMap<number | undefined, Outcome> = new Map();
    let untested: Outcome = { ...judgeRows(claim, NO_ROWS, NO_CONTEXT, place), missed: null };
    try {
      checkFigure(study, name, claim);
      const key = keyOf(question);
      // A question that failed is judged again, so that its fault is given this claim's place.
      const judgeNow = (): Promise<Map<number, Outcome>> => judgeQuestion(evidence, question);
      const finding = found.get(key)?.catch(judgeNow) ?? judgeNow();
      found.set(key, finding);
      byId = await finding;
      untested = {
        ...untested,
        note: "This reading's runs have not been planned yet. Run the experiment again.",
      };
    } catch (error) {
      untested = { ...untested, fault: faultText(error, place) };
    }
    for (const reading of alike) outcomes.set(reading, byId.get(idOf.get(reading)) ?? untested);
  }
  return study.readings.map((reading) => outcomes.get(reading) as Outcome);
}

/** Equal for two questions that differ only in how their claims are worded and shown. */
function keyOf({ claim, form, ids }: Question): string {
  const { says: _says, source: _source, figure: _figure, means = "geometric", ...test } = claim;
  return canonical([test, means, ids, sqlNeededBy(claim, form)]);
}

async function judgeQuestion(evidence: Evidence, question: Question): Promise<Map<number, Outcome>> {
  const { claim, form, ids, place } = question;
  const tables = await evidence.valuesOf(question);
  const missed = await evidence.missedBy(claim, form, place);
  const byId = new Map<number, Outcome>();
  for (const id of ids) {
    const judgement = judgeRows(claim, tables.get(id) ?? NO_ROWS, await evidence.contextOf(claim, id), place);
    byId.set(id, { ...judgement, missed: missed.get(id) ?? null });
  }
  return byId;
}

function checkFigure(study: Study, name: string, { figure }: Claim): void {
  const shown = [...Object.keys(figuresOf(study)), ...Object.keys(tablesOf(study))];
  if (figure !== undefined && !shown.includes(figure))
    throw new InputError(unknownName("figure", figure, shown), study.placeOf(["claims", name, "figure"]));
}
