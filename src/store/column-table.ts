// A result kept by columns, for a reader of very many rows. Its numbers lie in typed arrays, which cost the collector nothing.
import { DuckDBTypeId } from "@duckdb/node-api";
import type { Chunks } from "./chunks.ts";
import { columnOf, type Value } from "./table.ts";

export interface ColumnTable {
  readonly columns: readonly string[];
  /** The values of each column. */
  readonly values: readonly ArrayLike<Value>[];
  /** The positions in the columns that belong to this table, so that several tables can share them. */
  readonly rows: readonly number[];
}

export function toColumnTable(result: Chunks): ColumnTable {
  const values = result.types.map(
    ({ typeId }, at) => (typeId === DuckDBTypeId.DOUBLE && doublesOf(result, at)) || columnOf(result, at),
  );
  const rows: number[] = [];
  for (let row = 0; row < result.rowCount; row++) rows.push(row);
  return { columns: result.columns, values, rows };
}

/** It gives nothing if the column has a null, which a typed array cannot hold. */
function doublesOf({ chunks, rowCount }: Chunks, column: number): Float64Array | undefined {
  const doubles = new Float64Array(rowCount);
  let row = 0;
  for (const chunk of chunks) {
    const vector = chunk.getColumnVector(column);
    for (let at = 0, count = vector.itemCount; at < count; at++) {
      const value = vector.getItem(at);
      if (value === null) return undefined;
      doubles[row++] = value as number;
    }
  }
  return doubles;
}

/** A table for each value of one column. */
export function splitBy(table: ColumnTable, column: string): Map<Value, ColumnTable> {
  const keys = table.values[table.columns.indexOf(column)];
  const parts = new Map<Value, ColumnTable & { rows: number[] }>();
  for (const row of table.rows) {
    const part = parts.get(keys[row]);
    if (part === undefined) parts.set(keys[row], { ...table, rows: [row] });
    else part.rows.push(row);
  }
  return parts;
}
