// Algorithm 1 of Larrosa and Schiex 2004, with the orders of section 7. The numbers are the paper's lines.
import type { Wcsp } from "./wcsp.ts";

/** Enforces a local consistency, and returns false if the subproblem has no solution below k. */
export type LocalConsist = (P: Wcsp) => boolean;

/** Section 7 enforces the consistency at every node, so the root has it too. */
export function search(P: Wcsp, localConsist: LocalConsist): void {
  if (!localConsist(P)) return;
  P.run.proveBound(P.C0);
  branchAndBound(P, new Int32Array(P.n), new Int32Array(P.D.values.length), localConsist);
}

/** `t` is the assignment so far. `sorted` has room for each variable's values, in the order to be tried. */
function branchAndBound(P: Wcsp, t: Int32Array, sorted: Int32Array, localConsist: LocalConsist): number {
  // Slip: line 1 returns lb, which is never set. It means v_t.
  if (P.n === 0) {
    P.run.offer(t, P.C0);
    return P.C0; // 1
  }
  const i = chooseVar(P); // 2
  sortValues(P, i, sorted);
  P.removeVariable(i); // 9, 12 and the X − {i} of lines 6 and 7, once for all children
  for (let at = P.begin(i), end = P.end(i); at < end; at++) {
    const a = sorted[at]; // 3
    // Slip: line 6 is not given v_t, and so could not prune by it. We keep v_t within C∅.
    const vNt = P.plus(P.C0, P.Ci(i, a)); // 4
    // An elder sibling has lowered k. This value and the dearer ones are no longer node consistent.
    if (vNt === P.k) break;
    P.run.countNode();
    P.run.checks++;
    P.save(i); // 4
    t[i] = a; // 4
    P.C0 = vNt; // 4
    lookAhead(P, i, a); // 5
    if (localConsist(P)) P.k = branchAndBound(P, t, sorted, localConsist); // 6, 7
    P.restore(i);
  }
  P.restoreVariable(i);
  return P.k; // 8
}

function lookAhead(P: Wcsp, i: number, a: number): void {
  const { first, degree, from, target } = P.arcs;
  for (let arc = first[i]; arc < first[i] + degree[i]; arc++) {
    const ij = from[arc]; // 10
    const j = target[ij];
    P.run.checks += P.D.size[j];
    for (let at = P.begin(j), end = P.end(j); at < end; at++) {
      const b = P.value(at);
      const cost = P.Cij(ij, a, b);
      if (cost === 0) continue;
      P.setCi(j, b, P.plus(P.Ci(j, b), cost)); // 11
      P.run.checks++;
    }
  }
}

/** The least domain size over future degree. Ties go to the lower index. */
function chooseVar({ X, n, D, arcs }: Wcsp): number {
  let best = X[0];
  for (let at = 1; at < n; at++) {
    const i = X[at];
    if (D.size[i] * arcs.degree[best] < D.size[best] * arcs.degree[i]) best = i;
  }
  return best;
}

/** An insertion sort of D_i by increasing unary cost. Ties go to the lower value. */
function sortValues(P: Wcsp, i: number, sorted: Int32Array): void {
  for (let at = P.begin(i); at < P.end(i); at++) {
    const a = P.value(at);
    let to = at;
    for (; to > P.begin(i) && P.Ci(i, sorted[to - 1]) > P.Ci(i, a); to--) sorted[to] = sorted[to - 1];
    sorted[to] = a;
  }
}
