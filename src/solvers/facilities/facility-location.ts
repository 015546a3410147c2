import type { Run } from "../run/run.ts";
import { findGates, NONE } from "./gates.ts";
import { Interchange } from "./interchange.ts";
import { LocationProblem } from "./location-problem.ts";
import { PriceAscent } from "./price-ascent.ts";
import { boundAtPrices } from "./price-bound.ts";
import { CLOSED, OPEN, type SupplyLists, UNDECIDED } from "./supply-lists.ts";

const ROOT_SWEEPS = { atLeast: 30, atMost: 300 };
const NODE_SWEEPS = { atLeast: 4, atMost: 20 };
/** Sweeping stops once the bound is this near its forecast, as a fraction of the gap that would remain. */
const NEAR_ENOUGH = 0.5;
/** The fraction of all checks that goes to local search. */
const LOCAL_SEARCH_SHARE = 0.05;
const MOSTLY_OPEN = 0.5;
/** How many numbers the waiting branches may hold to start their sweeps from. */
const MOST_SAVED_NUMBERS = 4e6;

/** Solves the run's network if it is uncapacitated facility location, unless the caller then has a better way. Otherwise returns false. */
export function solvesAsFacilityLocation(run: Run, hasBetterWay: () => boolean = () => false): boolean {
  const gates = findGates(run.network);
  if (gates === undefined || hasBetterWay()) return false;
  new LocationSearch(run, new LocationProblem(run, gates)).solve();
  run.proveBound(run.upperBound);
  return true;
}

/** The second branch of a node, which closes the warehouse that the first opened. */
interface Waiting {
  readonly warehouse: number;
  /** How many decisions the node had made. */
  readonly decided: number;
  readonly bound: number;
  /** The least bound of this branch and of all that have waited longer. */
  readonly leastBound: number;
  readonly source: SupplyLists;
  readonly start?: { readonly prices: Float64Array; readonly degrees: Float64Array };
}

/** Depth-first branch and bound on the warehouses. The stores follow from them. */
class LocationSearch {
  private readonly run: Run;
  private readonly problem: LocationProblem;
  private readonly status: Uint8Array;
  /** The decided warehouses, oldest first. */
  private readonly trail: number[] = [];
  private readonly waiting: Waiting[] = [];
  /** The lists of the present node, and those of an ancestor from which they can be made again. */
  private readonly lists: SupplyLists;
  private source: SupplyLists;
  private readonly ascent: PriceAscent;
  private readonly slack: Float64Array;
  private readonly interchange: Interchange;
  private readonly rounded: Uint8Array;
  private nextLocalSearch = 0;
  /** No solution below the present node costs less, unless it is no better than the best so far. */
  private bound = 0;

  constructor(run: Run, problem: LocationProblem) {
    const { opening } = problem;
    this.run = run;
    this.problem = problem;
    this.status = new Uint8Array(opening.length).fill(UNDECIDED);
    this.source = problem.lists;
    this.lists = problem.lists.copy();
    this.ascent = new PriceAscent(run, opening, this.lists);
    this.slack = new Float64Array(opening.length);
    this.interchange = new Interchange(run, problem);
    this.rounded = new Uint8Array(opening.length);
  }

  solve(): void {
    let sweeps = ROOT_SWEEPS;
    do {
      this.run.countNode();
      const isPromising = this.visit(sweeps);
      sweeps = NODE_SWEEPS;
      if (isPromising) this.branch();
      else if (!this.backtrack()) return;
    } while (this.run.lowerBound < this.run.upperBound);
  }

  /** Bounds the node and decides what the bound allows. Returns whether it may hold a better solution. */
  private visit(sweeps: typeof NODE_SWEEPS): boolean {
    const { run, problem, status, ascent, lists } = this;
    let spent = problem.constant;
    for (const w of this.trail) if (status[w] === OPEN) spent += problem.opening[w];
    let costIfNoMoreOpen = spent;
    for (let store = 0; store < lists.stores; store++) costIfNoMoreOpen += lists.fallback[store];
    problem.offer(status, costIfNoMoreOpen);
    if (lists.entries === 0 || spent >= run.upperBound) return false;

    this.improvePrices(spent, sweeps);
    // Local search may have lowered the upper bound meanwhile.
    if (spent >= run.upperBound) return false;
    const bound = boundAtPrices(run, lists, problem.opening, ascent.prices, spent, this.slack);
    this.bound = Math.max(this.bound, Math.ceil(bound));
    run.proveBound(Math.min(this.bound, this.waiting.at(-1)?.leastBound ?? Infinity));
    if (this.bound >= run.upperBound) return false;
    this.decideBySlack(run.upperBound - 1 - bound);
    return true;
  }

  /** Sweeps until the bound seems to close the node, or seems unable to. */
  private improvePrices(spent: number, sweeps: typeof NODE_SWEEPS): void {
    const { run, status, ascent } = this;
    ascent.resume(status);
    for (let sweep = 1; sweep <= sweeps.atMost; sweep++) {
      ascent.sweep();
      if (sweep === sweeps.atLeast && run.checks >= this.nextLocalSearch) this.searchLocally();
      const target = run.upperBound - 1 - spent;
      if (ascent.bound > target) break;
      if (
        sweep >= sweeps.atLeast &&
        ascent.forecast - ascent.bound <= NEAR_ENOUGH * (target - ascent.forecast)
      )
        break;
    }
  }

  /** Reduced-cost fixing: a choice that would raise the bound by more than `room` leads to nothing better. */
  private decideBySlack(room: number): void {
    const { status, slack } = this;
    for (let w = 0; w < status.length; w++)
      if (status[w] === UNDECIDED && Math.abs(slack[w]) > room) this.decide(w, slack[w] > 0 ? CLOSED : OPEN);
  }

  private branch(): void {
    const { run, status, lists, waiting, bound } = this;
    const { prices, degrees } = this.ascent;
    const warehouse = this.chooseWarehouse();
    if (warehouse !== NONE) {
      // Copying only what has halved keeps all the copies together smaller than the problem.
      if (2 * lists.entries < this.source.entries) this.source = lists.copy();
      const hasRoom = waiting.length * (prices.length + degrees.length) < MOST_SAVED_NUMBERS;
      waiting.push({
        warehouse,
        decided: this.trail.length,
        bound,
        leastBound: Math.min(bound, waiting.at(-1)?.leastBound ?? Infinity),
        source: this.source,
        start: hasRoom ? { prices: prices.slice(), degrees: degrees.slice() } : undefined,
      });
      this.decide(warehouse, OPEN);
    }
    lists.narrow(lists, status, run);
  }

  /** A dear warehouse that is about two thirds open, so that both branches are likely to raise the bound. */
  private chooseWarehouse(): number {
    const { status } = this;
    const { degrees } = this.ascent;
    let chosen = NONE;
    let highest = -Infinity;
    for (let w = 0; w < status.length; w++) {
      if (status[w] !== UNDECIDED) continue;
      const score = degrees[w] * degrees[w] * (1 - degrees[w]) * this.problem.opening[w];
      if (score <= highest) continue;
      highest = score;
      chosen = w;
    }
    return chosen;
  }

  /** Moves to the latest waiting branch that may hold a better solution. Returns whether there is one. */
  private backtrack(): boolean {
    const { run, status, trail, ascent } = this;
    let next = this.waiting.pop();
    while (next !== undefined && next.bound >= run.upperBound) next = this.waiting.pop();
    if (next === undefined) return false;
    for (const w of trail.splice(next.decided)) status[w] = UNDECIDED;
    this.decide(next.warehouse, CLOSED);
    this.bound = next.bound;
    this.source = next.source;
    this.lists.narrow(next.source, status, run);
    if (next.start !== undefined) {
      ascent.prices.set(next.start.prices);
      ascent.degrees.set(next.start.degrees);
    }
    return true;
  }

  private decide(warehouse: number, decision: number): void {
    this.status[warehouse] = decision;
    this.trail.push(warehouse);
  }

  /** Starts from the node's open warehouses and those that the relaxation mostly opens. */
  private searchLocally(): void {
    const { run, status, rounded } = this;
    const before = run.checks;
    for (let w = 0; w < status.length; w++)
      rounded[w] = status[w] === OPEN || this.ascent.degrees[w] > MOSTLY_OPEN ? OPEN : CLOSED;
    this.interchange.descend(rounded);
    this.nextLocalSearch = before + (run.checks - before) / LOCAL_SEARCH_SHARE;
  }
}
