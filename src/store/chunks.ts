// DuckDB gives a result in chunks of about 2,000 rows. Reading them directly is several times faster than its client's reader.
import {
  type DuckDBDataChunk,
  DuckDBMaterializedResult,
  type DuckDBResult,
  type DuckDBType,
} from "@duckdb/node-api";

export interface Chunks {
  readonly columns: readonly string[];
  readonly types: readonly DuckDBType[];
  readonly chunks: readonly DuckDBDataChunk[];
  readonly rowCount: number;
}

/** A result that streams is left unfinished once it has passed `mostRows`. */
export async function readChunks(result: DuckDBResult, mostRows: number = Infinity): Promise<Chunks> {
  const chunks: DuckDBDataChunk[] = [];
  let rowCount = 0;
  const isWhole = result instanceof DuckDBMaterializedResult;
  while (rowCount <= mostRows && (!isWhole || chunks.length < result.chunkCount)) {
    const chunk = isWhole ? result.getChunk(chunks.length) : await result.fetchChunk();
    if (chunk === null || chunk.rowCount === 0) break;
    chunks.push(chunk);
    rowCount += chunk.rowCount;
  }
  return { columns: result.deduplicatedColumnNames(), types: result.columnTypes(), chunks, rowCount };
}
