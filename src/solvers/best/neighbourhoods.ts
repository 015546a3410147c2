import FlatQueue from "flatqueue";
import { Random } from "../../generators/random.ts";
import { evaluate, FORBIDDEN } from "../../model/network.ts";
import { Arena } from "../kernels/arena.ts";
import { Run } from "../run/run.ts";
import { MainSearch } from "./main-search.ts";
import type { BestOptions } from "./options.ts";
import { Restriction } from "./restriction.ts";

const SMALLEST_SIZE = 4;
const SHRINKING = 0.8;
/** The search of one neighbourhood gets this many checks, and more in each later descent. */
const FIRST_BUDGET = 2e7;
const BUDGET_GROWTH = 1.05;
/** A descent has stalled once it has freed each variable this often, on average, with no gain. */
const PATIENCE = 12;
/** Choosing and cutting out a neighbourhood counts as this many checks for each of its values. */
const CHECKS_PER_VALUE = 200;

/**
 * Large neighbourhood search (Shaw 1998): free some connected variables, and solve for them with the others fixed.
 * Neighbourhoods grow while their searches finish, and shrink when one does not.
 */
export class Neighbourhoods {
  private readonly run: Run;
  private readonly options: BestOptions;
  /** Neighbourhoods need their own memory, since the main search is using run.arena. */
  private readonly arena = new Arena();
  private readonly restriction: Restriction;
  private readonly random: Random;
  private readonly assignment: Int32Array;
  private cost = FORBIDDEN;
  private size = SMALLEST_SIZE;
  private budget = FIRST_BUDGET;
  private freedSinceGain = 0;

  constructor(run: Run, options: BestOptions) {
    this.run = run;
    this.options = options;
    this.restriction = new Restriction(run.network);
    this.random = new Random(`neighbourhoods ${run.seed}`);
    this.assignment = new Int32Array(run.network.domainSizes.length);
  }

  get hasStalled(): boolean {
    return this.cost === FORBIDDEN || this.freedSinceGain > PATIENCE * this.assignment.length;
  }

  startFrom(assignment: Int32Array): void {
    this.budget *= BUDGET_GROWTH;
    this.assignment.set(assignment);
    this.cost = evaluate(this.run.network, assignment);
    this.size = SMALLEST_SIZE;
    this.freedSinceGain = 0;
  }

  /** Goes on until it stalls, or the run has made `untilChecks`. */
  descend(untilChecks: number): void {
    while (!this.hasStalled && this.run.checks < untilChecks) {
      const hasFinished = this.solveFor(this.choose());
      this.size = hasFinished
        ? Math.min(this.size + 1, this.assignment.length)
        : Math.max(SMALLEST_SIZE, Math.floor(SHRINKING * this.size));
      this.run.poll();
    }
  }

  /** Returns whether the search finished. */
  private solveFor(free: readonly number[]): boolean {
    const { run, assignment } = this;
    const part = new Run(this.restriction.to(free, assignment), {
      arena: this.arena,
      limits: { seconds: run.secondsLeft },
    });
    const before = evaluate(
      part.network,
      free.map((x) => assignment[x]),
    );
    // An equal solution is welcome, since it may lead elsewhere.
    part.upperBound = before + 1;
    const hasFinished = this.search(part);
    this.freedSinceGain = part.upperBound < before ? 0 : this.freedSinceGain + free.length;
    if (part.solution !== undefined) {
      for (const [at, x] of free.entries()) assignment[x] = part.solution[at];
      this.cost += part.upperBound - before;
      run.offer(assignment, this.cost);
    }
    return hasFinished;
  }

  /** Searches a part within the budget. Its work counts for the run even if a time limit ends it. */
  private search(part: Run): boolean {
    const { run } = this;
    try {
      return new MainSearch(part, this.options).search(Math.min(this.budget, run.checksLeft));
    } finally {
      run.checks += part.checks + CHECKS_PER_VALUE * part.network.unary.length;
      for (const fallback of part.fallbacks)
        if (!run.fallbacks.has(fallback)) run.recordFallback(`in some neighbourhoods, ${fallback}`);
    }
  }

  /** From a random variable, it keeps adding one with many functions to those chosen, give or take a random factor. */
  private choose(): number[] {
    const { assignment, random, restriction } = this;
    const chosen = new Set<number>();
    const candidates = new Map<number, { links: number; factor: number }>();
    const queue = new FlatQueue<number>();
    const link = (y: number): void => {
      const candidate = candidates.get(y) ?? { links: 0, factor: random.next() };
      candidates.set(y, candidate);
      queue.push(y, -++candidate.links * candidate.factor);
    };
    while (chosen.size < Math.min(this.size, assignment.length)) {
      const x = queue.pop() ?? random.below(assignment.length);
      if (chosen.has(x)) continue;
      chosen.add(x);
      for (const edge of restriction.edgesOn[x]) link(edge.x + edge.y - x);
      for (const { scope } of restriction.wideOn[x]) scope.forEach(link);
    }
    return [...chosen].sort((x, y) => x - y);
  }
}
