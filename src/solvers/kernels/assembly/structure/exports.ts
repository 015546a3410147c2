// The steps that `best` takes on a factor graph. kernels/structure-kernels.ts says what each does.
// The collector sees only what `held` leads to, so it runs nowhere but here, between steps.
import { AndOrSearch } from "./and-or-search";
import { BucketTree } from "./bucket-tree";
import { Combiner } from "./combiner";
import { Conditioning } from "./conditioning";
import { CostShifting } from "./cost-shifting";
import { Assignment, FactorGraph, FORBIDDEN } from "./factor-graph";
import { FlatGraph, flattened } from "./flat-graph";
import { EliminationOrder } from "./greedy-order";
import { followedBy, NONE } from "./lists";
import { checksMade, report } from "./meter";
import { MiniBucketPlan, planWithin } from "./mini-bucket-plan";
import { sendMessages } from "./moment-matching";
import { neutralValues } from "./neutral-values";
import { OrderSearch } from "./order-search";
import { Random } from "./random";
import { assignInTurn } from "./rounding";
import { RussianDolls } from "./russian-dolls";
import { Simplification } from "./simplification";

/** Garbage is collected after so many checks, and more for each table, since a collection visits every table. */
const CHECKS_PER_COLLECTION = 1e7;
const MORE_CHECKS_PER_TABLE: f64 = 500;
const LEAST_SHARE_OF_NEUTRALS = 0.95;

/** What one step leaves for those that follow it. Each solve has its own, in a new instance of the module. */
class Held {
  flat!: FlatGraph;
  values!: Assignment;
  random!: Random;
  graph!: FactorGraph;
  combiner!: Combiner;
  orders!: OrderSearch;
  shifting!: CostShifting;
  dolls!: RussianDolls;
  /** The graph with its costs shifted, or the graph itself before any are. */
  shifted!: FactorGraph;
  tree!: BucketTree;
  plan: MiniBucketPlan | null = null;
  search: AndOrSearch | null = null;
  readonly simplifications: Simplification[] = [];
  collectedAt: f64 = 0;
}
const held = new Held();

function collect(): void {
  __collect();
  held.collectedAt = checksMade();
}

function collectIfDue(): void {
  if (
    checksMade() - held.collectedAt >
    CHECKS_PER_COLLECTION + MORE_CHECKS_PER_TABLE * held.graph.tables.length
  )
    collect();
}

function endStep(): void {
  collectIfDue();
  report();
}

function workOn(next: FactorGraph): void {
  held.graph = next;
  held.shifted = next;
  held.combiner = new Combiner(followedBy(next.domainSizes, 1));
}

export function reserveFlat(words: i32, cells: i32): void {
  held.flat = new FlatGraph(words, cells);
}

export function wordsAddress(): usize {
  return changetype<usize>(held.flat.words);
}

export function cellsAddress(): usize {
  return changetype<usize>(held.flat.cells);
}

export function load(constant: f64, seed: u32): usize {
  workOn(held.flat.toGraph(constant));
  reserveFlat(0, 0);
  held.random = new Random(seed);
  held.values = new StaticArray<i32>(held.graph.domainSizes.length);
  return changetype<usize>(held.values);
}

export function flatten(top: f64): i32 {
  held.flat = flattened(held.graph, top);
  return held.flat.words.length;
}

export function constant(): f64 {
  return held.graph.constant;
}

export function countVariables(): i32 {
  return held.graph.domainSizes.length;
}

export function countValues(): i32 {
  return held.graph.domainSizes.reduce<i32>((sum, size) => sum + size, 0);
}

export function countTables(): i32 {
  return held.graph.tables.length;
}

export function countCells(): i32 {
  return held.graph.countCells();
}

export function cost(): f64 {
  return held.graph.costAt(held.values);
}

export function simplify(upperBound: f64): i32 {
  const simplification = new Simplification(held.shifted, upperBound);
  held.simplifications.push(simplification);
  workOn(simplification.graph);
  endStep();
  return held.simplifications.length;
}

export function lift(from: i32, to: i32): void {
  for (let at = from - 1; at >= to; at--) held.simplifications[at].lift(held.values);
}

export function startOrders(): void {
  held.orders = new OrderSearch(held.graph, held.random);
}

export function improveOrder(checks: f64): f64 {
  for (const end = checksMade() + checks; held.orders.tries === 0 || checksMade() < end; endStep())
    held.orders.tryAnother();
  return held.orders.best === null ? FORBIDDEN : (held.orders.best as EliminationOrder).tuples;
}

export function variableInOrder(step: i32): i32 {
  return (held.orders.best as EliminationOrder).variables[step];
}

export function startShifting(): void {
  held.shifting = new CostShifting(held.graph);
}

export function sweep(): f64 {
  held.shifting.sweep();
  report();
  return held.shifting.constant;
}

export function roundShifted(): void {
  assignInTurn(held.shifting.graphBelow(FORBIDDEN), held.combiner, held.values);
  endStep();
}

export function useShifted(upperBound: f64): f64 {
  held.shifted = held.shifting.graphBelow(upperBound);
  let left = 0;
  for (let x = 0; x < countVariables(); x++) {
    const unary = held.shifted.tables[x].costs;
    for (let a = 0; a < unary.length; a++) if (unary[a] < FORBIDDEN) left++;
  }
  return f64(left - countVariables()) / (countValues() - countVariables());
}

export function startDolls(): bool {
  const neutral = neutralValues(held.graph);
  held.dolls = new RussianDolls(neutral);
  return (
    neutral.reduce<i32>((count, a) => count + i32(a !== NONE), 0) >= LEAST_SHARE_OF_NEUTRALS * neutral.length
  );
}

export function advanceDolls(checks: f64): bool {
  const hasAll = held.dolls.advance(held.search as AndOrSearch, checksMade() + checks);
  endStep();
  return hasAll;
}

export function buildTree(): void {
  held.plan = null;
  held.search = null;
  held.tree = new BucketTree(held.shifted, held.orders.best as EliminationOrder, held.combiner);
  endStep();
}

export function planMiniBuckets(checks: f64, cells: f64, lastTuplesPerCheck: f64): f64 {
  held.plan = planWithin(held.tree, checks, cells, lastTuplesPerCheck);
  endStep();
  return held.plan === null
    ? 0
    : (held.plan as MiniBucketPlan).mostTuples / (held.plan as MiniBucketPlan).checks;
}

export function planUpTo(mostTuples: f64): bool {
  held.plan = new MiniBucketPlan(held.tree, mostTuples);
  return (held.plan as MiniBucketPlan).isExact;
}

export function plannedCells(): f64 {
  return (held.plan as MiniBucketPlan).cells;
}

export function startSearch(grain: f64, cacheBytes: f64, solutionBytes: f64): f64 {
  const planned = held.plan as MiniBucketPlan;
  // The last search's tables must be gone before large new ones are made.
  if (planned.checks > CHECKS_PER_COLLECTION) collect();
  for (let step = 0; step < held.tree.order.length; step++) {
    sendMessages(held.tree.order[step], planned.sent[held.tree.order[step]], held.combiner, grain);
    collectIfDue();
  }
  held.search = new AndOrSearch(held.tree, planned, cacheBytes, solutionBytes);
  report();
  return searchBound();
}

export function searchBound(): f64 {
  return (held.search as AndOrSearch).lowerBound;
}

export function followEstimates(): void {
  (held.search as AndOrSearch).greedy(held.values);
}

export function searchUnder(limit: f64, checks: f64): bool {
  const hasFound = (held.search as AndOrSearch).search(limit, checksMade() + checks, held.values);
  endStep();
  return hasFound;
}

export function condition(mostTuples: f64): void {
  new Conditioning(held.tree, mostTuples, held.random).improve(held.values, held.combiner);
  endStep();
}
