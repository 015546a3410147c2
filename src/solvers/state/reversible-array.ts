/** An array of numbers whose changes can be undone, level by level. Read `values`, but write through `set`. */
export class ReversibleArray {
  readonly values: Float64Array;
  /** The trail: each change's index and the value that it replaced. */
  private indices: Int32Array = new Int32Array(256);
  private replaced: Float64Array = new Float64Array(256);
  private length = 0;
  /** The trail's length at each `save` not yet restored. */
  private readonly marks: number[] = [];

  constructor(values: Float64Array) {
    this.values = values;
  }

  set(index: number, value: number): void {
    if (this.length === this.indices.length) this.makeRoom();
    this.indices[this.length] = index;
    this.replaced[this.length++] = this.values[index];
    this.values[index] = value;
  }

  save(): void {
    this.marks.push(this.length);
  }

  restore(): void {
    const { values, indices, replaced } = this;
    const mark = this.marks.pop() ?? 0;
    for (let at = this.length - 1; at >= mark; at--) values[indices[at]] = replaced[at];
    this.length = mark;
  }

  private makeRoom(): void {
    if (this.marks.length === 0) {
      // Changes at the root are never undone.
      this.length = 0;
      return;
    }
    const indices = new Int32Array(2 * this.length);
    const replaced = new Float64Array(2 * this.length);
    indices.set(this.indices);
    replaced.set(this.replaced);
    this.indices = indices;
    this.replaced = replaced;
  }
}
