// Judges an experiment: each claim under each reading, and then each statement.
import { canonical } from "../experiment/fingerprint.ts";
import { groupBy } from "../experiment/group-by.ts";
import type { Claim } from "../experiment/output-schema.ts";
import { InputError, unknownName } from "../model/input-error.ts";
import type { ClaimReadingRecord, ClaimRecord, Verdicts } from "../store/records.ts";
import type { Queries } from "../store/statements.ts";
import { claimSql } from "./claim-query.ts";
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
  const names = Object.keys(study.definition.claims);
  const outcomesOf = new Map<string, Outcome[]>();
  // The lanes share one iterator, so each takes the next claim when it is free.
  const waiting = names.values();
  const lane = async (): Promise<void> => {
    for (const name of waiting) outcomesOf.set(name, await judgeUnderAll(evidence, study, name));
  };
  await Promise.all(Array.from({ length: CLAIMS_AT_ONCE }, lane));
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
      says: claim.says,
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

/** One outcome for each reading. Those that put the claim alike share one query, and those with the same runs one judgement. */
async function judgeUnderAll(evidence: Evidence, study: Study, name: string): Promise<Outcome[]> {
  const outcomes = new Map<StudyReading, Outcome>();
  const formOf = ({ definition: { claims, columns, views } }: StudyReading): string => {
    const sql = Object.values(claims[name]).join(" ");
    return canonical([
      claims[name],
      neededBy(sql, [...Object.entries(columns ?? {}), ...Object.entries(views ?? {})]),
    ]);
  };
  for (const alike of groupBy(study.readings, formOf)) {
    const claim = alike[0].definition.claims[name];
    const place = alike[0].placeOf(["claims", name, "query"]);
    const idOf = evidence.standIns(claim, alike);
    const ids = [...new Set(idOf.values())];
    const byId = new Map<number | undefined, Outcome>();
    let untested: Outcome = { ...judgeRows(claim, NO_ROWS, NO_CONTEXT, place), missed: null };
    try {
      checkFigure(study, name, claim);
      const tables = await evidence.valuesOf(claim, alike[0], ids, place);
      const missed = await evidence.missedBy(claim, alike[0], place);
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
