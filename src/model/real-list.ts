import { IntegerMap, LARGEST_KEY } from "./integer-map.ts";

const MOST_CODES = 2 ** 16;
/** A value's hash is its product with this prime, which tells apart values that differ in their first six decimals. */
const HASH_FACTOR = 1_000_003;
/** Larger values, infinity among them, all hash as this one. */
const LARGEST_HASHED = 1e6;

/**
 * A list of doubles, of a length that is known beforehand. The files with the most entries have short ones, and so few
 * distinct ones. For as long as that holds, an entry is stored as a two-byte code, which is its place in `values`.
 */
export class RealList {
  private codes?: Uint16Array;
  /** The distinct values, or every entry once there are no codes. */
  private values: Float64Array;
  private valueCount = 0;
  private readonly codeByHash = new IntegerMap();
  private length = 0;

  constructor(capacity: number) {
    this.codes = new Uint16Array(capacity);
    this.values = new Float64Array(Math.min(capacity, MOST_CODES));
  }

  at(index: number): number {
    return this.values[this.codes === undefined ? index : this.codes[index]];
  }

  slice(from: number, to: number): Float64Array {
    const copy = new Float64Array(to - from);
    for (let index = from; index < to; index++) copy[index - from] = this.at(index);
    return copy;
  }

  push(value: number): void {
    if (this.codes !== undefined && this.valueCount === MOST_CODES) {
      this.values = this.slice(0, this.codes.length);
      this.codes = undefined;
    }
    if (this.codes === undefined) this.values[this.length++] = value;
    else this.codes[this.length++] = this.codeOf(value);
  }

  /** Two values with one hash only use up codes sooner. */
  private codeOf(value: number): number {
    const hash = (Math.min(value, LARGEST_HASHED) * HASH_FACTOR) & LARGEST_KEY;
    const known = this.codeByHash.get(hash);
    if (known !== undefined && this.values[known] === value) return known;
    this.codeByHash.set(hash, this.valueCount);
    this.values[this.valueCount] = value;
    return this.valueCount++;
  }
}
