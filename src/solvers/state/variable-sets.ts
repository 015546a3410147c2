/** No variable, value or function. An empty set gives it back. */
export const NONE = -1;
/** The value, in an assignment, of a variable that has none yet. */
export const UNASSIGNED = -1;

/** A set of variables in the order added, from which either end can be taken. */
export class VariableQueue {
  size = 0;
  /** The items lie in a ring that starts here. */
  private head = 0;
  private readonly items: Int32Array;
  private readonly isHeld: Uint8Array;

  constructor(variableCount: number) {
    this.items = new Int32Array(variableCount);
    this.isHeld = new Uint8Array(variableCount);
  }

  add(x: number): void {
    if (this.isHeld[x] === 1) return;
    this.isHeld[x] = 1;
    this.items[this.afterHead(this.size++)] = x;
  }

  popOldest(): number {
    if (this.size === 0) return NONE;
    const x = this.items[this.head];
    this.head = this.afterHead(1);
    this.size--;
    this.isHeld[x] = 0;
    return x;
  }

  popNewest(): number {
    if (this.size === 0) return NONE;
    const x = this.items[this.afterHead(--this.size)];
    this.isHeld[x] = 0;
    return x;
  }

  clear(): void {
    while (this.size > 0) this.popNewest();
  }

  private afterHead(steps: number): number {
    const at = this.head + steps;
    return at < this.items.length ? at : at - this.items.length;
  }
}

/** A word of a bit set holds 2^5 = 32 variables, so variable `x` is bit `x & LAST_BIT` of word `x >> WORD_SHIFT`. */
const WORD_SHIFT = 5;
const LAST_BIT = 31;

/** A set of variables that gives back the one with the highest index. */
export class LatestFirst {
  size = 0;
  private readonly bits: Int32Array;
  /** No later word has a bit set. */
  private lastWord = 0;

  constructor(variableCount: number) {
    this.bits = new Int32Array((variableCount >> WORD_SHIFT) + 1);
  }

  add(x: number): void {
    const word = x >> WORD_SHIFT;
    const bit = 1 << (x & LAST_BIT);
    if ((this.bits[word] & bit) !== 0) return;
    this.bits[word] |= bit;
    this.size++;
    if (word > this.lastWord) this.lastWord = word;
  }

  pop(): number {
    if (this.size === 0) return NONE;
    while (this.bits[this.lastWord] === 0) this.lastWord--;
    const bit = LAST_BIT - Math.clz32(this.bits[this.lastWord]);
    this.bits[this.lastWord] ^= 1 << bit;
    this.size--;
    return (this.lastWord << WORD_SHIFT) + bit;
  }

  clear(): void {
    while (this.size > 0) this.pop();
  }
}
