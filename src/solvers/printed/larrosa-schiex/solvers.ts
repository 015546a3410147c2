// The five solvers of Larrosa and Schiex 2004, section 7.
import { defineSolver, type Solver } from "../../run/solver.ts";
import { type LocalConsist, search } from "./branch-and-bound.ts";
import { findSupports2001, findSupportsAC3, wAC } from "./w-ac.ts";
import { findSupportsACStar3, findSupportsACStar2001, wACStar } from "./w-ac-star.ts";
import { wNCStar } from "./w-nc-star.ts";
import { refuseIfUnfit, Wcsp } from "./wcsp.ts";

/**
 * Every solver enforces at least NC*. W-AC* needs it first, and keeps it. W-AC does not keep it, so W-NC*
 * also runs afterwards. To repeat those two until nothing changed would be to enforce AC*.
 */
export const LOCAL_CONSIST = {
  nc: wNCStar,
  ac3: (P) => wNCStar(P) && wAC(P, findSupportsAC3) && wNCStar(P),
  ac2001: (P) => wNCStar(P) && wAC(P, findSupports2001) && wNCStar(P),
  acStar3: (P) => wNCStar(P) && wACStar(P, findSupportsACStar3),
  acStar2001: (P) => wNCStar(P) && wACStar(P, findSupportsACStar2001),
} satisfies Record<string, LocalConsist>;

export const LARROSA_SCHIEX_SOLVERS: Readonly<Record<string, Solver>> = {
  "printed-nc": printed("W-NC*", LOCAL_CONSIST.nc),
  "printed-ac3": printed("W-AC3", LOCAL_CONSIST.ac3),
  "printed-ac2001": printed("W-AC2001", LOCAL_CONSIST.ac2001),
  "printed-ac-star-3": printed("W-AC*3", LOCAL_CONSIST.acStar3),
  "printed-ac-star-2001": printed("W-AC*2001", LOCAL_CONSIST.acStar2001),
};

function printed(algorithm: string, localConsist: LocalConsist): Solver {
  return defineSolver({
    summary: `Branch and bound with ${algorithm}, as Larrosa and Schiex print them`,
    refuseIfUnfit,
    solve: (run) => search(new Wcsp(run), localConsist),
  });
}
