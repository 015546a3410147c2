// A result kept by columns, for a reader of very many rows. Its numbers lie in typed arrays, which cost the collector nothing.
import { DuckDBTypeId } from "@duckdb/node-api";
import duckdb from "@duckdb/node-bindings";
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
  const values = result.types.map((_, at) => numbersOf(result, at) ?? columnOf(result, at));
  const rows: number[] = [];
  for (let row = 0; row < result.rowCount; row++) rows.push(row);
  return { columns: result.columns, values, rows };
}

const TYPED_ARRAYS = new Map<DuckDBTypeId, Float64ArrayConstructor | Int32ArrayConstructor>([
  [DuckDBTypeId.DOUBLE, Float64Array],
  [DuckDBTypeId.INTEGER, Int32Array],
]);

/** Copies a column's bytes as they lie. It gives nothing for another type, or if there is a null, which a typed array cannot hold. */
function numbersOf({ chunks, rowCount, types }: Chunks, column: number): ArrayLike<number> | undefined {
  const TypedArray = TYPED_ARRAYS.get(types[column].typeId);
  if (TypedArray === undefined) return undefined;
  const numbers = new TypedArray(rowCount);
  const bytes = new Uint8Array(numbers.buffer);
  let filled = 0;
  for (const chunk of chunks) {
    const vector = duckdb.data_chunk_get_vector(chunk.chunk, column);
    const count = chunk.rowCount;
    if (hasNull(duckdb.vector_get_validity(vector, 8 * Math.ceil(count / 64)), count)) return undefined;
    bytes.set(duckdb.vector_get_data(vector, count * TypedArray.BYTES_PER_ELEMENT), filled);
    filled += count * TypedArray.BYTES_PER_ELEMENT;
  }
  return numbers;
}

/** `validity` has a bit for each row, which is 0 for a null. A column with no nulls may have no such bits at all. */
function hasNull(validity: Uint8Array | null, rows: number): boolean {
  if (validity === null) return false;
  for (let row = 0; row < rows; row++) if ((validity[row >> 3] & (1 << (row & 7))) === 0) return true;
  return false;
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
