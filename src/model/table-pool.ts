import { IntegerMap, LARGEST_KEY } from "./integer-map.ts";
import { checkSize } from "./size-limits.ts";

/** No table has rows this long, so one number can hold both a table's length and its row length. */
const MORE_THAN_ANY_ROW = 2 ** 25;
/** Any large odd number would do. */
const MIXER = 0x2c1b3c6d;

/** Each step folds the high bits into the low ones, multiplies, and adds the low 32 bits of the next cost. */
function hashOf(table: Float64Array, length: number, columns: number): number {
  let hash = columns;
  for (let i = 0; i < length; i++)
    hash = Math.imul(hash ^ (hash >>> 15), MIXER) + (Math.min(table[i], Number.MAX_SAFE_INTEGER) | 0);
  return hash & LARGEST_KEY;
}

/** Binary tables laid end to end in one array. A table equal to an earlier one takes no room. */
export class TablePool {
  cells: Float64Array = new Float64Array(256);
  used = 0;
  private readonly startByHash = new IntegerMap();

  /** Stores a table unless it is there already, and returns where it starts. */
  intern(table: Float64Array, length: number, columns: number): number {
    // The shape leads each stored table, so that tables of different shapes never share a start.
    // It is negative, so that it is never taken for a cost.
    const shape = -(length * MORE_THAN_ANY_ROW + columns);
    const hash = hashOf(table, length, columns);
    const known = this.startByHash.get(hash);
    if (known !== undefined && this.cells[known - 1] === shape && this.holds(known, table, length))
      return known;

    const start = this.used + 1;
    this.reserve(start + length);
    this.cells[start - 1] = shape;
    for (let i = 0; i < length; i++) this.cells[start + i] = table[i];
    this.used = start + length;
    this.startByHash.set(hash, start);
    return start;
  }

  private holds(start: number, table: Float64Array, length: number): boolean {
    for (let i = 0; i < length; i++) if (this.cells[start + i] !== table[i]) return false;
    return true;
  }

  /** Makes room for this many cells in all. */
  reserve(length: number): void {
    if (length <= this.cells.length) return;
    checkSize("cells in all distinct tables", length);
    const larger = new Float64Array(Math.max(length, 2 * this.cells.length));
    larger.set(this.cells);
    this.cells = larger;
  }
}
