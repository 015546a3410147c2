// Algorithms 2 and 3 of Larrosa and Schiex 2004, which enforce AC. The numbers are the paper's lines.
import { reverse } from "../../state/arcs.ts";
import { minBinary, projectBinary, pruneVar, queueAll } from "./projections.ts";
import { NIL, type Wcsp } from "./wcsp.ts";

/** Algorithm 2. */
export function findSupportsAC3(P: Wcsp, ij: number): void {
  const i = P.arcs.source(ij);
  for (let at = P.begin(i), end = P.end(i); at < end; at++) {
    const a = P.value(at); // 1
    const alpha = minBinary(P, ij, a); // 2
    projectBinary(P, ij, a, alpha); // 3, 4
  }
}

/** Algorithm 2: W-AC3, or with `findSupports2001`, W-AC2001. It stops at an empty domain, as section 5.1 says. */
export function wAC(P: Wcsp, findSupports: (P: Wcsp, ij: number) => void): boolean {
  const { first, degree, from, target } = P.arcs;
  queueAll(P); // 10
  while (P.Q.size > 0) {
    const j = P.Q.popNewest(); // 11, 12
    for (let arc = first[j]; arc < first[j] + degree[j]; arc++) {
      const i = target[from[arc]]; // 13
      findSupports(P, reverse(from[arc])); // 14
      if (pruneVar(P, i)) P.Q.add(i); // 15
      if (P.D.size[i] === 0) return false;
    }
    P.run.poll();
  }
  return true;
}

/** Algorithm 3. */
export function findSupports2001(P: Wcsp, ij: number): void {
  const i = P.arcs.source(ij);
  const j = P.arcs.target[ij];
  for (let at = P.begin(i), end = P.end(i); at < end; at++) {
    const a = P.value(at);
    if (P.has(j, P.S(ij, a))) continue; // 1
    const alpha = findNextSupport(P, ij, a); // 2 to 7
    projectBinary(P, ij, a, alpha); // 8, 9
  }
}

/** Lines 2 to 7 of Algorithm 3. It goes round from the lost support, records the cheapest value, and returns its cost. */
export function findNextSupport(P: Wcsp, ij: number, a: number): number {
  const j = P.arcs.target[ij];
  const lost = P.S(ij, a);
  let alpha = P.k; // 2
  let v = NIL; // 2
  // 3, 4, 6
  for (let b = P.next(j, lost); alpha !== 0 && b !== lost; b = P.next(j, b)) {
    if (!P.has(j, b)) continue; // 5
    P.run.checks++;
    if (alpha > P.Cij(ij, a, b)) {
      v = b; // 5
      alpha = P.Cij(ij, a, b); // 5
    }
  }
  P.setS(ij, a, v); // 7
  return alpha;
}
