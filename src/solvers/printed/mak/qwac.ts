// Figures 4.8 to 4.10 of Mak 2011. The numbers at the ends of lines are the figures'.
import { AT_LEAST_UB, AT_MOST_LB, OPEN } from "../../quantified/game.ts";
import type { Constraint, Problem } from "./problem.ts";
import { QWNC1LbApprox, QWNC1UbApprox, sumUnaryCosts, unaryProject } from "./qwnc.ts";

/**
 * QWAC-1 (Figure 4.8). Like QWNC-1, it says which bound caused a wipe-out.
 * Slip: line 34 returns from inside the loop, which the text says repeats until nothing changes.
 */
export function QWAC1(P: Problem): number {
  let change = true; // 2
  while (change) {
    change = false; // 4
    for (const Cij of P.C) binaryProject(P, Cij); // 6, 7
    for (let i = P.first; i < P.n; i++) unaryProject(P, i); // 8, 9
    sumUnaryCosts(P); // 11 to 21
    if (QWAC1LbApprox(P)) {
      change = true; // 23
      if (P.domainWipeOut()) return AT_LEAST_UB; // 24
    }
    if (QWNC1LbApprox(P)) {
      change = true; // 26
      if (P.domainWipeOut()) return AT_LEAST_UB; // 27
    }
    if (QWAC1UbApprox(P)) {
      change = true; // 29
      if (P.domainWipeOut()) return AT_MOST_LB; // 30
    }
    if (QWNC1UbApprox(P)) {
      change = true; // 32
      if (P.domainWipeOut()) return AT_MOST_LB; // 33
    }
    P.run.poll();
  }
  return OPEN; // 34
}

/**
 * Moves each row's least cost to Ci, and then each column's to Cj, which gives weak-AC* (Definition 4.14).
 * Slip: lines 41 and 49 test minCost inside the loop that is still finding it.
 */
function binaryProject(P: Problem, Cij: Constraint): void {
  const { inD, unary, binary } = P;
  const { i, j, table } = Cij;
  const Di = P.slot[i];
  const Dj = P.slot[j];
  const rows = P.d[i];
  const columns = P.d[j];
  let change = false; // 36
  for (let u = 0; u < rows; u++) {
    if (!inD[Di + u]) continue; // 37
    const row = table + u * columns;
    let minCost = P.k; // 38
    for (let v = 0; v < columns && minCost > 0; v++)
      if (inD[Dj + v] && binary[row + v] < minCost) minCost = binary[row + v]; // 39, 40
    if (minCost === 0) continue;
    change = true; // 41
    unary[Di + u] += minCost; // 42
    for (let v = 0; v < columns; v++) binary[row + v] -= minCost; // 43, 44
  }
  for (let v = 0; v < columns; v++) {
    if (!inD[Dj + v]) continue; // 45
    const column = table + v;
    let minCost = P.k; // 46
    for (let u = 0; u < rows && minCost > 0; u++)
      if (inD[Di + u] && binary[column + u * columns] < minCost) minCost = binary[column + u * columns]; // 47, 48
    if (minCost === 0) continue;
    change = true; // 49
    unary[Dj + v] += minCost; // 50
    for (let u = 0; u < rows; u++) binary[column + u * columns] -= minCost; // 51, 52
  }
  if (change) updateBinaryMaxCost(P, Cij); // 53, 54
  P.run.checks += 2 * P.size[i] * P.size[j];
}

function updateBinaryMaxCost(P: Problem, { i, j, table, index }: Constraint): void {
  const { inD, binary, slot, d } = P;
  let maxCost = 0;
  for (let u = 0; u < d[i]; u++) {
    if (!inD[slot[i] + u]) continue;
    for (let v = 0; v < d[j]; v++)
      if (inD[slot[j] + v]) maxCost = Math.max(maxCost, binary[table + u * d[j] + v]);
  }
  P.maxCostOf[index] = maxCost;
  P.run.checks += P.size[i] * P.size[j];
}

/**
 * The greatest or the least Cj(v) + Cij(u,v): lines 8 to 10 and 20 to 22 of Figure 4.9, and their twins in Figure 4.10.
 * Slip: both figures test the bound inside these loops, where the cost is not yet known. The callers test it afterwards.
 */
export function reply(P: Problem, Cij: Constraint, u: number, isMax: boolean, withUnary: boolean): number {
  const { inD, unary, binary } = P;
  const Dj = P.slot[Cij.j];
  const columns = P.d[Cij.j];
  const row = Cij.table + u * columns;
  let best = isMax ? 0 : P.k;
  for (let v = 0; v < columns; v++) {
    if (!inD[Dj + v]) continue;
    const cost = (withUnary ? unary[Dj + v] : 0) + binary[row + v];
    if (isMax ? cost > best : cost < best) best = cost;
  }
  P.run.checks += P.size[Cij.j];
  return best;
}

/** Figure 4.9: prunes where ac_lb (Definition 4.10) reaches ub. */
function QWAC1LbApprox(P: Problem): boolean {
  const { inD, unary, slot, isMax, C_NULL, ub } = P;
  let change = false; // 2
  for (const Cij of P.C) {
    const { i, j } = Cij;
    let SumOfUnaryCosts = P.SumOfUnaryCostsAfter[i]; // 4
    if (isMax[j]) SumOfUnaryCosts -= P.MaxUnaryCost[j]; // 5
    for (let u = 0; u < P.d[i]; u++) {
      if (!inD[slot[i] + u]) continue; // 6
      if (C_NULL + unary[slot[i] + u] + SumOfUnaryCosts + reply(P, Cij, u, isMax[j], true) >= ub) {
        change = true; // 14, 17, 26, 29
        if (isMax[i]) {
          P.pruneAll(i); // 16, 28
          return change; // 18, 30
        }
        P.prune(i, u); // 13, 25. Slip: the figure prunes v, which is a value of xj.
      }
    }
  }
  return change; // 31
}

/** Figure 4.10: prunes where ac_ub (Definition 4.12) is down to lb. */
function QWAC1UbApprox(P: Problem): boolean {
  const { inD, unary, slot, isMax, C_NULL, lb } = P;
  const binaryMax = P.binaryMax();
  let change = false; // 2
  for (const Cij of P.C) {
    const { i, j } = Cij;
    let SumOfUnaryCosts = P.SumOfUnaryCostsAfter[i]; // 4
    if (isMax[j]) SumOfUnaryCosts -= P.MaxUnaryCost[j]; // 5
    SumOfUnaryCosts += P.SumOfUnaryCostsBefore[i]; // 6
    const otherBinaryMax = binaryMax - P.maxCostOf[Cij.index]; // 7
    for (let u = 0; u < P.d[i]; u++) {
      if (!inD[slot[i] + u]) continue; // 8
      const beforeReply = C_NULL + unary[slot[i] + u] + SumOfUnaryCosts + otherBinaryMax;
      // A reply costs at least 0, so it need not be found when the rest is already above lb.
      if (beforeReply <= lb && beforeReply + reply(P, Cij, u, isMax[j], true) <= lb) {
        change = true; // 17, 20, 30, 33
        if (!isMax[i]) {
          P.pruneAll(i); // 19, 32
          return change; // 21, 34
        }
        P.prune(i, u); // 16, 29. Slip: the figure prunes v, as in Figure 4.9.
      }
    }
  }
  return change; // 35
}
