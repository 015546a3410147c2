import { FORBIDDEN, type Network } from "../../model/network.ts";
import type { Run } from "../run/run.ts";
import { Arcs, edgeOf } from "./arcs.ts";
import { Domains } from "./domains.ts";
import { ReversibleArray } from "./reversible-array.ts";
import { NONE, UNASSIGNED, VariableQueue } from "./variable-sets.ts";

/** A cost is a table's entry less two offsets, and that must stay below 2^53 to be exact. */
const LEAST_EXACT_OFFSET = -(2 ** 51);

/**
 * The subproblem at a search node: a network equivalent to the original under the decisions so far,
 * for every assignment that costs less than `top`. All of it is undone by `restore`, except `top`.
 */
export class State {
  readonly run: Run;
  readonly network: Network;
  /** Costs here are the network's times this, so that a propagator can move fractions. */
  readonly scale: number;
  readonly firstSlot: Int32Array;
  readonly domains: Domains;
  readonly arcs: Arcs;
  /** By slot. FORBIDDEN for a removed value, and only for one. */
  readonly unary: ReversibleArray;
  /** By arc row: the cost projected out of it, less that extended into it (Larrosa and Schiex, 5.3). */
  readonly moved: ReversibleArray;
  /** By variable: none of its values has a higher unary cost. */
  readonly ceiling: ReversibleArray;
  /** The constant c∅, which every completion pays. */
  bound = 0;
  /** A value goes once its cost and `bound` together reach this. */
  top = FORBIDDEN;

  readonly assignment: Int32Array;
  /** The first `futureCount` are unassigned. The others follow, the latest first. */
  readonly variables: Int32Array;
  futureCount: number;
  /** By variable: the wide functions on it. */
  readonly wideOn: readonly (readonly number[])[];
  /** By wide function: how many of its variables are unassigned. */
  readonly wideFuture: Int32Array;

  /** Variables that have lost a value since a propagator last looked. */
  readonly shrunk: VariableQueue;
  /** Variables with a value that cost zero, and has since gone or risen. */
  readonly raised: VariableQueue;
  /** The function that last raised a cost: an edge, or the edge count plus a wide function. */
  culprit = NONE;

  private readonly positionOf: Int32Array;
  private readonly reversibles: ReversibleArray[] = [];
  private readonly saved: { bound: number; removals: number; futureCount: number }[] = [];
  private level = 0;

  constructor(run: Run, scale = 1, network: Network = run.network) {
    const variableCount = network.domainSizes.length;
    this.run = run;
    this.network = network;
    this.scale = scale;
    this.firstSlot = network.firstSlot;
    this.domains = new Domains(network);
    this.arcs = new Arcs(network, scale);
    this.unary = this.reversible(new Float64Array(network.unary.length));
    this.moved = this.reversible(new Float64Array(this.arcs.rowCount));
    this.ceiling = this.reversible(new Float64Array(variableCount));
    this.bound = scale * network.constant;
    this.assignment = new Int32Array(variableCount).fill(UNASSIGNED);
    this.variables = this.assignment.map((_, x) => x);
    this.positionOf = this.variables.slice();
    this.futureCount = variableCount;
    this.shrunk = new VariableQueue(variableCount);
    this.raised = new VariableQueue(variableCount);
    this.wideFuture = Int32Array.from(network.wide, ({ scope }) => scope.length);
    const wideOn = network.domainSizes.map((): number[] => []);
    network.wide.forEach(({ scope }, wide) => {
      for (const x of scope) wideOn[x].push(wide);
    });
    this.wideOn = wideOn;

    for (let x = 0; x < variableCount; x++) {
      for (let a = network.domainSizes[x] - 1; a >= 0; a--)
        this.raise(x, a, scale * network.unary[this.firstSlot[x] + a]);
      this.shrunk.add(x);
      this.raised.add(x);
    }
  }

  get hasFailed(): boolean {
    return this.bound >= this.top;
  }

  /** Makes an array part of what `save` and `restore` cover. Call it before the search starts. */
  reversible(values: Float64Array): ReversibleArray {
    const array = new ReversibleArray(values);
    this.reversibles.push(array);
    return array;
  }

  save(): void {
    if (this.level === this.saved.length) this.saved.push({ bound: FORBIDDEN, removals: 0, futureCount: 0 });
    const saved = this.saved[this.level++];
    saved.bound = this.bound;
    saved.removals = this.domains.removals;
    saved.futureCount = this.futureCount;
    for (const array of this.reversibles) array.save();
  }

  restore(): void {
    const saved = this.saved[--this.level];
    this.bound = saved.bound;
    this.domains.restore(saved.removals);
    while (this.futureCount < saved.futureCount) {
      const x = this.variables[this.futureCount++];
      this.assignment[x] = UNASSIGNED;
      this.arcs.attach(x);
      for (const wide of this.wideOn[x]) this.wideFuture[wide]++;
    }
    for (const array of this.reversibles) array.restore();
    this.shrunk.clear();
    this.raised.clear();
  }

  /** The present cost of value `a` of the arc's source with value `b` of its target. */
  binaryCost(arc: number, a: number, b: number): number {
    const { arcs } = this;
    const moved = this.moved.values;
    const original = arcs.tables[arcs.table[arc] + a * arcs.columns[arc] + b];
    return original - moved[arcs.firstRow[arc] + a] - moved[arcs.firstColumn(arc) + b];
  }

  unaryCost(x: number, a: number): number {
    return this.unary.values[this.firstSlot[x] + a];
  }

  remove(x: number, a: number): void {
    const slot = this.firstSlot[x] + a;
    if (this.unary.values[slot] === 0) this.raised.add(x);
    this.unary.set(slot, FORBIDDEN);
    this.domains.remove(x, a);
    this.shrunk.add(x);
    if (this.domains.size[x] === 0) this.bound = FORBIDDEN;
  }

  /** Adds to a unary cost. Returns false if that removed the value. */
  raise(x: number, a: number, amount: number): boolean {
    const slot = this.firstSlot[x] + a;
    const before = this.unary.values[slot];
    const after = before + amount;
    if (after + this.bound >= this.top) {
      this.remove(x, a);
      return false;
    }
    this.unary.set(slot, after);
    if (before === 0) this.raised.add(x);
    if (after > this.ceiling.values[x]) this.ceiling.set(x, after);
    return true;
  }

  /** Moves cost from a row of the arc to that value of its source (Gantan, Procedure 3). */
  project(arc: number, a: number, amount: number): void {
    const { arcs, moved } = this;
    this.culprit = edgeOf(arc);
    this.run.checks += 1 + this.domains.size[arcs.target[arc]];
    const row = arcs.firstRow[arc] + a;
    if (this.raise(arcs.source(arc), a, amount)) moved.set(row, moved.values[row] + amount);
  }

  /** Moves cost from a value of the arc's source to its row (Gantan, Procedure 4). */
  extend(arc: number, a: number, amount: number): void {
    const { arcs, moved, unary } = this;
    this.run.checks += 1 + this.domains.size[arcs.target[arc]];
    const row = arcs.firstRow[arc] + a;
    const slot = this.firstSlot[arcs.source(arc)] + a;
    unary.set(slot, unary.values[slot] - amount);
    moved.set(row, moved.values[row] - amount);
    if (moved.values[row] < LEAST_EXACT_OFFSET)
      throw new Error("cost offsets have grown too large to stay exact");
  }

  /** Takes `x` out of the problem and pays its unary cost. The caller pays for its other functions. */
  fix(x: number, a: number): void {
    const { variables, positionOf } = this;
    const swapped = variables[--this.futureCount];
    variables[positionOf[x]] = swapped;
    positionOf[swapped] = positionOf[x];
    variables[this.futureCount] = x;
    positionOf[x] = this.futureCount;
    this.assignment[x] = a;
    this.arcs.detach(x);
    for (const wide of this.wideOn[x]) this.wideFuture[wide]--;
    this.bound += this.unaryCost(x, a);
    this.run.checks++;
  }
}
