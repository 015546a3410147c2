// Figure 4.7 of Mak 2011. The numbers at the ends of lines are the figure's.
import { AT_LEAST_UB, AT_MOST_LB, OPEN } from "../../quantified/game.ts";
import type { Problem } from "./problem.ts";

/**
 * QWNC-1. The figure returns nothing, but after a wipe-out Figure 4.2 must know which bound caused it.
 * Slip: line 26 returns from inside the loop, which the text says repeats until nothing changes.
 */
export function QWNC1(P: Problem): number {
  let change = true; // 2
  while (change) {
    change = false; // 4
    for (let i = P.first; i < P.n; i++) unaryProject(P, i); // 6, 7
    sumUnaryCosts(P); // 9 to 19
    if (QWNC1LbApprox(P)) {
      change = true; // 21
      if (P.domainWipeOut()) return AT_LEAST_UB; // 22
    }
    if (QWNC1UbApprox(P)) {
      change = true; // 24
      if (P.domainWipeOut()) return AT_MOST_LB; // 25
    }
  }
  return OPEN; // 26
}

/** Moves the least cost of Ci to C_NULL, which gives weak-NC* (Definition 4.7). */
export function unaryProject(P: Problem, i: number): void {
  const { inD, unary, slot } = P;
  let minCost = P.k;
  for (let v = slot[i]; v < slot[i + 1]; v++) if (inD[v] && unary[v] < minCost) minCost = unary[v];
  P.C_NULL += minCost;
  if (minCost > 0) for (let v = slot[i]; v < slot[i + 1]; v++) unary[v] -= minCost;
  P.run.checks += P.size[i];
}

/** Lines 9 to 19, with the two sums by the recurrences in the proof of Theorem 4.9. */
export function sumUnaryCosts(P: Problem): void {
  const { first, n, inD, unary, slot, MaxUnaryCost, SumOfUnaryCostsAfter, SumOfUnaryCostsBefore } = P;
  for (let i = first; i < n; i++) {
    let maxCost = 0;
    for (let v = slot[i]; v < slot[i + 1]; v++) if (inD[v] && unary[v] > maxCost) maxCost = unary[v];
    MaxUnaryCost[i] = maxCost; // 10
    P.run.checks += P.size[i];
  }
  for (let i = n - 2; i >= first; i--)
    SumOfUnaryCostsAfter[i] = SumOfUnaryCostsAfter[i + 1] + (P.isMax[i + 1] ? MaxUnaryCost[i + 1] : 0); // 11 to 15
  for (let i = first + 1; i < n; i++)
    SumOfUnaryCostsBefore[i] = SumOfUnaryCostsBefore[i - 1] + MaxUnaryCost[i - 1]; // 16 to 19
}

/** Prunes where nc_lb (Definition 4.3) reaches ub. */
export function QWNC1LbApprox(P: Problem): boolean {
  const { inD, unary, slot, d, C_NULL, SumOfUnaryCostsAfter, ub } = P;
  let change = false; // 28
  for (let i = P.first; i < P.n; i++) {
    for (let v = 0; v < d[i]; v++) {
      if (inD[slot[i] + v] && C_NULL + unary[slot[i] + v] + SumOfUnaryCostsAfter[i] >= ub) {
        change = true; // 34, 37
        if (P.isMax[i]) {
          P.pruneAll(i); // 36
          return change; // 38. Slip: it is printed outside this test, and so returns after one value.
        }
        P.prune(i, v); // 33
      }
    }
  }
  return change; // 39
}

/** Prunes where nc_ub (Definition 4.5) is down to lb. */
export function QWNC1UbApprox(P: Problem): boolean {
  const { inD, unary, slot, d, C_NULL, SumOfUnaryCostsAfter, SumOfUnaryCostsBefore, lb } = P;
  const binaryMax = P.binaryMax();
  let change = false; // 41
  for (let i = P.first; i < P.n; i++) {
    const others = SumOfUnaryCostsAfter[i] + SumOfUnaryCostsBefore[i] + binaryMax; // 44, 45
    for (let v = 0; v < d[i]; v++) {
      if (inD[slot[i] + v] && C_NULL + unary[slot[i] + v] + others <= lb) {
        change = true; // 48, 51
        if (!P.isMax[i]) {
          P.pruneAll(i); // 50
          return change; // 52. Slip: as at line 38.
        }
        P.prune(i, v); // 47
      }
    }
  }
  return change; // 53
}
