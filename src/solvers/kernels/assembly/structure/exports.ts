// The steps that `best` takes on a factor graph. kernels/structure-kernels.ts says what each does.
// The collector sees only what a module's own variables hold, so it runs nowhere but here, between steps.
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

// Each of these is set by one step for the steps that follow it.
let flat!: FlatGraph;
let values!: Assignment;
let random!: Random;
let graph!: FactorGraph;
let combiner!: Combiner;
let orders!: OrderSearch;
let shifting!: CostShifting;
let dolls!: RussianDolls;
/** The graph with its costs shifted, or the graph itself before any are. */
let shifted!: FactorGraph;
let tree!: BucketTree;
let plan: MiniBucketPlan | null = null;
let search: AndOrSearch | null = null;
const simplifications: Simplification[] = [];
let collectedAt: f64 = 0;

function collect(): void {
  __collect();
  collectedAt = checksMade;
}

function collectIfDue(): void {
  if (checksMade - collectedAt > CHECKS_PER_COLLECTION + MORE_CHECKS_PER_TABLE * graph.tables.length)
    collect();
}

function endStep(): void {
  collectIfDue();
  report();
}

function workOn(next: FactorGraph): void {
  graph = next;
  shifted = next;
  combiner = new Combiner(followedBy(next.domainSizes, 1));
}

export function reserveFlat(words: i32, cells: i32): void {
  flat = new FlatGraph(words, cells);
}

export function wordsAddress(): usize {
  return changetype<usize>(flat.words);
}

export function cellsAddress(): usize {
  return changetype<usize>(flat.cells);
}

export function load(constant: f64, seed: u32): usize {
  workOn(flat.toGraph(constant));
  reserveFlat(0, 0);
  random = new Random(seed);
  values = new StaticArray<i32>(graph.domainSizes.length);
  return changetype<usize>(values);
}

export function flatten(top: f64): i32 {
  flat = flattened(graph, top);
  return flat.words.length;
}

export function constant(): f64 {
  return graph.constant;
}

export function countVariables(): i32 {
  return graph.domainSizes.length;
}

export function countValues(): i32 {
  return graph.domainSizes.reduce<i32>((sum, size) => sum + size, 0);
}

export function countTables(): i32 {
  return graph.tables.length;
}

export function countCells(): i32 {
  return graph.countCells();
}

export function cost(): f64 {
  return graph.costAt(values);
}

export function simplify(upperBound: f64): i32 {
  const simplification = new Simplification(shifted, upperBound);
  simplifications.push(simplification);
  workOn(simplification.graph);
  endStep();
  return simplifications.length;
}

export function lift(from: i32, to: i32): void {
  for (let at = from - 1; at >= to; at--) simplifications[at].lift(values);
}

export function startOrders(): void {
  orders = new OrderSearch(graph, random);
}

export function improveOrder(checks: f64): f64 {
  for (const end = checksMade + checks; orders.tries === 0 || checksMade < end; endStep())
    orders.tryAnother();
  return orders.best === null ? FORBIDDEN : (orders.best as EliminationOrder).tuples;
}

export function variableInOrder(step: i32): i32 {
  return (orders.best as EliminationOrder).variables[step];
}

export function startShifting(): void {
  shifting = new CostShifting(graph);
}

export function sweep(): f64 {
  shifting.sweep();
  report();
  return shifting.constant;
}

export function roundShifted(): void {
  assignInTurn(shifting.graphBelow(FORBIDDEN), combiner, values);
  endStep();
}

export function useShifted(upperBound: f64): f64 {
  shifted = shifting.graphBelow(upperBound);
  let left = 0;
  for (let x = 0; x < countVariables(); x++) {
    const unary = shifted.tables[x].costs;
    for (let a = 0; a < unary.length; a++) if (unary[a] < FORBIDDEN) left++;
  }
  return f64(left - countVariables()) / (countValues() - countVariables());
}

export function startDolls(): bool {
  const neutral = neutralValues(graph);
  dolls = new RussianDolls(neutral);
  return (
    neutral.reduce<i32>((count, a) => count + i32(a !== NONE), 0) >= LEAST_SHARE_OF_NEUTRALS * neutral.length
  );
}

export function advanceDolls(checks: f64): bool {
  const hasAll = dolls.advance(search as AndOrSearch, checksMade + checks);
  endStep();
  return hasAll;
}

export function buildTree(): void {
  plan = null;
  search = null;
  tree = new BucketTree(shifted, orders.best as EliminationOrder, combiner);
  endStep();
}

export function planMiniBuckets(checks: f64, cells: f64, lastTuplesPerCheck: f64): f64 {
  plan = planWithin(tree, checks, cells, lastTuplesPerCheck);
  endStep();
  return plan === null ? 0 : (plan as MiniBucketPlan).mostTuples / (plan as MiniBucketPlan).checks;
}

export function planUpTo(mostTuples: f64): bool {
  plan = new MiniBucketPlan(tree, mostTuples);
  return (plan as MiniBucketPlan).isExact;
}

export function plannedCells(): f64 {
  return (plan as MiniBucketPlan).cells;
}

export function startSearch(grain: f64, cacheBytes: f64, solutionBytes: f64): f64 {
  const planned = plan as MiniBucketPlan;
  // The last search's tables must be gone before large new ones are made.
  if (planned.checks > CHECKS_PER_COLLECTION) collect();
  for (let step = 0; step < tree.order.length; step++) {
    sendMessages(tree.order[step], planned.sent[tree.order[step]], combiner, grain);
    collectIfDue();
  }
  search = new AndOrSearch(tree, planned, cacheBytes, solutionBytes);
  report();
  return searchBound();
}

export function searchBound(): f64 {
  return (search as AndOrSearch).lowerBound;
}

export function followEstimates(): void {
  (search as AndOrSearch).greedy(values);
}

export function searchUnder(limit: f64, checks: f64): bool {
  const hasFound = (search as AndOrSearch).search(limit, checksMade + checks, values);
  endStep();
  return hasFound;
}

export function condition(mostTuples: f64): void {
  new Conditioning(tree, mostTuples, random).improve(values, combiner);
  endStep();
}
