import type { Claim } from "../experiment/output-schema.ts";
import { InputError, messageOf, unknownName } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import type { ClaimRecord } from "../store/records.ts";
import type { Queries } from "../store/statements.ts";
import { rowObjects, type Table, type Value } from "../store/table.ts";
import { claimQuery } from "./claim-query.ts";
import { describeRange } from "./range.ts";
import { figuresOf, tablesOf } from "./shown.ts";
import { type Study, solverNames } from "./study.ts";
import { type ClaimValue, judge } from "./verdict.ts";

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
      ...recordOf(study, name, claim, [], 0),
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
  return recordOf(study, name, claim, readValues(table, claim, place), table.rows.length);
}

function recordOf(
  study: Study,
  name: string,
  claim: Claim,
  values: readonly ClaimValue[],
  rowCount: number,
): ClaimRecord {
  return {
    claim: name,
    source: claim.source ?? study.definition.source ?? null,
    says: claim.says,
    ...judge(claim, values, `${study.definition.seed} ${name}`),
    exact: claim.exact,
    statistic: describeStatistic(claim),
    claimed: describeRange(claim.ratio ?? claim.difference ?? claim.mean ?? {}),
    instances: values.length,
    stopped: values.filter(({ low, high }) => low !== high).length,
    left_out: rowCount - values.length,
    query: claimQuery(study, claim),
    fault: null,
    note: null,
  };
}

/** JavaScript would read blank text or an empty list as 0, which is no measurement. */
function numberOf(value: Value): number {
  return typeof value === "object" || (typeof value === "string" && value.trim() === "")
    ? Number.NaN
    : Number(value);
}

function readValues(table: Table, claim: Claim, place: string): ClaimValue[] {
  const [lowColumn, highColumn] = table.columns.includes("low") ? ["low", "high"] : ["value", "value"];
  const xColumn = claim.compare === undefined ? claim.trend : claim.trend && "x";
  for (const column of [highColumn, xColumn]) {
    if (column !== undefined && !table.columns.includes(column))
      throw new InputError(`this query gives no column named ${column}`, place);
  }
  return rowObjects(table).flatMap((row) => {
    const given = [row[lowColumn], row[highColumn], xColumn === undefined ? 0 : row[xColumn]];
    if (given.some((value) => value === null || Number.isNaN(value))) return [];
    const [low, high, x] = given.map(numberOf);
    if ([low, high, x].some(Number.isNaN))
      throw new InputError(
        `a claim's values must be numbers, but one is among ${JSON.stringify(given)}`,
        place,
      );
    if (claim.ratio !== undefined && low < 0)
      throw new InputError(`a ratio cannot be negative, but one is ${low}`, place);
    return [{ low, high, x, cell: JSON.stringify(row.cell ?? null) }];
  });
}

function describeStatistic({ compare, metric, ratio, trend, exact }: Claim): string {
  const mean = ratio === undefined ? "mean" : "geometric mean";
  const subject =
    compare === undefined
      ? "the query's values"
      : `${metric}, ${compare.join(ratio === undefined ? " − " : " ÷ ")}`;
  if (trend !== undefined)
    return `${ratio === undefined ? "change" : "factor"} for each unit of ${trend} in ${subject}`;
  return `${mean} of ${subject}${exact ? ", each of which must hold" : ""}`;
}
