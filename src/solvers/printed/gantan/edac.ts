// Procedure 13 of Gantan 2011, which enforces EDAC*. The numbers are the thesis's lines.

import { largestFinite } from "../../../model/network.ts";
import { reverse } from "../../state/arcs.ts";
import { pruneVar } from "../larrosa-schiex/projections.ts";
import type { Wcsp } from "../larrosa-schiex/wcsp.ts";
import { findExistentialSupport, findFullSupports, findSupports, projectUnary } from "./finding-supports.ts";

/** A set of variables has a 1 for each member. */
type Variables = Uint8Array;

function popMin(set: Variables): number {
  const i = set.indexOf(1);
  set[i] = 0;
  return i;
}

function popMax(set: Variables): number {
  const i = set.lastIndexOf(1);
  set[i] = 0;
  return i;
}

export class PrintedEdac {
  private readonly P: Wcsp;
  /** Variables that have lost a value. */
  private readonly Q: Variables;
  /** Variables with a cost that has risen from ⊥, which may have been a full support. */
  private readonly R: Variables;
  /** Variables that, with their later neighbours, may have lost their existential support. */
  private readonly S: Variables;
  /** The print's queue P. Here that name is the problem's. */
  private readonly suspects: Variables;
  private readonly due: Float64Array;

  constructor(P: Wcsp) {
    this.P = P;
    this.Q = new Uint8Array(P.n);
    this.R = new Uint8Array(P.n);
    this.S = new Uint8Array(P.n);
    this.suspects = new Uint8Array(P.n);
    this.due = new Float64Array(Math.max(0, largestFinite(P.run.network.domainSizes)));
  }

  /**
   * Returns false if the problem has no solution below k. Every call starts with Q = R = S = X.
   * Slip: the print goes on once c∅ is ⊤, and might then never end. Each of our loops stops there.
   */
  propagate(): boolean {
    const { P, Q, R, S, suspects } = this;
    // Section 3.2.3 assumes NC*, which the deletions of the search may have broken.
    for (let i = 0; i < P.n; i++) projectUnary(P, i);
    Q.fill(1);
    R.fill(1);
    S.fill(1);
    while (P.C0 < P.k && (Q.includes(1) || R.includes(1) || S.includes(1))) {
      suspects.set(S); // 2
      for (let i = 0; i < P.n; i++) if (S[i] === 1) this.suspectLaterNeighbours(i); // 2
      S.fill(0); // 3
      while (P.C0 < P.k && suspects.includes(1)) this.reviseExistential(popMin(suspects)); // 4, 5
      while (P.C0 < P.k && R.includes(1)) this.reviseEarlierNeighbours(popMax(R)); // 13, 14
      while (P.C0 < P.k && Q.includes(1)) this.reviseLaterNeighbours(popMin(Q)); // 22, 23
      for (let i = 0; P.C0 < P.k && i < P.n; i++) if (pruneVar(P, i)) Q[i] = 1; // 31 to 33
      P.run.poll();
    }
    return P.C0 < P.k;
  }

  private suspectLaterNeighbours(i: number): void {
    const { first, degree, from, target } = this.P.arcs;
    for (let arc = first[i]; arc < first[i] + degree[i]; arc++)
      if (target[from[arc]] > i) this.suspects[target[from[arc]]] = 1;
  }

  private reviseExistential(i: number): void {
    this.P.run.poll();
    if (!findExistentialSupport(this.P, i, this.due)) return; // 6
    this.R[i] = 1; // 7
    this.suspectLaterNeighbours(i); // 8, 9
  }

  private reviseEarlierNeighbours(j: number): void {
    const { first, degree, from, target } = this.P.arcs;
    for (let arc = first[j]; arc < first[j] + degree[j]; arc++) {
      const i = target[from[arc]]; // 15
      if (i < j && findFullSupports(this.P, reverse(from[arc]), this.due)) this.R[i] = this.S[i] = 1; // 16 to 18
    }
  }

  private reviseLaterNeighbours(j: number): void {
    const { first, degree, from, target } = this.P.arcs;
    for (let arc = first[j]; arc < first[j] + degree[j]; arc++) {
      const i = target[from[arc]]; // 24
      if (i > j && findSupports(this.P, reverse(from[arc]))) this.R[i] = this.S[i] = 1; // 25 to 27
    }
  }
}
