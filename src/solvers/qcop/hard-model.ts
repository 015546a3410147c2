// The body of the Soft As Hard model (Mak 2011, section 5.2), under ordinary propagation: a cost variable for each
// function, a table constraint that ties it to the function's scope, and the sum s of the cost variables, with s < k.
// No cost moves between functions, as it does under the soft consistencies.
//
// Slip: as printed, s < k only takes moves away, so the max player avoids a forbidden tuple, which he would choose.
// Here propagation fails when a max variable loses a value, and a failure is worth k.
import { unaryTable } from "../../model/network.ts";
import type { WideFunction } from "../../model/wide-function.ts";
import type { Game } from "../quantified/game.ts";
import type { Run } from "../run/run.ts";
import { ReversibleArray } from "../state/reversible-array.ts";

/** A table is described by four numbers in a row, at these offsets. */
const ROW_VARIABLE = 0;
const COLUMN_VARIABLE = 1;
const FIRST_COST = 2;
const ROW_LENGTH = 3;
const FIELDS = 4;

export class HardModel {
  private readonly game: Game;
  private readonly run: Run;
  /** It holds each variable's domain size, then each cost variable's least and greatest value, then the least value of s. */
  private readonly state: ReversibleArray;
  private readonly cells: Float64Array;
  private readonly firstLow: number;
  private readonly firstHigh: number;
  private readonly sumLow: number;
  /** Domains are sparse sets: a variable's live values come first among its slots. */
  private readonly members: Int32Array;
  /** By slot: the value's position among its variable's members. */
  private readonly positions: Int32Array;
  private readonly firstSlot: Int32Array;
  /** A last variable, with one value. It lets a unary function be a table of one column. */
  private readonly dummy: number;
  private readonly isMax: Uint8Array;
  /** The `FIELDS` numbers of each table. Its first cost is a position in `costs`. */
  private readonly tables: Int32Array;
  private readonly costs: Float64Array;
  /** Constraints are numbered in this order: tables, wide functions, hard sums. Those before the sums have cost variables. */
  private readonly firstWide: number;
  private readonly firstSum: number;
  private readonly wide: readonly WideFunction[];
  /** The constraints on variable x are those of `watchers` from `firstWatcher[x]` to `firstWatcher[x + 1]`. */
  private readonly watchers: Int32Array;
  private readonly firstWatcher: Int32Array;
  private readonly pending: Int32Array;
  private readonly isPending: Uint8Array;
  private pendingCount = 0;
  /** No cost variable's greatest value is further than this above its least. */
  private widestRange = Infinity;
  /** Scratch for one revision: the slots that have a support, and a tuple of a wide function. */
  private readonly isSupported: Uint8Array;
  private readonly tuple: Int32Array;

  constructor(game: Game) {
    const { network, sums } = game;
    const { edges, tables, unary, wide } = network;
    const sizes = [...network.domainSizes, 1];
    this.game = game;
    this.run = game.run;
    this.wide = wide;
    this.dummy = sizes.length - 1;
    this.firstSlot = network.firstSlot;
    this.isMax = Uint8Array.from(sizes, (_, x) => (game.isMax[x] ? 1 : 0));
    this.members = Int32Array.from(sizes.flatMap((size) => [...Array(size).keys()]));
    this.positions = this.members.slice();
    this.isSupported = new Uint8Array(this.members.length);
    this.tuple = new Int32Array(sizes.length);

    const costly = game.order.filter((x) => unaryTable(network, x).some((cost) => cost > 0));
    const layouts = [
      ...edges.map(({ x, y, table }) => [x, y, table, sizes[y]]),
      ...costly.map((x) => [x, this.dummy, tables.length + network.firstSlot[x], 1]),
    ];
    this.tables = Int32Array.from(layouts.flat());
    this.costs = new Float64Array(tables.length + unary.length);
    this.costs.set(tables);
    this.costs.set(unary, tables.length);
    this.firstWide = layouts.length;
    this.firstSum = this.firstWide + wide.length;

    const scopes = [...layouts.map(([x, y]) => [x, y]), ...[...wide, ...sums].map(({ scope }) => scope)];
    const watchersOf = sizes.map((): number[] => []);
    for (const [constraint, scope] of scopes.entries()) for (const x of scope) watchersOf[x].push(constraint);
    this.watchers = Int32Array.from(watchersOf.flat());
    this.firstWatcher = new Int32Array(sizes.length + 1);
    for (const [x, { length }] of watchersOf.entries())
      this.firstWatcher[x + 1] = this.firstWatcher[x] + length;
    this.pending = new Int32Array(scopes.length);
    this.isPending = new Uint8Array(scopes.length);

    this.firstLow = sizes.length;
    this.firstHigh = this.firstLow + this.firstSum;
    this.sumLow = this.firstHigh + this.firstSum;
    this.cells = new Float64Array(this.sumLow + 1).fill(network.top, this.firstHigh);
    this.cells.set(sizes);
    this.cells[this.sumLow] = network.constant;
    this.state = new ReversibleArray(this.cells);
  }

  /** The least value of s. Once every variable is assigned, it is the only one. */
  get leastSum(): number {
    return this.cells[this.sumLow];
  }

  has(x: number, a: number): boolean {
    return this.positions[this.firstSlot[x] + a] < this.cells[x];
  }

  /** False if the A-cost is top. */
  propagateAtRoot(): boolean {
    for (let constraint = 0; constraint < this.pending.length; constraint++) this.schedule(constraint);
    if (!this.propagate()) return false;
    this.widestRange = 0;
    for (let fn = 0; fn < this.firstSum; fn++) {
      const range = this.cells[this.firstHigh + fn] - this.cells[this.firstLow + fn];
      this.widestRange = Math.max(this.widestRange, range);
    }
    return true;
  }

  /** False if the A-cost after this move is top. Either way, `undo` takes the move back. */
  assign(x: number, a: number): boolean {
    this.state.save();
    if (this.cells[x] === 1) return true;
    this.moveTo(x, a, 0);
    this.state.set(x, 1);
    this.wakeAfterMove(x);
    return this.propagate();
  }

  undo(): void {
    this.state.restore();
  }

  private propagate(): boolean {
    let holds = true;
    do {
      while (this.pendingCount > 0) {
        const constraint = this.pending[--this.pendingCount];
        // A constraint leaves itself consistent, so it stays marked while it runs, and does not wake itself.
        if (holds) holds = this.revise(constraint);
        this.isPending[constraint] = 0;
      }
      holds &&= this.reviseTotal();
    } while (this.pendingCount > 0);
    return holds;
  }

  private revise(constraint: number): boolean {
    this.run.poll();
    if (constraint < this.firstWide) return this.reviseTable(constraint);
    return constraint < this.firstSum ? this.reviseWide(constraint) : this.reviseHardSum(constraint);
  }

  /** Bounds consistency on s < k: no cost variable may exceed what the least values of the others leave. */
  private reviseTotal(): boolean {
    const { cells } = this;
    const slack = this.game.top - 1 - cells[this.sumLow];
    if (slack < 0) return false;
    if (slack >= this.widestRange) return true;
    for (let fn = 0; fn < this.firstSum; fn++) {
      const most = cells[this.firstLow + fn] + slack;
      if (cells[this.firstHigh + fn] <= most) continue;
      this.state.set(this.firstHigh + fn, most);
      this.schedule(fn);
    }
    return true;
  }

  /** Arc consistency on the scope, and bounds consistency on the cost variable. */
  private reviseTable(fn: number): boolean {
    const { cells, members, costs } = this;
    const x = this.rowVariable(fn);
    const y = this.columnVariable(fn);
    const firstRow = this.firstSlot[x];
    const firstColumn = this.firstSlot[y];
    const rowsEnd = firstRow + (cells[x] | 0);
    const columnsEnd = firstColumn + (cells[y] | 0);
    let least = Infinity;
    let greatest = 0;
    for (let i = firstRow; i < rowsEnd; i++) {
      const row = this.rowOf(fn, members[i]);
      for (let j = firstColumn; j < columnsEnd; j++) {
        const cost = costs[row + members[j]];
        if (cost < least) least = cost;
        if (cost > greatest) greatest = cost;
      }
    }
    this.run.checks += (rowsEnd - firstRow) * (columnsEnd - firstColumn);
    // While every tuple is allowed, every value has a support.
    if (greatest > cells[this.firstHigh + fn]) return this.filterTable(fn, least);
    this.narrowCost(fn, least, greatest);
    return true;
  }

  private filterTable(fn: number, least: number): boolean {
    const { cells, members, costs, isSupported, firstSlot } = this;
    const x = this.rowVariable(fn);
    const y = this.columnVariable(fn);
    const most = cells[this.firstHigh + fn];
    if (least > most) return false;
    let greatest = least;
    isSupported.fill(0, firstSlot[x], firstSlot[x] + this.sizeAtRoot(x));
    isSupported.fill(0, firstSlot[y], firstSlot[y] + this.sizeAtRoot(y));
    for (let i = 0; i < cells[x]; i++) {
      const a = members[firstSlot[x] + i];
      for (let j = 0; j < cells[y]; j++) {
        const b = members[firstSlot[y] + j];
        const cost = costs[this.rowOf(fn, a) + b];
        if (cost > most) continue;
        if (cost > greatest) greatest = cost;
        isSupported[firstSlot[x] + a] = isSupported[firstSlot[y] + b] = 1;
      }
    }
    this.run.checks += cells[x] * cells[y];
    this.narrowCost(fn, least, greatest);
    return this.keepSupported(x) && this.keepSupported(y);
  }

  /** A wide function may have no table to scan, so it waits until at most one of its variables is free. */
  private reviseWide(fn: number): boolean {
    const { cells, members, firstSlot, tuple } = this;
    const wide = this.wide[fn - this.firstWide];
    let free = this.dummy;
    for (let at = 0; at < wide.scope.length; at++) {
      const x = wide.scope[at];
      tuple[x] = members[firstSlot[x]];
      if (cells[x] === 1) continue;
      if (free !== this.dummy) return true;
      free = x;
    }
    let least = Infinity;
    let greatest = 0;
    for (let i = 0; i < cells[free]; i++) {
      tuple[free] = members[firstSlot[free] + i];
      const cost = wide.costOf(tuple);
      const isAllowed = cost <= cells[this.firstHigh + fn];
      this.isSupported[firstSlot[free] + tuple[free]] = isAllowed ? 1 : 0;
      if (isAllowed && cost < least) least = cost;
      if (isAllowed && cost > greatest) greatest = cost;
    }
    this.run.checks += cells[free];
    if (!this.keepSupported(free)) return false;
    this.narrowCost(fn, least, greatest);
    return true;
  }

  /** Bounds consistency on a hard limit to the sum of some variables' values. */
  private reviseHardSum(constraint: number): boolean {
    const { cells, members, firstSlot } = this;
    const { scope, atMost } = this.game.sums[constraint - this.firstSum];
    let slack = atMost;
    for (let at = 0; at < scope.length; at++) slack -= this.leastValue(scope[at]);
    this.run.checks += scope.length;
    if (slack < 0) return false;
    for (let at = 0; at < scope.length; at++) {
      const x = scope[at];
      if (cells[x] === 1) continue;
      const most = this.leastValue(x) + slack;
      for (let i = firstSlot[x], end = i + (cells[x] | 0); i < end; i++)
        this.isSupported[firstSlot[x] + members[i]] = members[i] <= most ? 1 : 0;
      if (!this.keepSupported(x)) return false;
    }
    return true;
  }

  private rowVariable(table: number): number {
    return this.tables[FIELDS * table + ROW_VARIABLE];
  }

  private columnVariable(table: number): number {
    return this.tables[FIELDS * table + COLUMN_VARIABLE];
  }

  /** Where the row of value `a` starts in `costs`. */
  private rowOf(table: number, a: number): number {
    return this.tables[FIELDS * table + FIRST_COST] + a * this.tables[FIELDS * table + ROW_LENGTH];
  }

  private leastValue(x: number): number {
    if (this.cells[x] === 1) return this.members[this.firstSlot[x]];
    let a = 0;
    while (!this.has(x, a)) a++;
    return a;
  }

  private sizeAtRoot(x: number): number {
    return x === this.dummy ? 1 : this.firstSlot[x + 1] - this.firstSlot[x];
  }

  private narrowCost(fn: number, least: number, greatest: number): void {
    const { cells, state } = this;
    const rise = least - cells[this.firstLow + fn];
    if (rise > 0) {
      state.set(this.firstLow + fn, least);
      state.set(this.sumLow, cells[this.sumLow] + rise);
    }
    if (greatest < cells[this.firstHigh + fn]) state.set(this.firstHigh + fn, greatest);
  }

  /** Removes the values that have no support. Every leaf with such a value costs top, so a max player would take it. */
  private keepSupported(x: number): boolean {
    const first = this.firstSlot[x];
    const before = this.cells[x] | 0;
    let size = before;
    for (let at = before - 1; at >= 0; at--) {
      const a = this.members[first + at];
      if (this.isSupported[first + a] === 0) this.moveTo(x, a, --size);
    }
    if (size === before) return true;
    if (size === 0 || this.isMax[x] === 1) return false;
    this.state.set(x, size);
    this.wake(x);
    return true;
  }

  private moveTo(x: number, a: number, position: number): void {
    const { members, positions } = this;
    const first = this.firstSlot[x];
    const other = members[first + position];
    members[first + positions[first + a]] = other;
    positions[first + other] = positions[first + a];
    members[first + position] = a;
    positions[first + a] = position;
  }

  private wake(x: number): void {
    for (let at = this.firstWatcher[x]; at < this.firstWatcher[x + 1]; at++) this.schedule(this.watchers[at]);
  }

  /** Most moves are near the leaves, where a table has one tuple left. Its cost is then read at once, with no queue. */
  private wakeAfterMove(moved: number): void {
    const { cells, members, firstSlot, watchers, firstWide, firstLow } = this;
    let sum = cells[this.sumLow];
    let checks = 0;
    for (let at = this.firstWatcher[moved], end = this.firstWatcher[moved + 1]; at < end; at++) {
      const fn = watchers[at];
      if (fn >= firstWide || cells[this.rowVariable(fn)] + cells[this.columnVariable(fn)] > 2) {
        this.schedule(fn);
        continue;
      }
      const a = members[firstSlot[this.rowVariable(fn)]];
      const b = members[firstSlot[this.columnVariable(fn)]];
      const cost = this.costs[this.rowOf(fn, a) + b];
      sum += cost - cells[firstLow + fn];
      this.state.set(firstLow + fn, cost);
      checks++;
    }
    this.state.set(this.sumLow, sum);
    this.run.checks += checks;
  }

  private schedule(constraint: number): void {
    if (this.isPending[constraint] === 1) return;
    this.isPending[constraint] = 1;
    this.pending[this.pendingCount++] = constraint;
  }
}
