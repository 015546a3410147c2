// A result kept by columns, for a reader of very many rows. Its numbers lie in typed arrays, which cost the collector nothing.
import { type DuckDBResultReader, DuckDBTypeId } from "@duckdb/node-api";
import { toValue, type Value } from "./table.ts";

export interface ColumnTable {
  readonly columns: readonly string[];
  /** The values of each column. */
  readonly values: readonly ArrayLike<Value>[];
  /** The positions in the columns that belong to this table, so that several tables can share them. */
  readonly rows: readonly number[];
}

export function toColumnTable(reader: DuckDBResultReader): ColumnTable {
  const types = reader.columnTypes();
  const values = reader.getColumns().map((column, at) => {
    const isPlain = types[at].typeId === DuckDBTypeId.DOUBLE && !column.includes(null);
    return isPlain ? new Float64Array(column as number[]) : column.map((value) => toValue(value, types[at]));
  });
  const rows: number[] = [];
  for (let row = 0; row < reader.currentRowCount; row++) rows.push(row);
  return { columns: reader.deduplicatedColumnNames(), values, rows };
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
