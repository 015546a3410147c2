// The problem P of Mak 2011, chapter 4, in the thesis's notation. Variables and values count from 0.
import { edgeTable, largestFinite } from "../../../model/network.ts";
import type { Game } from "../../quantified/game.ts";
import type { Run } from "../../run/run.ts";

/** A binary constraint, with i < j. */
export interface Constraint {
  readonly i: number;
  readonly j: number;
  /** Its place in `P.maxCostOf`. */
  readonly index: number;
  /** Cij(u,v) is `P.binary[table + u * P.d[j] + v]`. */
  readonly table: number;
}

/** One node's sub-problem. The search keeps one for each depth, so backtracking has nothing to undo. */
export class Problem {
  readonly run: Run;
  readonly n: number;
  /** The global upper bound. */
  readonly k: number;
  /** By variable: whether its quantifier is max. */
  readonly isMax: readonly boolean[];
  /** By variable: how many values it had before any pruning. */
  readonly d: readonly number[];
  /** The first unassigned variable. The figures' loops over [1..n] start here. */
  readonly first: number;
  /** The constraints between unassigned variables, in order of i and then j. */
  readonly C: readonly Constraint[];
  /** Value v of variable i has the place `slot[i] + v` in `inD` and `unary`. */
  readonly slot: Int32Array;
  readonly inD: Uint8Array;
  /** By variable: how many values it has left. */
  readonly size: Int32Array;
  readonly unary: Float64Array;
  readonly binary: Float64Array;
  /** By constraint: maxCost(Cij), as it was when last computed. Pruning does not renew it. */
  readonly maxCostOf: Float64Array;
  C_NULL = 0;
  /** The most that the hard sums can still cost. They are not binary, but an upper bound must allow for them. */
  sumsMax = 0;
  /** What binaryMax() keeps of the constraints that assignments have removed. See `assign`. */
  removedMax = 0;
  lb = 0;
  ub = 0;
  readonly MaxUnaryCost: Float64Array;
  readonly SumOfUnaryCostsAfter: Float64Array;
  readonly SumOfUnaryCostsBefore: Float64Array;

  /** Only AC rewrites the binary tables, so the other modes give every depth the root's. */
  constructor(game: Game, first: number, binary?: Float64Array) {
    const { network } = game;
    const edges = network.edges.filter(({ x }) => x >= first).sort((a, b) => b.x - a.x || b.y - a.y);
    // The last constraints come first in the arrays, so a child's arrays are the start of its parent's.
    let cells = 0;
    this.C = edges
      .map(({ x, y }, index) => {
        const table = cells;
        cells += network.domainSizes[x] * network.domainSizes[y];
        return { i: x, j: y, index, table };
      })
      .reverse();
    this.run = game.run;
    this.n = network.domainSizes.length;
    this.k = game.top;
    this.isMax = game.isMax;
    this.d = network.domainSizes;
    this.first = first;
    this.slot = network.firstSlot;
    this.inD = new Uint8Array(network.unary.length).fill(1);
    this.size = Int32Array.from(this.d);
    this.unary = network.unary.slice();
    this.C_NULL = network.constant;
    this.binary = binary ?? new Float64Array(cells);
    this.maxCostOf = Float64Array.from(edges, (edge) => largestFinite(edgeTable(network, edge)));
    if (binary === undefined)
      for (const { index, table } of this.C) this.binary.set(edgeTable(network, edges[index]), table);
    this.MaxUnaryCost = new Float64Array(this.n);
    this.SumOfUnaryCostsAfter = new Float64Array(this.n);
    this.SumOfUnaryCostsBefore = new Float64Array(this.n);
  }

  /**
   * Makes this problem P[xi = v], where xi is P's first variable. Each Cij becomes part of Cj.
   * With `keepsMax`, its greatest cost stays in binaryMax(), as it would in a sum taken once before search.
   */
  assign(P: Problem, v: number, keepsMax: boolean): void {
    const { slot, d, inD, size, unary, binary, maxCostOf } = this;
    const i = P.first;
    this.C_NULL = P.C_NULL + P.unary[slot[i] + v];
    this.removedMax = P.removedMax;
    for (let j = i + 1; j < this.n; j++) size[j] = P.size[j];
    for (let at = slot[i + 1]; at < unary.length; at++) {
      inD[at] = P.inD[at];
      unary[at] = P.unary[at];
    }
    if (binary !== P.binary) {
      for (let at = 0; at < binary.length; at++) binary[at] = P.binary[at];
      for (let at = 0; at < maxCostOf.length; at++) maxCostOf[at] = P.maxCostOf[at];
    }
    for (let at = 0; at < P.C.length - this.C.length; at++) {
      const { j, table, index } = P.C[at];
      for (let u = 0; u < d[j]; u++) unary[slot[j] + u] += P.binary[table + v * d[j] + u];
      if (keepsMax) this.removedMax += P.maxCostOf[index];
      this.run.checks += d[j];
    }
  }

  binaryMax(): number {
    let sum = this.sumsMax + this.removedMax;
    for (let at = 0; at < this.maxCostOf.length; at++) sum += this.maxCostOf[at];
    return sum;
  }

  largestValue(i: number): number {
    return this.inD.lastIndexOf(1, this.slot[i + 1] - 1) - this.slot[i];
  }

  prune(i: number, v: number): void {
    this.size[i] -= this.inD[this.slot[i] + v];
    this.inD[this.slot[i] + v] = 0;
  }

  pruneAll(i: number): void {
    for (let v = 0; v < this.d[i]; v++) this.prune(i, v);
  }

  domainWipeOut(): boolean {
    for (let i = this.first; i < this.n; i++) if (this.size[i] === 0) return true;
    return false;
  }
}
