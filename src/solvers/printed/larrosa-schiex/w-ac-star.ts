// Algorithms 5 and 6 of Larrosa and Schiex 2004, which enforce AC* on a problem that is NC*.
// The numbers are the paper's lines.
import { reverse } from "../../state/arcs.ts";
import { argminUnary, projectBinary, projectUnary, pruneVar, queueAll } from "./projections.ts";
import { findNextSupport, findSupportsAC3 } from "./w-ac.ts";
import type { Wcsp } from "./wcsp.ts";

/** Algorithm 5. Returns whether C∅ rose. */
export function findSupportsACStar3(P: Wcsp, ij: number): boolean {
  const i = P.arcs.source(ij);
  // Slip: line 2 also sets v, which nothing reads.
  findSupportsAC3(P, ij); // 1 to 4
  const alpha = P.Ci(i, argminUnary(P, i)); // 5
  projectUnary(P, i, alpha); // 6, 7
  return alpha !== 0; // 8
}

/** Algorithm 5: W-AC*3, or with `findSupportsACStar2001`, W-AC*2001. */
export function wACStar(P: Wcsp, findSupports: (P: Wcsp, ij: number) => boolean): boolean {
  const { first, degree, from, target } = P.arcs;
  queueAll(P); // 14
  while (P.Q.size > 0) {
    const j = P.Q.popNewest(); // 15, 16
    let flag = false; // 17
    for (let arc = first[j]; arc < first[j] + degree[j]; arc++) {
      const i = target[from[arc]]; // 18
      // Slip: in most languages, "flag ∨ FindSupports" would skip the call once the flag is set.
      flag = findSupports(P, reverse(from[arc])) || flag; // 19
      // Each variable has a value that costs ⊥, so a domain can become empty only in this way.
      if (P.C0 === P.k) return false;
      if (pruneVar(P, i)) P.Q.add(i); // 20
    }
    for (let at = 0; flag && at < P.n; at++) if (pruneVar(P, P.X[at])) P.Q.add(P.X[at]); // 21, 22
    P.run.poll();
  }
  return true;
}

/** Algorithm 6. Returns whether C∅ rose. */
export function findSupportsACStar2001(P: Wcsp, ij: number): boolean {
  const i = P.arcs.source(ij);
  const j = P.arcs.target[ij];
  let supported = true; // 1
  for (let at = P.begin(i), end = P.end(i); at < end; at++) {
    const a = P.value(at);
    if (P.has(j, P.S(ij, a))) continue; // 2
    // Slip: line 3 does not reset v to Nil, as Algorithm 3 does.
    const alpha = findNextSupport(P, ij, a); // 3 to 8
    projectBinary(P, ij, a, alpha); // 9, 10
    if (a === P.unarySupport[i] && alpha !== 0) supported = false; // 11
  }
  // Slip: in this case line 18 would test an α that is left over from the loop, or was never set.
  if (supported) return false; // 12
  const v = argminUnary(P, i); // 13
  const alpha = P.Ci(i, v); // 14
  P.unarySupport[i] = v; // 15
  projectUnary(P, i, alpha); // 16, 17
  return alpha !== 0; // 18
}
