// Procedures 14 to 17 of Gantan 2011: the search MSAC, here with the printed EDAC. The numbers are Procedure 14's lines.
// Slip: Procedure 14 never backtracks after a solution, and on a failure it pops an assignment that it has not pushed.
// So this follows the words of section 3.5, with recursion in place of the stack.
import { defineSolver, type Solver } from "../../run/solver.ts";
import { argminUnary } from "../larrosa-schiex/projections.ts";
import { refuseIfUnfit, Wcsp } from "../larrosa-schiex/wcsp.ts";
import { PrintedEdac } from "./edac.ts";

export const printedEdac: Solver = defineSolver({
  summary: "MSAC with EDAC*, as Gantan prints them",
  refuseIfUnfit,
  solve(run) {
    const P = new Wcsp(run);
    const sac = new PrintedEdac(P);
    if (!sac.propagate()) return;
    run.proveBound(P.C0);
    msac(P, sac, new Int32Array(P.n), 0);
  },
});

/** The variables before x have their values in `t`. They stay in the problem, with one value each. */
function msac(P: Wcsp, sac: PrintedEdac, t: Int32Array, x: number): void {
  if (x === P.n) {
    P.run.offer(t, P.C0); // 6 to 8
    P.k = P.C0;
    return;
  }
  do {
    t[x] = argminUnary(P, x); // 16
    if (tryValue(P, sac, x, t[x])) msac(P, sac, t, x + 1); // 17 to 19
    P.restore(x); // 24, which is Procedure 17
  } while (addInfer(P, sac, x, t[x])); // 30
}

/** Procedure 15. */
function tryValue(P: Wcsp, sac: PrintedEdac, x: number, a: number): boolean {
  P.run.countNode();
  P.save(x);
  for (let at = P.end(x) - 1; at >= P.begin(x); at--) if (P.value(at) !== a) P.remove(x, P.value(at));
  return sac.propagate();
}

/** Procedure 16. */
function addInfer(P: Wcsp, sac: PrintedEdac, x: number, a: number): boolean {
  if (P.D.size[x] === 1) return false;
  P.remove(x, a);
  return sac.propagate();
}
