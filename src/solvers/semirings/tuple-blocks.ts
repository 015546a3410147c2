import { countTuples } from "../../model/tuples.ts";
import { cellsAlong, type Factor, strideOf } from "./factors.ts";
import type { Semiring } from "./semiring.ts";

/** A block should be long enough to pay for its bookkeeping, and short enough to stay in the cache. */
const MOST_TUPLES_IN_A_BLOCK = 512;

/** Where a table holds the tuples of the present block. */
export interface Cursor {
  readonly cells: Float64Array;
  /** By tuple of the block, counted from `start`. */
  readonly offsets: Int32Array;
  /** By variable outside the block. */
  readonly strides: readonly number[];
  start: number;
}

/** Goes through the tuples of some variables a block at a time. Within a block, only the last few variables change. */
export class TupleBlocks {
  readonly length: number;
  private readonly sizes: readonly number[];
  private readonly outer: readonly number[];
  private readonly inner: readonly number[];
  private readonly values: Int32Array;
  private readonly cursors: Cursor[] = [];

  constructor(sizes: readonly number[], variables: readonly number[]) {
    let split = Math.max(0, variables.length - 1);
    while (split > 0 && countTuples(sizes, variables.slice(split - 1)) <= MOST_TUPLES_IN_A_BLOCK) split--;
    this.sizes = sizes;
    this.outer = variables.slice(0, split);
    this.inner = variables.slice(split);
    this.values = new Int32Array(split);
    this.length = countTuples(sizes, this.inner);
  }

  /** A cursor that moves with the blocks. */
  follow({ scope, cells }: Factor): Cursor {
    const offsets = cellsAlong(this.sizes, scope, this.inner);
    const cursor = {
      cells,
      offsets,
      strides: this.outer.map((x) => strideOf(this.sizes, scope, x)),
      start: 0,
    };
    this.cursors.push(cursor);
    return cursor;
  }

  /** Returns false after the last block. */
  next(): boolean {
    const { values, outer, sizes, cursors } = this;
    for (let at = outer.length - 1; at >= 0; at--) {
      const step = values[at] + 1 < sizes[outer[at]] ? 1 : -values[at];
      values[at] += step;
      for (const cursor of cursors) cursor.start += step * cursor.strides[at];
      if (step === 1) return true;
    }
    return false;
  }
}

/** For each tuple of the block, `product` becomes `block` times the table. The two may be one array. */
export function multiplyBlock(
  { multiply }: Semiring,
  product: Float64Array,
  block: Float64Array,
  { cells, offsets, start }: Cursor,
): void {
  for (let at = 0; at < offsets.length; at++) product[at] = multiply(block[at], cells[start + offsets[at]]);
}

/** Adds each tuple of the block to its cell of the table. That sums out the variables which the table lacks. */
export function addBlock({ add }: Semiring, { cells, offsets, start }: Cursor, block: Float64Array): void {
  for (let at = 0; at < offsets.length; at++) {
    const cell = start + offsets[at];
    cells[cell] = add(cells[cell], block[at]);
  }
}
