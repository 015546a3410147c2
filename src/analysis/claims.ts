import type { Claim } from "../experiment/output-schema.ts";
import { InputError, messageOf, unknownName } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import type { ClaimRecord } from "../store/records.ts";
import type { Queries } from "../store/statements.ts";
import type { Table } from "../store/table.ts";
import { claimSql } from "./claim-query.ts";
import { scoped } from "./scope.ts";
import { figuresOf, tablesOf } from "./shown.ts";
import { type Study, solverNames } from "./study.ts";
import { judgeRows } from "./verdict.ts";

/** Runs a query from an experiment file. Its faults are placed in the file, not in the SQL built around it. */
export async function queryAt(queries: Queries, sql: string, place: string): Promise<Table> {
  return queries.query(sql).catch((error: InputError) => {
    throw new InputError(error.reason.split(/\n+LINE \d+:/)[0].replaceAll(/\n+/g, " "), place);
  });
}

export function checkSolverNames(study: Study, names: readonly string[] | undefined, path: Path): void {
  const known = solverNames(study.definition);
  names?.forEach((name, index) => {
    if (!known.includes(name))
      throw new InputError(unknownName("solver", name, known), study.placeOf([...path, index]));
  });
}

/** A failure's place and cause. `place` serves where the error has none of its own. */
export function faultText(error: unknown, place: string): string {
  return error instanceof InputError && error.place !== undefined
    ? error.message
    : `${place}: ${messageOf(error)}`;
}

/** A claim that cannot be judged is untested and carries its fault, so it stops no other. */
export async function judgeClaims(queries: Queries, study: Study): Promise<ClaimRecord[]> {
  const records: ClaimRecord[] = [];
  for (const [name, claim] of Object.entries(study.definition.claims)) {
    const untested = (error: unknown): ClaimRecord => ({
      ...recordOf(study, name, claim, { columns: [], rows: [] }),
      fault: faultText(error, study.placeOf(["claims", name])),
    });
    records.push(await judgeClaim(queries, study, name, claim).catch(untested));
  }
  return records;
}

/** Throws an InputError if the claim is at fault. */
export async function judgeClaim(
  queries: Queries,
  study: Study,
  name: string,
  claim: Claim,
): Promise<ClaimRecord> {
  const shown = [...Object.keys(figuresOf(study)), ...Object.keys(tablesOf(study))];
  if (claim.figure !== undefined && !shown.includes(claim.figure))
    throw new InputError(
      unknownName("figure", claim.figure, shown),
      study.placeOf(["claims", name, "figure"]),
    );
  const place = study.placeOf(["claims", name, "query"]);
  const table = await queryAt(queries, claimQuery(study, claim), place);
  return recordOf(study, name, claim, table);
}

function claimQuery(study: Study, claim: Claim): string {
  return scoped(study, claimSql(claim, study.definition.columns));
}

function recordOf(study: Study, name: string, claim: Claim, table: Table): ClaimRecord {
  const context = {
    problemOf: new Map<string, string>(),
    problems: Infinity,
    repeats: 1,
    isComplete: true,
    isFairlyTimed: study.definition.timing !== undefined,
  };
  return {
    claim: name,
    source: claim.source ?? study.definition.source ?? null,
    says: claim.says,
    ...judgeRows(claim, table, context, study.placeOf(["claims", name, "query"])),
    query: claimQuery(study, claim),
  };
}
