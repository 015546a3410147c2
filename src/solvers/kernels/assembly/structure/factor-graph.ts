import { emptyLists } from "./lists";

export const FORBIDDEN = f64.POSITIVE_INFINITY;

export type Costs = StaticArray<f64>;
/** By variable: its value. */
export type Assignment = StaticArray<i32>;

/** The cost of every tuple of the scope, in lexicographic order. */
export class Table {
  readonly scope: i32[];
  costs: Costs;

  constructor(scope: i32[], costs: Costs) {
    this.scope = scope;
    this.costs = costs;
  }

  costAt(assignment: Assignment, domainSizes: i32[]): f64 {
    const scope = this.scope;
    let cell = 0;
    for (let at = 0; at < scope.length; at++) cell = cell * domainSizes[scope[at]] + assignment[scope[at]];
    return this.costs[cell];
  }

  /** How far apart two tuples lie that differ by one in the variable at that place of the scope. */
  strideAt(place: i32, domainSizes: i32[]): i32 {
    let stride = 1;
    for (let at = place + 1; at < this.scope.length; at++) stride *= domainSizes[this.scope[at]];
    return stride;
  }
}

/** A network in which every function is a full table, whatever its arity. Costs are whole numbers from zero up. */
export class FactorGraph {
  readonly domainSizes: i32[];
  readonly constant: f64;
  /** Each has at least one variable. Several may share their costs, so those are never written. */
  readonly tables: Table[];

  constructor(domainSizes: i32[], constant: f64, tables: Table[]) {
    this.domainSizes = domainSizes;
    this.constant = constant;
    this.tables = tables;
  }

  costAt(assignment: Assignment): f64 {
    return this.constant + sumAt(this.tables, assignment, this.domainSizes);
  }

  countCells(): i32 {
    let cells = 0;
    for (let at = 0; at < this.tables.length; at++) cells += this.tables[at].costs.length;
    return cells;
  }

  /** By variable: the tables that it is in. */
  tablesByVariable(): Table[][] {
    const tablesOn = emptyLists<Table>(this.domainSizes.length);
    for (let index = 0; index < this.tables.length; index++) {
      const table = this.tables[index];
      for (let at = 0; at < table.scope.length; at++) tablesOn[table.scope[at]].push(table);
    }
    return tablesOn;
  }
}

export function countTuples(domainSizes: i32[], scope: i32[]): f64 {
  let tuples: f64 = 1;
  for (let at = 0; at < scope.length; at++) tuples *= domainSizes[scope[at]];
  return tuples;
}

/** Steps the scope's values to its next tuple in lexicographic order. After the last, they are all zero again. */
export function nextTuple(assignment: Assignment, scope: i32[], domainSizes: i32[]): void {
  for (let at = scope.length - 1; at >= 0; at--) {
    const x = scope[at];
    assignment[x] += 1;
    if (assignment[x] < domainSizes[x]) return;
    assignment[x] = 0;
  }
}

/** Lays runs of these lengths end to end, and returns where each starts, and then where the last ends. */
export function firstSlotsOf(lengths: i32[]): StaticArray<i32> {
  const firstSlot = new StaticArray<i32>(lengths.length + 1);
  for (let at = 0; at < lengths.length; at++) firstSlot[at + 1] = firstSlot[at] + lengths[at];
  return firstSlot;
}

export function largestOf(domainSizes: i32[]): i32 {
  let largest = 0;
  for (let x = 0; x < domainSizes.length; x++) largest = max(largest, domainSizes[x]);
  return largest;
}

function sumAt(tables: Table[], assignment: Assignment, domainSizes: i32[]): f64 {
  let sum: f64 = 0;
  for (let at = 0; at < tables.length; at++) sum += tables[at].costAt(assignment, domainSizes);
  return sum;
}

/** Gives `x` the value that is cheapest in the tables, given the others' values. Ties go to the first from `first` on. */
export function assignCheapest(
  x: i32,
  tables: Table[],
  assignment: Assignment,
  domainSizes: i32[],
  first: i32,
): void {
  let chosen = first;
  let least = FORBIDDEN;
  for (let step = 0; step < domainSizes[x]; step++) {
    assignment[x] = (first + step) % domainSizes[x];
    const cost = sumAt(tables, assignment, domainSizes);
    if (cost >= least) continue;
    chosen = assignment[x];
    least = cost;
  }
  assignment[x] = chosen;
}

/** The SIMD minimum is one instruction, whereas the plain one branches, and no processor can foretell which way. */
export function lesser(one: f64, other: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(one), f64x2.splat(other)), 0);
}
