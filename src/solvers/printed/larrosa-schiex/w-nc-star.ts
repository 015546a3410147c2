// Algorithm 4 of Larrosa and Schiex 2004, which enforces NC*. The numbers are the paper's lines.
import { argminUnary, projectUnary, pruneVar } from "./projections.ts";
import type { Wcsp } from "./wcsp.ts";

/** Returns false once C∅ is ⊤, since line 7 would then empty every domain. Otherwise each keeps its support. */
export function wNCStar(P: Wcsp): boolean {
  for (let at = 0; at < P.n && P.C0 < P.k; at++) {
    const i = P.X[at]; // 1
    // Section 6.2 needs this value as S(i).
    P.unarySupport[i] = argminUnary(P, i);
    const alpha = P.Ci(i, P.unarySupport[i]); // 2
    projectUnary(P, i, alpha); // 3, 4
  }
  if (P.C0 >= P.k) return false;
  for (let at = 0; at < P.n; at++) pruneVar(P, P.X[at]); // 5 to 7
  return true;
}
