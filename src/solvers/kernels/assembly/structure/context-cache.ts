const FIRST_SLOTS = 64;
const MOST_LOAD = 0.7;
/** A slot has a key and a bound of eight bytes, and a solution of four. The tables that it grew out of may take as much again. */
const BYTES_PER_SLOT = 2 * 20;
/** Multiplying by 2^64 over the golden ratio spreads keys evenly over the high bits. */
const SPREADER: u64 = (u64(u32(0x9e3779b9)) << 32) | 0x7f4a7c15;

export const NO_KEY: u64 = 0;
export const UNSOLVED = 0;

/** What is known of subproblems: a hash table with open addressing. */
export class ContextCache {
  /** By slot: no solution of the subproblem costs less. */
  bounds: StaticArray<f64> = new StaticArray<f64>(FIRST_SLOTS);
  /** By slot: a solution that costs as much as the bound, or UNSOLVED. */
  solutions: StaticArray<i32> = new StaticArray<i32>(FIRST_SLOTS);
  private keys: StaticArray<u64> = new StaticArray<u64>(FIRST_SLOTS);
  private readonly mostSlots: f64;
  private count: i32 = 0;

  constructor(mostBytes: f64) {
    this.mostSlots = mostBytes / BYTES_PER_SLOT;
  }

  /** The key's slot, or else an empty one, whose bound is zero. It holds until the next `store`. */
  find(key: u64): i32 {
    const keys = this.keys;
    // There are a power of two of slots, so the last one's number masks any other.
    const last = keys.length - 1;
    let slot = i32((key * SPREADER) >> clz(u64(last)));
    while (keys[slot] !== key && keys[slot] !== NO_KEY) slot = (slot + 1) & last;
    return slot;
  }

  /** Once the table is full, new keys are dropped. */
  store(key: u64, bound: f64, solution: i32): void {
    if (this.isCrowded && 2 * this.keys.length <= this.mostSlots) this.grow();
    const slot = this.find(key);
    if (this.keys[slot] === NO_KEY) {
      if (this.isCrowded) return;
      this.count++;
    }
    this.write(slot, key, bound, solution);
  }

  private get isCrowded(): bool {
    return this.count > MOST_LOAD * this.keys.length;
  }

  private write(slot: i32, key: u64, bound: f64, solution: i32): void {
    this.keys[slot] = key;
    this.bounds[slot] = bound;
    this.solutions[slot] = solution;
  }

  private grow(): void {
    const keys = this.keys;
    const bounds = this.bounds;
    const solutions = this.solutions;
    this.keys = new StaticArray<u64>(2 * keys.length);
    this.bounds = new StaticArray<f64>(2 * keys.length);
    this.solutions = new StaticArray<i32>(2 * keys.length);
    for (let from = 0; from < keys.length; from++)
      if (keys[from] !== NO_KEY) this.write(this.find(keys[from]), keys[from], bounds[from], solutions[from]);
  }
}
