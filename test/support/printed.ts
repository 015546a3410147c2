/** What the checkers read of a State, taken from the problem P of the printed solvers. */
export function asState(P) {
  return {
    variables: P.X,
    futureCount: P.n,
    arcs: P.arcs,
    domains: P.D,
    bound: P.C0,
    top: P.k,
    unaryCost: (i, a) => P.Ci(i, a),
    binaryCost: (ij, a, b) => P.Cij(ij, a, b),
  };
}
