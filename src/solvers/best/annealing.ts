import { Random } from "../../generators/random.ts";
import { evaluate, FORBIDDEN, largestFinite, type Network, wideByVariable } from "../../model/network.ts";
import { addCostsOf, isTable, type WideFunction } from "../../model/wide-function.ts";
import type { Run } from "../run/run.ts";
import { Arcs } from "../state/arcs.ts";

/** A cooling goes from this share of the largest cost that matters, down to this share of the smallest. */
const HOTTEST = 0.3;
const COLDEST = 0.15;
/** There are 2^5 temperatures, so that their ratio comes from square roots, which every machine rounds alike. */
const HALVINGS = 5;
/** A value this many temperatures above the best is never drawn. */
const NEGLIGIBLE = 12;
/** A forbidden value counts as this many times the largest cost, so that it is never drawn and sums stay finite. */
const FORBIDDEN_UNARY = 2e3;
/** e^−x is taken as (1 − x/n)^n, where n is 2 to this power. */
const SQUARINGS = 4;
/** What a draw, and a look at a wide function, count as. */
const CHECKS_PER_DRAW = 20;
const CHECKS_PER_LOOK_UP = 10;

/** Simulated annealing, for upper bounds. Each step redraws one variable. */
export class Annealing {
  private readonly run: Run;
  private readonly network: Network;
  private readonly arcs: Arcs;
  private readonly random: Random;
  private readonly assignment: Int32Array;
  private readonly best: Int32Array;
  private readonly wideOn: readonly (readonly WideFunction[])[];
  /** By slot: what the value would cost, given the values of all other variables. Wide functions are left out. */
  private readonly local: Float64Array;
  /** By value of the variable being drawn: its whole cost, and the sum of the weights up to it. */
  private readonly costs: Float64Array;
  private readonly weights: Float64Array;
  /** The largest finite cost. A forbidden tuple costs twice this here, and a forbidden value far more. */
  private readonly largest: number;
  private readonly coldest: number;
  /** Those of `assignment` and `best`, less the cost from which this cooling began. */
  private cost = 0;
  private bestCost = FORBIDDEN;

  constructor(run: Run) {
    const { network } = run;
    this.run = run;
    this.network = network;
    this.arcs = new Arcs(network, 1);
    this.random = new Random(`annealing ${run.seed}`);
    this.assignment = new Int32Array(network.domainSizes.length);
    this.best = this.assignment.slice();
    this.local = new Float64Array(network.unary.length);
    this.costs = new Float64Array(largestFinite(network.domainSizes));
    this.weights = this.costs.slice();
    this.wideOn = wideByVariable(network);
    let [smallest, largest] = [FORBIDDEN, 1];
    const wideCosts = network.wide.flatMap((fn) =>
      isTable(fn) ? Array.from(fn.storedCosts()) : [fn.largestCost()],
    );
    for (const costs of [network.unary, this.arcs.tables, Float64Array.from(wideCosts)]) {
      for (let at = 0; at < costs.length; at++) {
        if (costs[at] === 0 || costs[at] === FORBIDDEN) continue;
        if (costs[at] < smallest) smallest = costs[at];
        if (costs[at] > largest) largest = costs[at];
      }
    }
    const { tables } = this.arcs;
    for (let at = 0; at < tables.length; at++) if (tables[at] === FORBIDDEN) tables[at] = 2 * largest;
    this.largest = largest;
    this.coldest = COLDEST * Math.min(smallest, largest);
  }

  get checksPerSweep(): number {
    const { domainSizes } = this.network;
    const lookUps = this.wideOn.reduce((sum, wide, x) => sum + wide.length * domainSizes[x], 0);
    return (
      this.arcs.rowCount +
      2 * this.local.length +
      CHECKS_PER_DRAW * domainSizes.length +
      CHECKS_PER_LOOK_UP * lookUps
    );
  }

  /** One cooling of about `checks`, from a solution or else from random values. Returns the best that it met. */
  cool(checks: number, from?: Int32Array): Int32Array {
    const { run, assignment, best } = this;
    assignment.set(from ?? this.network.domainSizes.map((size) => this.random.below(size)));
    this.recount();
    try {
      this.sweepWhileCooling(checks);
      for (let before = FORBIDDEN; this.cost < before; ) {
        before = this.cost;
        this.sweep(0);
      }
    } finally {
      // On a large network a limit can come first, and what has been found is still worth having.
      run.offer(best, evaluate(this.network, best));
    }
    return best;
  }

  private sweepWhileCooling(checks: number): void {
    const { run } = this;
    const start = run.checks;
    let temperature = Math.max(this.coldest, HOTTEST * Math.min(this.largest, run.upperBound));
    let ratio = this.coldest / temperature;
    for (let halving = 0; halving < HALVINGS; halving++) ratio = Math.sqrt(ratio);
    for (let stage = 1; stage <= 2 ** HALVINGS; stage++, temperature *= ratio) {
      while (run.checks < start + (stage * checks) / 2 ** HALVINGS) this.sweep(temperature);
    }
  }

  private sweep(temperature: number): void {
    const { run, assignment } = this;
    for (let x = 0; x < assignment.length; x++) this.redraw(x, temperature);
    if (this.cost < this.bestCost) this.best.set(assignment);
    this.bestCost = Math.min(this.bestCost, this.cost);
    run.checks++;
    run.poll();
  }

  private recount(): void {
    const { network, local, assignment } = this;
    for (let slot = 0; slot < local.length; slot++)
      local[slot] = Math.min(network.unary[slot], FORBIDDEN_UNARY * this.largest);
    for (let x = 0; x < assignment.length; x++) this.spread(x, assignment[x], -1);
    this.cost = 0;
    this.bestCost = FORBIDDEN;
  }

  /** Draws a value with weight e^(−cost / temperature). At zero it takes the cheapest. */
  private redraw(x: number, temperature: number): void {
    const { costs, weights, assignment } = this;
    const size = this.network.domainSizes[x];
    this.fillCosts(x, size);
    let chosen = assignment[x];
    let least = costs[chosen];
    for (let a = 0; a < size; a++) {
      if (costs[a] >= least) continue;
      least = costs[a];
      chosen = a;
    }
    if (temperature > 0) {
      let total = 0;
      for (let a = 0; a < size; a++) {
        const excess = (costs[a] - least) / temperature;
        if (excess < NEGLIGIBLE) total += fadingWith(excess);
        weights[a] = total;
      }
      const drawn = this.random.next() * total;
      for (chosen = 0; weights[chosen] <= drawn; ) chosen++;
    }
    if (chosen === assignment[x]) return;
    this.cost += costs[chosen] - costs[assignment[x]];
    this.spread(x, chosen, assignment[x]);
    assignment[x] = chosen;
  }

  private fillCosts(x: number, size: number): void {
    const { costs, local } = this;
    const first = this.network.firstSlot[x];
    const wide = this.wideOn[x];
    for (let a = 0; a < size; a++) costs[a] = local[first + a];
    for (let at = 0; at < wide.length; at++)
      addCostsOf(wide[at], x, this.assignment, costs, size, 2 * this.largest);
    this.run.checks += CHECKS_PER_DRAW + (2 + CHECKS_PER_LOOK_UP * wide.length) * size;
  }

  /** Tells the neighbours that `x` has taken value `a` in place of `before`, which is −1 at first. */
  private spread(x: number, a: number, before: number): void {
    const { arcs, local } = this;
    const { tables } = arcs;
    const { firstSlot } = this.network;
    let checks = 0;
    for (let at = arcs.first[x]; at < arcs.first[x + 1]; at++) {
      const arc = arcs.from[at];
      const columns = arcs.columns[arc];
      const first = firstSlot[arcs.target[arc]];
      const row = arcs.table[arc] + a * columns;
      const oldRow = arcs.table[arc] + before * columns;
      if (before < 0) for (let b = 0; b < columns; b++) local[first + b] += tables[row + b];
      else for (let b = 0; b < columns; b++) local[first + b] += tables[row + b] - tables[oldRow + b];
      checks += 2 * columns;
    }
    this.run.checks += checks;
  }
}

/** Close to e^−x, from arithmetic that every machine rounds alike. */
function fadingWith(excess: number): number {
  let weight = 1 - excess / (1 << SQUARINGS);
  for (let squarings = 0; squarings < SQUARINGS; squarings++) weight *= weight;
  return weight;
}
