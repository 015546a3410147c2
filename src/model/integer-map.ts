/** Its bits are all ones, so `hash & LARGEST_KEY` makes a key of any hash. */
export const LARGEST_KEY = 2 ** 30 - 1;
/** 2^32 over the golden ratio. Multiplying by it spreads nearby keys far apart in the high bits. */
const SPREADER = 0x9e3779b1;

/** A map between whole numbers below 2^30. With a million entries it takes a fraction of a Map's time and memory. */
export class IntegerMap {
  /** Pairs of a key plus one and its value. A zero marks a free pair, and at least half are free. */
  private pairs = new Int32Array(16);
  private size = 0;

  get(key: number): number | undefined {
    const at = this.find(key);
    return this.pairs[at] === 0 ? undefined : this.pairs[at + 1];
  }

  set(key: number, value: number): void {
    const at = this.find(key);
    if (this.pairs[at] === 0) this.size++;
    this.pairs[at] = key + 1;
    this.pairs[at + 1] = value;
    if (4 * this.size > this.pairs.length) this.grow();
  }

  /** The key's pair, or the free one that it would take. The search starts at the high bits of a product. */
  private find(key: number): number {
    const { pairs } = this;
    const mask = pairs.length - 1;
    const highBits = Math.imul(key, SPREADER) >>> Math.clz32(mask);
    // A pair starts at an even place.
    let at = highBits - (highBits & 1);
    while (pairs[at] !== 0 && pairs[at] !== key + 1) at = (at + 2) & mask;
    return at;
  }

  private grow(): void {
    const old = this.pairs;
    this.pairs = new Int32Array(2 * old.length);
    this.size = 0;
    for (let at = 0; at < old.length; at += 2) if (old[at] !== 0) this.set(old[at] - 1, old[at + 1]);
  }
}
