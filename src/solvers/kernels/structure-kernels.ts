/**
 * The exports of kernels/assembly/structure/exports.ts. They work on one factor graph, and on one assignment of it, the
 * values. A step that takes `checks` makes about that many. Each group of steps begins with the one that sets it up.
 */
export interface StructureKernels {
  /** Makes room for a graph in the form that flat-graph.ts describes. */
  reserveFlat(words: number, cells: number): void;
  wordsAddress(): number;
  cellsAddress(): number;
  /** Reads the graph from that room, and returns the address of the values. */
  load(constant: number, seed: number): number;
  /** Writes the graph in that form, with each cost that reaches `top` forbidden, and returns the number of words. */
  flatten(top: number): number;

  constant(): number;
  countVariables(): number;
  countValues(): number;
  countTables(): number;
  countCells(): number;
  /** What the values cost. */
  cost(): number;

  /** Replaces the graph by a smaller one, and returns how often that has been done. */
  simplify(upperBound: number): number;
  /** Turns the values of the graph after `from` simplifications into those of the graph after `to`. */
  lift(from: number, to: number): void;

  startOrders(): void;
  /** Returns the tuples of the best elimination order so far, or Infinity. The first try is made whatever it costs. */
  improveOrder(checks: number): number;
  variableInOrder(step: number): number;

  startShifting(): void;
  /** Returns the lower bound. */
  sweep(): number;
  /** Reads the values off the shifted costs. */
  roundShifted(): void;
  /**
   * Gives the shifted costs to the next tree or simplification, less the values that cannot beat `upperBound`. They hold
   * until the next sweep. Returns the share of values left, in which a variable's last does not count.
   */
  useShifted(upperBound: number): number;

  /** Builds the bucket tree of the best order, and drops the last plan and search. */
  buildTree(): void;
  /** Plans within both limits. Returns the mini-buckets' tuples for each check, to guide the next plan, or 0 if none fits. */
  planMiniBuckets(checks: number, cells: number, lastTuplesPerCheck: number): number;
  /** Plans mini-buckets of a given size, and returns whether they are exact. */
  planUpTo(mostTuples: number): number;
  plannedCells(): number;
  /** Improves the values by eliminating all but a few variables. */
  condition(mostTuples: number): void;

  /** Works out the plan's messages, sets an AND/OR search up on them, and returns its lower bound. */
  startSearch(grain: number, cacheBytes: number, solutionBytes: number): number;
  searchBound(): number;
  /** Sets the values to those that look best, with no search. */
  followEstimates(): void;
  /** Returns whether it has found the optimum among the solutions that cost at most `limit`, which is then in the values. */
  searchUnder(limit: number, checks: number): number;

  /** Returns whether nearly every variable has a neutral value. */
  startDolls(): number;
  /** Returns whether every subtree has been solved. */
  advanceDolls(checks: number): number;
}
