import {
  DuckDBDecimalValue,
  DuckDBListType,
  DuckDBListValue,
  DuckDBStructType,
  DuckDBStructValue,
  type DuckDBType,
  DuckDBTypeId,
  type DuckDBValue,
} from "@duckdb/node-api";
import type { Chunks } from "./chunks.ts";

/** A bigint appears only for an integer that a number cannot hold. */
export type Value = null | boolean | number | bigint | string | Value[] | { [key: string]: Value };

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

export function toTable(result: Chunks): Table {
  // DuckDB holds a result by columns, and gives it up much faster that way.
  const values = result.types.map((_, at) => columnOf(result, at));
  const rows: Value[][] = [];
  for (let at = 0; at < result.rowCount; at++) rows.push(values.map((column) => column[at]));
  return { columns: result.columns, rows };
}

export function columnOf({ chunks, types }: Chunks, column: number): Value[] {
  const values: Value[] = [];
  for (const chunk of chunks) {
    const vector = chunk.getColumnVector(column);
    for (let at = 0, count = vector.itemCount; at < count; at++)
      values.push(toValue(vector.getItem(at), types[column]));
  }
  return values;
}

export function toValue(value: DuckDBValue, type: DuckDBType): Value {
  if (value === null || typeof value === "boolean") return value;
  if (typeof value === "number")
    return type.typeId === DuckDBTypeId.FLOAT ? Number(value.toPrecision(7)) : value;
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value === "string") return type.alias === "JSON" ? parseJson(value) : value;
  if (value instanceof DuckDBDecimalValue) return Number(value.toString());
  if (value instanceof DuckDBListValue && type instanceof DuckDBListType)
    return value.items.map((item) => toValue(item, type.valueType));
  if (value instanceof DuckDBStructValue && type instanceof DuckDBStructType) {
    // The client keys a struct by its field names, so all but one unnamed field would be lost.
    if (new Set(type.entryNames).size < type.entryNames.length) {
      throw new Error(
        "a value such as (a, b) has unnamed fields. Write [a, b] or {a: a, b: b}, or cast it to varchar",
      );
    }
    return Object.fromEntries(
      Object.entries(value.entries).map(([key, entry]) => [key, toValue(entry, type.typeForEntry(key))]),
    );
  }
  return value.toString();
}

/** A string, which is passed over, or one of the numbers that JSON lacks. */
const NON_FINITE = /"(?:[^"\\]|\\.)*"|(-?)(inf(?:inity)?|nan)/gi;

/** DuckDB's JSON may hold a bare NaN or Infinity, which JSON.parse refuses. They become text, as in the store. */
function parseJson(text: string): Value {
  const spell = (whole: string, sign: string, word?: string): string =>
    word === undefined ? whole : JSON.stringify(/nan/i.test(word) ? "NaN" : `${sign}Infinity`);
  try {
    return JSON.parse(/inf|nan/i.test(text) ? text.replace(NON_FINITE, spell) : text);
  } catch {
    return text;
  }
}

export function rowObjects({ columns, rows }: Table): Record<string, Value>[] {
  return rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
}
