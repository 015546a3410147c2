import { Assignment, Costs, countTuples, FORBIDDEN, largestOf, lesser, Table } from "./factor-graph";
import { filled, NONE, startsWith } from "./lists";
import { poll, spend } from "./meter";

/** The last variables of a joint scope form a block of about this many tuples, which one tight loop goes through. */
const BLOCK_CELLS = 256;
/** Tables are worth adding up beforehand if their sum is this many times smaller than the whole, and not tiny. */
const SMALL_PART = 8;
const LEAST_CELLS_OF_A_PART = 64;
/** Setting a table up takes about as long as this many checks. */
const CHECKS_PER_TABLE = 120;

/** Adds tables up and minimises variables away: the one operation of all that eliminates. */
export class Combiner {
  /** The values of the variables that a call leaves out of its joint scope. */
  readonly fixed: Assignment;
  private readonly domainSizes: i32[];
  /** By variable: its place in the joint scope, or NONE. */
  private readonly placeOf: StaticArray<i32>;
  private readonly sums: Costs;
  private readonly widestBlock: i32;
  // The tables of a call are its inputs and then its result. These three have a row for each.
  /** The table's stride for each place of the joint scope. */
  private strides: StaticArray<i32> = new StaticArray<i32>(0);
  /** Where the table has each tuple of the block, from the block's start. */
  private offsets: StaticArray<i32> = new StaticArray<i32>(0);
  /** Where the present block starts in the table. */
  private starts: StaticArray<i32> = new StaticArray<i32>(0);
  private digits: StaticArray<i32> = new StaticArray<i32>(0);

  constructor(domainSizes: i32[]) {
    const widestBlock = max(BLOCK_CELLS, largestOf(domainSizes));
    this.domainSizes = domainSizes;
    this.fixed = new StaticArray<i32>(domainSizes.length);
    this.placeOf = filled<i32>(domainSizes.length, NONE);
    this.widestBlock = widestBlock;
    this.sums = new StaticArray<f64>(widestBlock);
  }

  /**
   * For each tuple of `kept`, the least sum of the inputs over the rest of `joint`. It is quickest when all scopes
   * list their variables in the order of `joint`.
   */
  minimise(inputs: Table[], joint: i32[], kept: i32[]): Table {
    const domainSizes = this.domainSizes;
    const costs = new StaticArray<f64>(i32(countTuples(domainSizes, kept)));
    const dropsOnlyLast = kept.length === joint.length - 1 && startsWith(joint, kept);
    if (!dropsOnlyLast) costs.fill(FORBIDDEN);
    let outer = joint.length;
    let block = 1;
    while (outer > 0 && (outer === joint.length || f64(block) * domainSizes[joint[outer - 1]] <= BLOCK_CELLS))
      block *= domainSizes[joint[--outer]];
    this.prepare(inputs, kept, joint, outer);
    do {
      this.sumBlock(inputs, block);
      if (dropsOnlyLast)
        this.writeLeast(costs, this.starts[inputs.length], block, domainSizes[joint[kept.length]]);
      else this.keepLeast(costs, inputs.length, block);
      spend(block * (inputs.length + 1));
      poll();
    } while (this.nextBlock(joint, outer, inputs.length + 1));
    return new Table(kept, costs);
  }

  /** The same costs, with the variables in the order of `scope`. */
  reordered(table: Table, scope: i32[]): Table {
    return startsWith(table.scope, scope) ? table : this.minimise([table], scope, scope);
  }

  /** The same sum in fewer tables: those that together span a small part of `joint` are added up first. */
  withSmallOnesAdded(inputs: Table[], joint: i32[]): Table[] {
    const mostCells = countTuples(this.domainSizes, joint) / SMALL_PART;
    if (inputs.length < 2 || mostCells < LEAST_CELLS_OF_A_PART) return inputs;
    const bySize = inputs.slice().sort((one, other) => one.costs.length - other.costs.length);
    const small: Table[] = [];
    const large: Table[] = [];
    let spanned: i32[] = [];
    for (let index = 0; index < bySize.length; index++) {
      const table = bySize[index];
      const wider: i32[] = [];
      for (let at = 0; at < joint.length; at++)
        if (spanned.includes(joint[at]) || table.scope.includes(joint[at])) wider.push(joint[at]);
      const fits = countTuples(this.domainSizes, wider) <= mostCells;
      if (fits) spanned = wider;
      (fits ? small : large).push(table);
    }
    if (small.length < 2) return inputs;
    large.push(this.minimise(this.withSmallOnesAdded(small, spanned), spanned, spanned));
    return large;
  }

  private prepare(inputs: Table[], kept: i32[], joint: i32[], outer: i32): void {
    const count = inputs.length + 1;
    if (this.starts.length < count) {
      this.starts = new StaticArray<i32>(2 * count);
      this.offsets = new StaticArray<i32>(2 * count * this.widestBlock);
    }
    if (this.strides.length < count * joint.length)
      this.strides = new StaticArray<i32>(2 * count * joint.length);
    if (this.digits.length < joint.length) this.digits = new StaticArray<i32>(2 * joint.length);
    for (let place = 0; place < joint.length; place++) {
      this.placeOf[joint[place]] = place;
      this.digits[place] = 0;
    }
    for (let row = 0; row < count; row++)
      this.prepareRow(row, row < inputs.length ? inputs[row].scope : kept, joint, outer);
    for (let place = 0; place < joint.length; place++) this.placeOf[joint[place]] = NONE;
    spend(CHECKS_PER_TABLE * count);
  }

  private prepareRow(row: i32, scope: i32[], joint: i32[], outer: i32): void {
    const domainSizes = this.domainSizes;
    const strides = this.strides;
    const offsets = this.offsets;
    const firstStride = row * joint.length;
    for (let place = 0; place < joint.length; place++) strides[firstStride + place] = 0;
    let start = 0;
    for (let at = scope.length - 1, stride = 1; at >= 0; stride *= domainSizes[scope[at--]]) {
      const place = this.placeOf[scope[at]];
      if (place === NONE) start += stride * this.fixed[scope[at]];
      else strides[firstStride + place] = stride;
    }
    this.starts[row] = start;
    // Each variable of the block, from the last, repeats the offsets so far once for each of its values.
    const first = row * this.widestBlock;
    offsets[first] = 0;
    for (let place = joint.length - 1, done = 1; place >= outer; done *= domainSizes[joint[place--]]) {
      const stride = strides[firstStride + place];
      for (let at = first + done, end = first + done * domainSizes[joint[place]]; at < end; at++)
        offsets[at] = offsets[at - done] + stride;
    }
  }

  /** It takes the inputs two at a time, which halves the passes over the sums. */
  private sumBlock(inputs: Table[], block: i32): void {
    const sums = this.sums;
    const offsets = this.offsets;
    if (inputs.length % 2 === 0) for (let at = 0; at < block; at++) sums[at] = 0;
    else {
      const costs = inputs[0].costs;
      const start = this.starts[0];
      for (let at = 0; at < block; at++) sums[at] = costs[start + offsets[at]];
    }
    for (let row = inputs.length % 2; row < inputs.length; row += 2) {
      const one = inputs[row].costs;
      const other = inputs[row + 1].costs;
      const oneStart = this.starts[row];
      const otherStart = this.starts[row + 1];
      const first = row * this.widestBlock;
      const second = first + this.widestBlock;
      for (let at = 0; at < block; at++)
        sums[at] += one[oneStart + offsets[first + at]] + other[otherStart + offsets[second + at]];
    }
  }

  /** The usual case, in which each run of `size` sums gives the next cell of the result. */
  private writeLeast(costs: Costs, start: i32, block: i32, size: i32): void {
    const sums = this.sums;
    for (let first = 0, cell = start; first < block; first += size) {
      let least = sums[first];
      for (let at = first + 1; at < first + size; at++) least = lesser(least, sums[at]);
      costs[cell++] = least;
    }
  }

  private keepLeast(costs: Costs, row: i32, block: i32): void {
    const sums = this.sums;
    const offsets = this.offsets;
    const start = this.starts[row];
    const first = row * this.widestBlock;
    for (let at = 0; at < block; at++) {
      const cell = start + offsets[first + at];
      costs[cell] = lesser(costs[cell], sums[at]);
    }
  }

  /** Steps to the next tuple of the variables before the block. Returns false after the last. */
  private nextBlock(joint: i32[], outer: i32, count: i32): bool {
    for (let place = outer - 1; place >= 0; place--) {
      const size = this.domainSizes[joint[place]];
      this.digits[place] += 1;
      const wraps = this.digits[place] === size;
      const step = wraps ? 1 - size : 1;
      for (let row = 0; row < count; row++)
        this.starts[row] += step * this.strides[row * joint.length + place];
      if (!wraps) return true;
      this.digits[place] = 0;
    }
    return false;
  }
}
