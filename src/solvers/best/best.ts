import { LayoutOutgrown } from "../dense/dense-subproblem.ts";
import { eliminateAll, planExactly } from "../elimination/bucket-elimination.ts";
import { type BucketPlan, cellsIn } from "../elimination/bucket-plan.ts";
import { solveWithBuckets } from "../quantified/bucket-game.ts";
import { gameRefusal } from "../quantified/game.ts";
import type { Run } from "../run.ts";
import type { BranchAndBound } from "../search/branch-and-bound.ts";
import { DEFAULT_SEARCH } from "../search/options.ts";
import { Subproblem } from "../search/subproblem.ts";
import { defineSolver } from "../solver.ts";
import { Annealing } from "./annealing.ts";
import { DenseSearch } from "./dense-search.ts";
import { type BestOptions, bestOptions } from "./options.ts";
import { Probing } from "./probing.ts";

// Work is shared out in checks, not in seconds, so that a run is the same on every machine.
const FIRST_TURN_CHECKS = 4e6;
const FIRST_ANNEALING_SWEEPS = 30;
const ANNEALING_SHARE = 0.03;
/** A good upper bound is worth most early, so the first turns give annealing more than its share. */
const LEAST_ANNEALING_CHECKS = 4e6;
const PROBING_SHARE = 0.15;
const ELIMINATION_MEGABYTES = 512;
const CHECKS_PER_ELIMINATED_CELL = 4;
/** Even planning an elimination waits until the search has done about as much work. */
const CHECKS_BEFORE_PLANNING = { atLeast: 1e7, perFunction: 500 };

export const best = defineSolver({
  summary: "The fastest here, for plain and quantified problems",
  options: bestOptions,
  problems: "quantified too",
  traces: true,
  refusal: (network) => (network.quantifiers === undefined ? undefined : gameRefusal(network)),
  solve: (run, options) =>
    run.network.quantifiers === undefined ? new Best(run, options).solve() : solveWithBuckets(run),
});

/** One branch and bound, in turns that double in length. Between turns, other methods get a share of the work. */
class Best {
  private readonly run: Run;
  private readonly options: BestOptions;
  private main: DenseSearch | BranchAndBound;
  private probing?: Probing;
  private plan?: BucketPlan;

  constructor(run: Run, options: BestOptions) {
    this.run = run;
    // A trace is for learning from, so it shows one search that finds its own solutions.
    this.options =
      run.onStep === undefined
        ? options
        : { ...options, localSearch: false, probing: false, elimination: false };
    this.main =
      options.kernel === "simd" && run.network.wide.length === 0
        ? new DenseSearch(run, options, run.arena)
        : this.plainSearch();
  }

  solve(): void {
    const { run, options } = this;
    const annealing = options.localSearch ? new Annealing(run) : undefined;
    annealing?.cool(FIRST_ANNEALING_SWEEPS * annealing.checksPerSweep);
    for (let turn = FIRST_TURN_CHECKS; run.lowerBound < run.upperBound; turn *= 2) {
      try {
        if (this.main.search(run.checks + turn)) return;
        annealing?.cool(Math.max(ANNEALING_SHARE * turn, Math.min(turn, LEAST_ANNEALING_CHECKS)));
        if (options.probing && this.main instanceof DenseSearch) this.probe(PROBING_SHARE * turn);
      } catch (error) {
        if (!(error instanceof LayoutOutgrown)) throw error;
        this.main = this.plainSearch();
      }
      if (options.elimination && this.eliminates()) return;
    }
  }

  private plainSearch(): BranchAndBound {
    const { branching, lastConflict, learning } = this.options;
    const variableOrder = learning === "never" ? "domain-over-degree" : "weighted-degree";
    return new Subproblem(this.run, {
      ...DEFAULT_SEARCH,
      branching,
      lastConflict,
      variableOrder,
      valueOrder: "support",
    }).newSearch();
  }

  private probe(checks: number): void {
    // A probe starts by copying the tables, which must be a small part of its share.
    if (checks < 20 * this.run.network.tables.length || this.run.solution === undefined) return;
    this.probing ??= new Probing(this.run, this.options);
    this.probing.advance(checks);
  }

  /** Finishes by bucket elimination, if that fits and the search has already cost as much. */
  private eliminates(): boolean {
    const { run } = this;
    const { edges, wide } = run.network;
    const { atLeast, perFunction } = CHECKS_BEFORE_PLANNING;
    if (run.checks < atLeast + perFunction * (edges.length + wide.length)) return false;
    this.plan ??= planExactly(run.network, cellsIn(ELIMINATION_MEGABYTES));
    if (this.plan.cells > Math.min(cellsIn(ELIMINATION_MEGABYTES), run.checks / CHECKS_PER_ELIMINATED_CELL))
      return false;
    eliminateAll(run, this.plan);
    return true;
  }
}
