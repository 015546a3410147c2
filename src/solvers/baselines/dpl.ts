import { z } from "zod";
import { largestFinite } from "../../model/network.ts";
import type { Run } from "../run/run.ts";
import { defineSolver, Refusal } from "../run/solver.ts";
import { NONE, UNASSIGNED } from "../state/variable-sets.ts";
import { Clauses, literalOf, negation, valueIn, variableOf } from "./clauses.ts";
import { walkSat } from "./walk-sat.ts";

export const dpl = defineSolver({
  summary: "Davis–Putnam–Loveland branch and bound after local search, for Max-SAT",
  options: z.strictObject({
    flips: z.int().min(0).default(10).describe("local search steps for each variable"),
  }),
  refuseIfUnfit(network) {
    if (!Clauses.fit(network))
      throw new Refusal("it takes only Max-SAT, with two-valued variables and clauses");
  },
  solve(run, { flips }) {
    const clauses = new Clauses(run.network);
    walkSat(run, clauses, flips * run.network.domainSizes.length);
    const search = new DavisPutnamLoveland(run, clauses);
    try {
      search.search();
    } finally {
      run.metrics.forced = search.forced;
    }
  },
});

/** Clauses with this many open literals or more count as equally long. */
const LONGEST = 3;

/** Borchers and Furman 1999. Its only bound is the weight of the clauses falsified so far. */
class DavisPutnamLoveland {
  /** The assignments that unit clauses have forced. They are not nodes. */
  forced = 0;
  private readonly run: Run;
  private readonly clauses: Clauses;
  private readonly heaviest: number;
  private readonly assignment: Int32Array;
  /** The weight of the clauses falsified. */
  private cost = 0;
  /** By clause: its literals that are not false, and the literal that satisfied it, or NONE. */
  private readonly open: Int32Array;
  private readonly satisfiedBy: Int32Array;
  /** By length, then literal: the unsatisfied clauses of that length that hold it. Then by length alone. */
  private readonly frequency: Int32Array;
  private readonly ofLength = new Int32Array(LONGEST + 1);
  /** The literals made true, in order. */
  private readonly trail: Int32Array;
  private trailLength = 0;
  /** The clauses that have become unit on the way here. Some have been satisfied or falsified since. */
  private readonly units: Int32Array;
  private unitCount = 0;

  constructor(run: Run, clauses: Clauses) {
    const variables = run.network.domainSizes.length;
    this.run = run;
    this.clauses = clauses;
    this.heaviest = largestFinite(clauses.weight);
    this.assignment = new Int32Array(variables).fill(UNASSIGNED);
    this.cost = run.network.constant;
    this.open = clauses.firstLiteral.slice(1).map((end, clause) => end - clauses.firstLiteral[clause]);
    this.satisfiedBy = new Int32Array(clauses.count).fill(NONE);
    this.frequency = new Int32Array((LONGEST + 1) * 2 * variables);
    this.trail = new Int32Array(variables);
    this.units = new Int32Array(clauses.count);
    for (let clause = 0; clause < clauses.count; clause++) {
      this.tally(clause, 1);
      if (this.open[clause] === 1) this.units[this.unitCount++] = clause;
    }
  }

  search(): void {
    const { run, trail } = this;
    /** For each decision whose other branch is still to come: the trail's length and the cost before it. */
    const marks = new Int32Array(trail.length);
    const costs = new Float64Array(trail.length);
    for (let depth = 0; ; ) {
      let literal = this.propagateUnits() ? this.chooseLiteral() : NONE;
      if (literal !== NONE) {
        marks[depth] = this.trailLength;
        costs[depth++] = this.cost;
      } else {
        if (this.cost < run.upperBound)
          run.offer(
            this.assignment.map((a) => Math.max(0, a)),
            this.cost,
          );
        while (depth > 0 && costs[depth - 1] >= run.upperBound) depth--;
        if (depth-- === 0) return;
        while (this.trailLength > marks[depth]) this.undo(trail[--this.trailLength]);
        this.cost = costs[depth];
        literal = negation(trail[this.trailLength]);
      }
      run.countNode();
      this.makeTrue(literal);
    }
  }

  /** A unit clause is forced only if falsifying it would reach the bound. Returns whether the bound is unmet. */
  private propagateUnits(): boolean {
    const { run, clauses, units } = this;
    // Units that arise here, from `seen` on, come first. The older ones are taken from the latest back.
    for (let at = this.unitCount - 1, seen = this.unitCount; at >= 0 || seen < this.unitCount; ) {
      if (this.cost >= run.upperBound || this.cost + this.heaviest < run.upperBound) break;
      const clause = units[seen < this.unitCount ? seen++ : at--];
      if (this.satisfiedBy[clause] !== NONE || this.open[clause] === 0) continue;
      if (this.cost + clauses.weight[clause] < run.upperBound) continue;
      let index = clauses.firstLiteral[clause];
      while (this.assignment[variableOf(clauses.literals[index])] !== UNASSIGNED) index++;
      this.makeTrue(clauses.literals[index]);
      this.forced++;
    }
    return this.cost < run.upperBound;
  }

  /** The variable most frequent in the shortest clauses, in its commoner sign. NONE if no clause is left. */
  private chooseLiteral(): number {
    const { frequency, assignment } = this;
    let length = 1;
    while (length <= LONGEST && this.ofLength[length] === 0) length++;
    if (length > LONGEST) return NONE;
    const start = length * 2 * assignment.length;
    const longer = Math.min(LONGEST, length + 1) * 2 * assignment.length;
    let best = NONE;
    let most = 1;
    let mostInLonger = -1;
    for (let x = 0; x < assignment.length; x++) {
      const no = literalOf(x, 0);
      const yes = literalOf(x, 1);
      const count = frequency[start + no] + frequency[start + yes];
      if (count < most || assignment[x] !== UNASSIGNED) continue;
      // Ties go to the next length up.
      const inLonger = frequency[longer + no] + frequency[longer + yes];
      if (count === most && inLonger <= mostInLonger) continue;
      best = frequency[start + no] > frequency[start + yes] ? no : yes;
      most = count;
      mostInLonger = inLonger;
    }
    return best;
  }

  private makeTrue(literal: number): void {
    const { holding, firstHolding, weight } = this.clauses;
    const { open, satisfiedBy } = this;
    this.assignment[variableOf(literal)] = valueIn(literal);
    this.trail[this.trailLength++] = literal;
    for (let at = firstHolding[literal]; at < firstHolding[literal + 1]; at++) {
      const clause = holding[at];
      if (satisfiedBy[clause] !== NONE) continue;
      satisfiedBy[clause] = literal;
      this.tally(clause, -1);
    }
    const falsified = negation(literal);
    for (let at = firstHolding[falsified]; at < firstHolding[falsified + 1]; at++) {
      const clause = holding[at];
      if (satisfiedBy[clause] !== NONE) continue;
      this.resize(clause, -1);
      if (open[clause] === 0) this.cost += weight[clause];
      else if (open[clause] === 1) this.units[this.unitCount++] = clause;
    }
    this.run.checks += this.clauses.occurrences(literal) + this.clauses.occurrences(falsified);
  }

  private undo(literal: number): void {
    const { holding, firstHolding } = this.clauses;
    const { satisfiedBy } = this;
    this.assignment[variableOf(literal)] = UNASSIGNED;
    const falsified = negation(literal);
    for (let at = firstHolding[falsified]; at < firstHolding[falsified + 1]; at++) {
      const clause = holding[at];
      if (satisfiedBy[clause] !== NONE) continue;
      if (this.open[clause] === 1) this.unitCount--;
      this.resize(clause, 1);
    }
    for (let at = firstHolding[literal]; at < firstHolding[literal + 1]; at++) {
      const clause = holding[at];
      if (satisfiedBy[clause] !== literal) continue;
      satisfiedBy[clause] = NONE;
      this.tally(clause, 1);
    }
  }

  private resize(clause: number, change: number): void {
    this.tally(clause, -1);
    this.open[clause] += change;
    this.tally(clause, 1);
  }

  /** Counts a clause in, or out, under its present length. */
  private tally(clause: number, change: number): void {
    const { literals, firstLiteral } = this.clauses;
    const length = Math.min(LONGEST, this.open[clause]);
    if (length === 0) return;
    const start = length * 2 * this.assignment.length;
    this.ofLength[length] += change;
    for (let at = firstLiteral[clause]; at < firstLiteral[clause + 1]; at++)
      this.frequency[start + literals[at]] += change;
  }
}
