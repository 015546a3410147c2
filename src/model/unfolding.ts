import { InputError } from "./input-error.ts";
import { type Automaton, layOutAutomaton, type Transition } from "./layers.ts";
import { FORBIDDEN, largestFinite } from "./network.ts";
import { checkSize, SIZE_LIMITS } from "./size-limits.ts";
import type { StandIn } from "./stand-ins.ts";
import { type Sum, sumAutomaton } from "./sums.ts";
import { nextTuple, tabulate } from "./tuples.ts";

/** Some tuples, end to end, and a cost for the rest. */
export interface ListedTable {
  readonly scope: readonly number[];
  readonly defaultCost: number;
  readonly tuples: readonly number[];
  readonly costs: readonly number[];
}

/** Binary tables propagate best, but are stored in full. Past this many cells, automata become ternary tables. */
const MOST_BINARY_CELLS = 2 ** 24;

/** Collects the small tables and the auxiliary variables that stand for global functions. */
export class Unfolding {
  readonly auxiliarySizes: number[] = [];
  readonly tables: ListedTable[] = [];
  /** By variable of the network: an auxiliary variable that the tables make it follow. */
  readonly standIns: Map<number, StandIn> = new Map();
  /** The tables add up to no more, where they allow a tuple. */
  largestCost = 0;
  /** How many tuples and transitions have been looked at for the present function. */
  tuples = 0;
  private readonly ownSizes: readonly number[];
  /** The cells of the binary tables that automata have made, and of the others. */
  private binaryCells = 0;
  private listedCells = 0;

  constructor(domainSizes: readonly number[]) {
    this.ownSizes = domainSizes;
  }

  sizeOf(x: number): number {
    return this.ownSizes[x] ?? this.auxiliarySizes[x - this.ownSizes.length];
  }

  /** Each function has the limit on tuples to itself. */
  addFunction(fn: { unfoldInto(unfolding: Unfolding): void }): void {
    this.tuples = 0;
    fn.unfoldInto(this);
  }

  /** A new auxiliary variable. */
  addVariable(size: number): number {
    return this.ownSizes.length + this.auxiliarySizes.push(size) - 1;
  }

  addTuples(table: ListedTable): void {
    this.count(1 + table.costs.length);
    this.largestCost += largestFinite([table.defaultCost, largestFinite(table.costs)]);
    if (table.scope.length === 2) this.countCells(this.sizeOf(table.scope[0]) * this.sizeOf(table.scope[1]));
    this.tables.push(table);
  }

  /** A table on a few variables, with a cost of zero or more for each tuple. */
  addTable(scope: readonly number[], costOf: (values: readonly number[]) => number): void {
    const sizes = scope.map((x) => this.sizeOf(x));
    const table = tabulate(sizes, costOf);
    const defaultCost = 2 * table.filter((cost) => cost === FORBIDDEN).length > table.length ? FORBIDDEN : 0;
    const tuples: number[] = [];
    const costs: number[] = [];
    for (let cell = 0, tuple = sizes.map(() => 0); cell < table.length; cell++, nextTuple(tuple, sizes)) {
      if (table[cell] === defaultCost) continue;
      tuples.push(...tuple);
      costs.push(table[cell]);
    }
    this.addTuples({ scope, defaultCost, tuples, costs });
  }

  addSum(sum: Sum): void {
    this.count(sum.scope.reduce((values, x) => values + this.sizeOf(x), 0));
    const { scope, automaton } = sumAutomaton(sum, (x) => this.sizeOf(x));
    this.addAutomaton(scope, automaton);
  }

  /** A chain of tables along the scope (Allouche and others 2012). A step may cost less than zero, but no word may. */
  addAutomaton(scope: readonly number[], automaton: Automaton): void {
    const sizes = scope.map((x) => this.sizeOf(x));
    const { transitions, least, largest } = layOutAutomaton(automaton, sizes, (steps) => this.count(steps));
    this.tables.push({ scope: [], defaultCost: least, tuples: [], costs: [] });
    if (least === FORBIDDEN) return;
    this.largestCost += largest;
    const moves = transitions.map(movesOf);
    const cells = moves.reduce(
      (sum, { length }, at) => sum + length * (sizes[at] + (moves[at + 1]?.length ?? 0)),
      0,
    );
    if (this.binaryCells + cells <= MOST_BINARY_CELLS) {
      this.binaryCells += cells;
      this.chainMoves(scope, moves);
    } else this.chainStates(scope, transitions);
  }

  /** A variable for each position says which move is made there. All tables are binary. */
  private chainMoves(scope: readonly number[], moves: readonly Transition[][][]): void {
    let previous = -1;
    moves.forEach((here, at) => {
      if (here.length === 1) {
        this.allow(
          [scope[at]],
          here[0].map(({ value, cost }) => [value, cost]),
        );
        return;
      }
      const move = this.addVariable(here.length);
      this.allow(
        [scope[at], move],
        here.flatMap((ways, index) => ways.map(({ value, cost }) => [value, index, cost])),
      );
      // A lone move before this one leaves only one state, so there is nothing to agree on.
      if (at > 0 && moves[at - 1].length > 1) {
        const leaving: number[][] = [];
        for (const [index, [{ from }]] of here.entries()) {
          leaving[from] ??= [];
          leaving[from].push(index);
        }
        const pairs = moves[at - 1].flatMap(([{ to }], before) =>
          leaving[to].map((index) => [before, index, 0]),
        );
        if (leaving.length > 1) this.allow([previous, move], pairs);
      }
      previous = move;
    });
  }

  /** A variable between each two positions holds the state. A table lists the transitions of each position. */
  private chainStates(scope: readonly number[], transitions: readonly (readonly Transition[])[]): void {
    let before = this.addVariable(1);
    transitions.forEach((here, at) => {
      const after = this.addVariable(1 + largestFinite(here.map(({ to }) => to)));
      this.allow(
        [before, scope[at], after],
        here.map(({ from, value, to, cost }) => [from, value, to, cost]),
      );
      before = after;
    });
  }

  /** Allows only the rows, each of which is a tuple and then its cost. A repeated tuple has its least cost. */
  private allow(scope: readonly number[], rows: number[][]): void {
    rows.sort((one, other) => other[scope.length] - one[scope.length]);
    const tuples: number[] = [];
    for (const row of rows) for (let at = 0; at < scope.length; at++) tuples.push(row[at]);
    this.tables.push({ scope, defaultCost: FORBIDDEN, tuples, costs: rows.map((row) => row[scope.length]) });
  }

  private countCells(cells: number): void {
    checkSize("cells in one table", cells);
    this.listedCells += cells;
    checkSize("cells in all tables", this.listedCells);
  }

  /** Refuses the function once it has needed too many tuples. */
  count(tuples: number): void {
    const limit = SIZE_LIMITS["tuples in one unfolded function"];
    this.tuples += tuples;
    if (this.tuples > limit) {
      throw new InputError(
        `this function is too large to unfold: its tables would list over ${limit.toLocaleString("en")} tuples`,
      );
    }
  }
}

/** A layer has fewer states than this, so one number can name a pair of them. */
const STATE_BASE = 2 ** 26;

/** A move is all the transitions between two states. */
function movesOf(transitions: readonly Transition[]): Transition[][] {
  const moves = new Map<number, Transition[]>();
  for (const transition of transitions) {
    const key = transition.from * STATE_BASE + transition.to;
    if (moves.get(key)?.push(transition) === undefined) moves.set(key, [transition]);
  }
  return [...moves.values()];
}
