import type { Network } from "../../model/network.ts";

/** The values that each variable still has, in increasing order. */
export class Domains {
  /** Those of `x` start at the network's `firstSlot[x]`. Removed ones follow, the latest first. */
  readonly values: Int32Array;
  readonly size: Int32Array;
  /** How many removals stand. */
  removals = 0;
  private readonly firstSlot: Int32Array;
  /** The variable of each removal. */
  private readonly removedFrom: Int32Array;

  constructor({ domainSizes, firstSlot, unary }: Network) {
    this.firstSlot = firstSlot;
    this.size = Int32Array.from(domainSizes);
    this.values = new Int32Array(unary.length);
    this.removedFrom = new Int32Array(unary.length);
    domainSizes.forEach((size, x) => {
      for (let a = 0; a < size; a++) this.values[firstSlot[x] + a] = a;
    });
  }

  /** Only later values move, so a loop from the last value to the first may remove as it goes. */
  remove(x: number, a: number): void {
    const { values } = this;
    let carried = a;
    for (let at = this.firstSlot[x] + --this.size[x]; ; at--) {
      const value = values[at];
      values[at] = carried;
      if (value === a) break;
      carried = value;
    }
    this.removedFrom[this.removals++] = x;
  }

  /** Puts values back until only `removals` removals stand. */
  restore(removals: number): void {
    const { values } = this;
    while (this.removals > removals) {
      const x = this.removedFrom[--this.removals];
      const first = this.firstSlot[x];
      let at = first + this.size[x]++;
      const a = values[at];
      for (; at > first && values[at - 1] > a; at--) values[at] = values[at - 1];
      values[at] = a;
    }
  }

  /** A copy, for code that is not hot. */
  list(x: number): number[] {
    return Array.from(this.values.subarray(this.firstSlot[x], this.firstSlot[x] + this.size[x]));
  }
}
