import { Random } from "../../generators/random.ts";
import { evaluate } from "../../model/network.ts";
import type { Run } from "../run/run.ts";
import { type Clauses, literalOf, negation, valueIn, variableOf } from "./clauses.ts";

/** How often a flip is random and not greedy. */
const NOISE = 0.15;

/** Local search for a first upper bound: it flips a variable of a falsified clause, mostly the one that gains most. */
export function walkSat(run: Run, clauses: Clauses, flips: number): void {
  const { weight, literals, firstLiteral, holding, firstHolding } = clauses;
  const random = new Random(`walk ${run.seed}`);
  const assignment = Int32Array.from(run.network.domainSizes, () => random.below(2));
  const best = assignment.slice();
  const trueLiterals = new Int32Array(clauses.count);
  /** The falsified clauses, and where each is in that list. */
  const falsified = new Int32Array(clauses.count).map((_, clause) => clause);
  const position = falsified.slice();
  let falsifiedCount = clauses.count;
  let cost = weight.reduce((sum, each) => sum + each, 0);

  const makeTrue = (literal: number): void => {
    assignment[variableOf(literal)] = valueIn(literal);
    for (let at = firstHolding[literal]; at < firstHolding[literal + 1]; at++) {
      const clause = holding[at];
      if (trueLiterals[clause]++ > 0) continue;
      cost -= weight[clause];
      const last = falsified[--falsifiedCount];
      falsified[position[clause]] = last;
      position[last] = position[clause];
    }
  };
  const makeFalse = (literal: number): void => {
    for (let at = firstHolding[literal]; at < firstHolding[literal + 1]; at++) {
      const clause = holding[at];
      if (--trueLiterals[clause] > 0) continue;
      cost += weight[clause];
      position[clause] = falsifiedCount;
      falsified[falsifiedCount++] = clause;
    }
  };
  const weightWith = (literal: number, trueCount: number): number => {
    let total = 0;
    for (let at = firstHolding[literal]; at < firstHolding[literal + 1]; at++) {
      if (trueLiterals[holding[at]] === trueCount) total += weight[holding[at]];
    }
    run.checks += clauses.occurrences(literal);
    return total;
  };
  /** Making the literal true satisfies the clauses that have no true literal, and falsifies those that rest on its negation. */
  const gainOf = (literal: number): number => weightWith(literal, 0) - weightWith(negation(literal), 1);
  const chooseIn = (clause: number): number => {
    const first = firstLiteral[clause];
    let chosen = literals[first + random.below(firstLiteral[clause + 1] - first)];
    if (random.next() < NOISE) return chosen;
    const drawn = chosen;
    let most = gainOf(drawn);
    for (let at = first; at < firstLiteral[clause + 1]; at++) {
      const gain = literals[at] === drawn ? most : gainOf(literals[at]);
      if (gain <= most) continue;
      most = gain;
      chosen = literals[at];
    }
    return chosen;
  };

  for (let x = 0; x < assignment.length; x++) makeTrue(literalOf(x, assignment[x]));
  for (let flip = 0, least = cost; flip < flips && falsifiedCount > 0; flip++) {
    const literal = chooseIn(falsified[random.below(falsifiedCount)]);
    makeTrue(literal);
    makeFalse(negation(literal));
    if (cost < least) best.set(assignment);
    least = Math.min(least, cost);
    run.poll();
  }
  run.offer(best, evaluate(run.network, best));
}
