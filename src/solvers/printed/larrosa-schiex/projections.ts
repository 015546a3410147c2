// The lines that Algorithms 2 to 6 of Larrosa and Schiex 2004 have in common.
// Moving a cost of ⊥ has no effect (section 5.1), so it is skipped.
import { NIL, type Wcsp } from "./wcsp.ts";

/** min over b ∈ D_j of C_ij(a, b). As printed, it reads the whole row even after it has met a ⊥. */
export function minBinary(P: Wcsp, ij: number, a: number): number {
  const j = P.arcs.target[ij];
  let alpha = P.k;
  for (let at = P.begin(j), end = P.end(j); at < end; at++) {
    const cost = P.Cij(ij, a, P.value(at));
    if (cost < alpha) alpha = cost;
  }
  P.run.checks += P.D.size[j];
  return alpha;
}

/** C_i(a) := C_i(a) ⊕ α, and for each b ∈ D_j, C_ij(a, b) := C_ij(a, b) ⊖ α (Definition 9). */
export function projectBinary(P: Wcsp, ij: number, a: number, alpha: number): void {
  if (alpha === 0) return;
  const i = P.arcs.source(ij);
  const j = P.arcs.target[ij];
  P.setCi(i, a, P.plus(P.Ci(i, a), alpha));
  for (let at = P.begin(j), end = P.end(j); at < end; at++) {
    const b = P.value(at);
    P.setCij(ij, a, b, P.minus(P.Cij(ij, a, b), alpha));
  }
  P.run.checks += 1 + P.D.size[j];
}

/** argmin over a ∈ D_i of C_i(a). The domain must not be empty. */
export function argminUnary(P: Wcsp, i: number): number {
  let v = NIL;
  let least = 0;
  for (let at = P.begin(i), end = P.end(i); at < end; at++) {
    const cost = P.Ci(i, P.value(at));
    if (v !== NIL && cost >= least) continue;
    v = P.value(at);
    least = cost;
  }
  P.run.checks += P.D.size[i];
  return v;
}

/** C∅ := C∅ ⊕ α, and for each a ∈ D_i, C_i(a) := C_i(a) ⊖ α. */
export function projectUnary(P: Wcsp, i: number, alpha: number): void {
  if (alpha === 0) return;
  P.C0 = P.plus(P.C0, alpha);
  for (let at = P.begin(i), end = P.end(i); at < end; at++) {
    const a = P.value(at);
    P.setCi(i, a, P.minus(P.Ci(i, a), alpha));
  }
  P.run.checks += P.D.size[i];
}

/**
 * PruneVar: lines 9 to 13 of Algorithm 5, and also lines 5 to 9 of Algorithm 2. The latter tests C_i(a) = ⊤
 * and leaves out the cost so far, which is the slip of Algorithm 1's line 6 again.
 */
export function pruneVar(P: Wcsp, i: number): boolean {
  let change = false; // 9
  P.run.checks += P.D.size[i];
  for (let at = P.end(i) - 1, begin = P.begin(i); at >= begin; at--) {
    const a = P.value(at);
    if (P.plus(P.Ci(i, a), P.C0) < P.k) continue; // 10
    P.remove(i, a); // 11
    change = true; // 12
  }
  return change; // 13
}

/** Q := {1, 2, …, n}. */
export function queueAll({ Q, X, n }: Wcsp): void {
  Q.clear();
  for (let at = 0; at < n; at++) Q.add(X[at]);
}
