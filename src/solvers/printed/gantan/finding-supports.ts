// Procedures 3 to 5 and Functions 6, 9 and 12 of Gantan 2011, in the notation of larrosa-schiex/wcsp.ts.
// The print moves a cost of ⊥ like any other, so such a move is counted as checks (section 5.1) although it changes nothing.
import { reverse } from "../../state/arcs.ts";
import { argminUnary } from "../larrosa-schiex/projections.ts";
import { NIL, type Wcsp } from "../larrosa-schiex/wcsp.ts";

/** Procedure 3. */
function projection(P: Wcsp, ij: number, a: number, alpha: number): void {
  const i = P.arcs.source(ij);
  const j = P.arcs.target[ij];
  P.run.checks += 1 + P.D.size[j];
  if (alpha === 0) return;
  P.setCi(i, a, P.plus(P.Ci(i, a), alpha));
  for (let at = P.begin(j), end = P.end(j); at < end; at++) {
    const b = P.value(at);
    P.setCij(ij, a, b, P.minus(P.Cij(ij, a, b), alpha));
  }
}

/** Procedure 4. */
function extension(P: Wcsp, ij: number, a: number, alpha: number): void {
  const i = P.arcs.source(ij);
  const j = P.arcs.target[ij];
  P.run.checks += 1 + P.D.size[j];
  if (alpha === 0) return;
  for (let at = P.begin(j), end = P.end(j); at < end; at++) {
    const b = P.value(at);
    P.setCij(ij, a, b, P.plus(P.Cij(ij, a, b), alpha));
  }
  P.setCi(i, a, P.minus(P.Ci(i, a), alpha));
}

/** Procedure 5. */
export function projectUnary(P: Wcsp, i: number): void {
  const alpha = P.Ci(i, argminUnary(P, i));
  P.run.checks += P.D.size[i];
  if (alpha === 0) return;
  P.C0 = P.plus(P.C0, alpha);
  for (let at = P.begin(i), end = P.end(i); at < end; at++) {
    const a = P.value(at);
    P.setCi(i, a, P.minus(P.Ci(i, a), alpha));
  }
}

/** c_ij(a, b), and for a full support c_ij(a, b) ⊕ c_j(b). */
function costVia(P: Wcsp, ij: number, a: number, b: number, isFull: boolean): number {
  P.run.checks += isFull ? 2 : 1;
  return P.plus(P.Cij(ij, a, b), isFull ? P.Ci(P.arcs.target[ij], b) : 0);
}

/** The least `costVia` over d_j, whose argmin becomes S(i, a, j). As printed, it reads on after it has met a ⊥. */
function leastVia(P: Wcsp, ij: number, a: number, isFull: boolean): number {
  const j = P.arcs.target[ij];
  let least = Infinity;
  let argmin = NIL;
  for (let at = P.begin(j), end = P.end(j); at < end; at++) {
    const cost = costVia(P, ij, a, P.value(at), isFull);
    if (cost >= least) continue;
    least = cost;
    argmin = P.value(at);
  }
  if (P.S(ij, a) !== argmin) P.setS(ij, a, argmin);
  return least;
}

/**
 * Whether S(i, a, j) still supports a.
 * Slip: Function 6 asks only if it is in d_j, though an extension may have made it costly. Function 9 asks only its cost.
 */
function hasSupport(P: Wcsp, ij: number, a: number, isFull: boolean): boolean {
  const b = P.S(ij, a);
  return P.has(P.arcs.target[ij], b) && costVia(P, ij, a, b, isFull) === 0;
}

/** Function 6. Returns whether a unary cost of i rose from ⊥. */
export function findSupports(P: Wcsp, ij: number): boolean {
  const i = P.arcs.source(ij);
  let flag = false;
  for (let at = P.begin(i), end = P.end(i); at < end; at++) {
    const a = P.value(at);
    if (hasSupport(P, ij, a, false)) continue;
    const alpha = leastVia(P, ij, a, false);
    P.run.checks++;
    if (P.Ci(i, a) === 0 && alpha > 0) flag = true;
    projection(P, ij, a, alpha);
  }
  projectUnary(P, i);
  return flag;
}

/** Function 9. `due` has room for the print's P[a]. Returns whether a unary cost of i rose from ⊥. */
export function findFullSupports(P: Wcsp, ij: number, due: Float64Array): boolean {
  const i = P.arcs.source(ij);
  const j = P.arcs.target[ij];
  let flag = false;
  for (let at = P.begin(i), end = P.end(i); at < end; at++) {
    const a = P.value(at);
    // Slip: P[a] is left unset for a value that has its full support. It means ⊥.
    due[a] = hasSupport(P, ij, a, true) ? 0 : leastVia(P, ij, a, true);
    if (due[a] === 0) continue;
    P.run.checks++;
    if (P.Ci(i, a) === 0) flag = true;
  }
  // E[b] rests only on b's own column, so the print's second and third loops can be one.
  for (let column = P.begin(j), last = P.end(j); column < last; column++) {
    const b = P.value(column);
    let E = -Infinity;
    let argmax = NIL;
    for (let at = P.begin(i), end = P.end(i); at < end; at++) {
      // Slip: E[b] is printed with an `a` that is left over from the loop. It means S(j, b, i).
      const shortfall = due[P.value(at)] - P.Cij(ij, P.value(at), b);
      if (shortfall <= E) continue;
      E = shortfall;
      argmax = P.value(at);
    }
    P.run.checks += P.D.size[i];
    if (P.S(reverse(ij), b) !== argmax) P.setS(reverse(ij), b, argmax);
    // Slip: E[b] is negative where b has no support yet, and a negative cost cannot be extended.
    extension(P, reverse(ij), b, Math.max(0, E));
  }
  for (let at = P.begin(i), end = P.end(i); at < end; at++) projection(P, ij, P.value(at), due[P.value(at)]);
  projectUnary(P, i);
  return flag;
}

/** Function 12. Returns whether a unary cost of i rose from ⊥. */
export function findExistentialSupport(P: Wcsp, i: number, due: Float64Array): boolean {
  const { first, degree, from, target } = P.arcs;
  const lastArc = first[i] + degree[i];
  let alpha = P.k;
  for (let at = P.begin(i), end = P.end(i); at < end; at++) {
    const a = P.value(at);
    // Slip: c_β is printed outside the minimum over a, on which it depends.
    let beta = 0;
    for (let arc = first[i]; arc < lastArc; arc++)
      if (target[from[arc]] < i) beta = P.plus(beta, leastVia(P, from[arc], a, true));
    alpha = Math.min(alpha, P.plus(P.Ci(i, a), beta));
  }
  P.run.checks += P.D.size[i];
  let flag = false;
  for (let arc = first[i]; alpha > 0 && arc < lastArc; arc++)
    if (target[from[arc]] < i) flag = findFullSupports(P, from[arc], due) || flag;
  return flag;
}
