import type { Claim } from "../experiment/output-schema.ts";
import { InputError, unknownName } from "../model/input-error.ts";
import type { Path } from "../model/options.ts";
import type { ClaimRecord } from "../store/records.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { rowObjects, type Table } from "../store/table.ts";
import { claimQuery } from "./claim-query.ts";
import { describeRange } from "./range.ts";
import { type Study, solverNames } from "./study.ts";
import { type ClaimValue, judge } from "./verdict.ts";

/** Runs a query from an experiment file. Its faults are placed in the file, not in the SQL built around it. */
export async function queryAt(snapshot: Snapshot, sql: string, place: string): Promise<Table> {
  return snapshot.query(sql).catch((error: InputError) => {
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

export async function judgeClaims(snapshot: Snapshot, study: Study): Promise<ClaimRecord[]> {
  const records: ClaimRecord[] = [];
  for (const [name, claim] of Object.entries(study.definition.claims)) {
    const place = study.placeOf(["claims", name, "query"]);
    const query = claimQuery(study, claim);
    const table = await queryAt(snapshot, query, place);
    const values = readValues(table, claim, place);
    records.push({
      claim: name,
      source: claim.source ?? study.definition.source ?? null,
      says: claim.says,
      ...judge(claim, values, `${study.definition.seed} ${name}`),
      exact: claim.exact,
      statistic: describeStatistic(claim),
      claimed: describeRange(claim.ratio ?? claim.difference ?? claim.mean ?? {}),
      instances: values.length,
      stopped: values.filter(({ low, high }) => low !== high).length,
      left_out: table.rows.length - values.length,
      query,
      fault: null,
    });
  }
  return records;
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
    const [low, high, x] = given.map(Number);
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
