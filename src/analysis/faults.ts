// A fault in an experiment's SQL is reported at its place in the file.
import { InputError, messageOf } from "../model/input-error.ts";
import type { Queries } from "../store/statements.ts";
import type { Table } from "../store/table.ts";

/** Runs a query from an experiment file. Its faults are placed in the file, not in the SQL built around it. */
export async function queryAt(queries: Queries, sql: string, place: string): Promise<Table> {
  return placed(queries.query(sql), place);
}

export function placed<T>(answer: Promise<T>, place: string): Promise<T> {
  return answer.catch((error: InputError) => {
    throw new InputError(error.reason.split(/\n+LINE \d+:/)[0].replaceAll(/\n+/g, " "), place);
  });
}

/** A failure's place and cause. `place` serves where the error has none of its own. */
export function faultText(error: unknown, place: string): string {
  return error instanceof InputError && error.place !== undefined
    ? error.message
    : `${place}: ${messageOf(error)}`;
}
