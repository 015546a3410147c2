// The notation of Larrosa and Schiex 2004. Read this file, then branch-and-bound.ts, and then the algorithms in order.
import { edgeTable, type Network } from "../../../model/network.ts";
import type { Run } from "../../run/run.ts";
import { Refusal } from "../../run/solver.ts";
import { Arcs, reverse } from "../../state/arcs.ts";
import { Domains } from "../../state/domains.ts";
import { ReversibleArray } from "../../state/reversible-array.ts";
import { VariableQueue } from "../../state/variable-sets.ts";

/** The dummy value of section 5.2, which no domain holds. */
export const NIL = -1;

/**
 * The subproblem P = (k, X, D, C) of Definition 4. Where Algorithm 1 copies D and C for a child,
 * we rewrite them in place between `save` and `restore`.
 *
 * A constraint C_ij, seen from i, is the arc `ij`, and C_ji is `reverse(ij)`. A loop over D_i runs over the
 * positions from `begin(i)` up to `end(i)`, and `value` gives the value at each, in increasing order.
 */
export class Wcsp {
  readonly run: Run;
  /** ⊤, the upper bound. It falls during the search, so a stored cost above it also stands for ⊤. */
  k = 0;
  /** C∅, the lower bound. */
  C0 = 0;
  /** The first `n` are the unassigned variables, in increasing order. */
  readonly X: Int32Array;
  n: number;
  readonly D: Domains;
  readonly arcs: Arcs;
  /** The variables whose neighbours may have lost supports. It is used as a stack (section 7.1). */
  readonly Q: VariableQueue;
  /** S(i): a value of i that costs ⊥. W-NC* sets it anew at each node, so it is not restored. */
  readonly unarySupport: Int32Array;

  private readonly firstSlot: Int32Array;
  /** By slot: 1 while the value is in its domain. */
  private readonly isPresent: ReversibleArray;
  private readonly unary: ReversibleArray;
  /** Each constraint has one table, which both of its arcs read. */
  private readonly binary: ReversibleArray;
  /** By arc: where its table starts, and how far apart its rows are. Its columns are its reverse's rows. */
  private readonly table: Int32Array;
  private readonly rowStep: Int32Array;
  private readonly supports: ReversibleArray;
  /** By variable: C∅ and the number of removed values before it was assigned. */
  private readonly savedC0: Float64Array;
  private readonly savedRemovals: Int32Array;

  constructor(run: Run) {
    const { network } = run;
    const { domainSizes, edges } = network;
    this.run = run;
    this.k = network.top;
    this.C0 = network.constant;
    this.n = domainSizes.length;
    this.X = new Int32Array(this.n).map((_, i) => i);
    this.D = new Domains(network);
    this.arcs = new Arcs(network, 1);
    this.Q = new VariableQueue(this.n);
    this.unarySupport = new Int32Array(this.n);
    this.firstSlot = network.firstSlot;
    this.isPresent = new ReversibleArray(new Float64Array(network.unary.length).fill(1));
    this.unary = new ReversibleArray(network.unary.slice());
    this.binary = new ReversibleArray(new Float64Array(countTuples(network)));
    this.table = new Int32Array(this.arcs.count);
    this.rowStep = new Int32Array(this.arcs.count).fill(1);
    this.supports = new ReversibleArray(new Float64Array(this.arcs.rowCount).fill(NIL));
    this.savedC0 = new Float64Array(this.n);
    this.savedRemovals = new Int32Array(this.n);
    for (let e = 0, start = 0; e < edges.length; e++) {
      const costs = edgeTable(network, edges[e]);
      this.binary.values.set(costs, start);
      this.table[2 * e] = this.table[2 * e + 1] = start;
      this.rowStep[2 * e] = domainSizes[edges[e].y];
      start += costs.length;
    }
  }

  /** a ⊕ b (Definition 3). */
  plus(a: number, b: number): number {
    return Math.min(this.k, a + b);
  }

  /** a ⊖ b (Definition 8). */
  minus(a: number, b: number): number {
    return a < this.k ? a - b : this.k;
  }

  begin(i: number): number {
    return this.firstSlot[i];
  }

  end(i: number): number {
    return this.firstSlot[i] + this.D.size[i];
  }

  value(position: number): number {
    return this.D.values[position];
  }

  /** a ∈ D_i. */
  has(i: number, a: number): boolean {
    return a !== NIL && this.isPresent.values[this.firstSlot[i] + a] === 1;
  }

  /** D_i := D_i − {a}. Later values move up, so a loop that removes runs from the last value to the first. */
  remove(i: number, a: number): void {
    this.isPresent.set(this.firstSlot[i] + a, 0);
    this.D.remove(i, a);
  }

  /** Next(b), in the circle of Nil and the initial values of j (section 5.2). */
  next(j: number, b: number): number {
    return this.firstSlot[j] + b + 1 < this.firstSlot[j + 1] ? b + 1 : NIL;
  }

  Ci(i: number, a: number): number {
    return this.unary.values[this.firstSlot[i] + a];
  }

  setCi(i: number, a: number, cost: number): void {
    this.unary.set(this.firstSlot[i] + a, cost);
  }

  Cij(ij: number, a: number, b: number): number {
    return this.binary.values[this.cell(ij, a, b)];
  }

  setCij(ij: number, a: number, b: number, cost: number): void {
    this.binary.set(this.cell(ij, a, b), cost);
  }

  /** S(i, a, j): the value of j that supports (i, a). It is Nil at first. */
  S(ij: number, a: number): number {
    return this.supports.values[this.arcs.firstRow[ij] + a] | 0;
  }

  setS(ij: number, a: number, b: number): void {
    this.supports.set(this.arcs.firstRow[ij] + a, b);
  }

  /** X := X − {i}, and C loses every constraint on i. The list of i's own arcs can still be read. */
  removeVariable(i: number): void {
    const { X } = this;
    let at = 0;
    while (X[at] !== i) at++;
    for (this.n--; at < this.n; at++) X[at] = X[at + 1];
    this.arcs.detach(i);
  }

  /** Undoes the latest `removeVariable`, which was of i. */
  restoreVariable(i: number): void {
    const { X } = this;
    let at = this.n++;
    for (; at > 0 && X[at - 1] > i; at--) X[at] = X[at - 1];
    X[at] = i;
    this.arcs.attach(i);
  }

  /** Remembers D and C before i is given a value. */
  save(i: number): void {
    this.savedC0[i] = this.C0;
    this.savedRemovals[i] = this.D.removals;
    this.isPresent.save();
    this.unary.save();
    this.binary.save();
    this.supports.save();
  }

  restore(i: number): void {
    this.C0 = this.savedC0[i];
    this.D.restore(this.savedRemovals[i]);
    this.isPresent.restore();
    this.unary.restore();
    this.binary.restore();
    this.supports.restore();
  }

  private cell(ij: number, a: number, b: number): number {
    return this.table[ij] + a * this.rowStep[ij] + b * this.rowStep[reverse(ij)];
  }
}

/** The entries of all binary tables, when no two constraints share one. */
function countTuples({ domainSizes, edges }: Network): number {
  return edges.reduce((sum, { x, y }) => sum + domainSizes[x] * domainSizes[y], 0);
}

/** The search calls itself once for each variable, and the call stack is only so deep. */
const MOST_VARIABLES = 2000;
const MOST_TUPLES = 2 ** 26;

export function refuseIfUnfit(network: Network): void {
  if (network.wide.length > 0) throw new Refusal("it takes only unary and binary functions");
  if (network.domainSizes.length > MOST_VARIABLES)
    throw new Refusal(`it takes at most ${MOST_VARIABLES} variables`);
  if (countTuples(network) > MOST_TUPLES)
    throw new Refusal(`it copies every table, and takes at most ${MOST_TUPLES} tuples in all`);
}
