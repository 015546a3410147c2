import seedrandom from "seedrandom";

/** A seeded stream of random draws, the same on every machine. */
export class Random {
  /** A fraction from 0 up to, but not including, 1. */
  readonly next: () => number;

  constructor(seed: number | string) {
    this.next = seedrandom.alea(String(seed));
  }

  /** An integer from 0 to `limit - 1`. */
  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  /** `count` distinct integers below `limit`, in random order, in time that does not grow with `limit`. */
  sample(count: number, limit: number): number[] {
    const moved = new Map<number, number>();
    return Array.from({ length: count }, (_, drawn) => {
      const at = drawn + this.below(limit - drawn);
      const picked = moved.get(at) ?? at;
      moved.set(at, moved.get(drawn) ?? drawn);
      return picked;
    });
  }
}
