import { LayoutOutgrown } from "../dense/dense-subproblem.ts";
import type { Run } from "../run/run.ts";
import type { BranchAndBound } from "../search/branch-and-bound.ts";
import { DEFAULT_SEARCH } from "../search/options.ts";
import { Subproblem } from "../search/subproblem.ts";
import { DenseSearch } from "./dense-search.ts";
import type { BestOptions } from "./options.ts";

/** A search on the SIMD kernels where the network suits them, and otherwise on the `edac` solver's code. */
export class MainSearch {
  private readonly run: Run;
  private readonly options: BestOptions;
  private current: DenseSearch | BranchAndBound;

  constructor(run: Run, options: BestOptions) {
    this.run = run;
    this.options = options;
    // A trace would have no names for hidden variables.
    const suitsKernels = run.network.wide.length === 0 || run.onStep === undefined;
    this.current =
      options.kernel === "simd" && suitsKernels
        ? new DenseSearch(run, options, run.arena)
        : this.plainSearch();
  }

  get isDense(): boolean {
    return this.current instanceof DenseSearch;
  }

  /** As BranchAndBound's. */
  search(untilChecks: number): boolean {
    do {
      try {
        if (this.current.search(untilChecks)) return true;
      } catch (error) {
        if (!(error instanceof LayoutOutgrown)) throw error;
        this.current = this.plainSearch();
      }
    } while (this.run.checks < untilChecks);
    return false;
  }

  private plainSearch(): BranchAndBound {
    const { branching, lastConflict, learning } = this.options;
    const variableOrder = learning === "never" ? "domain-over-degree" : "weighted-degree";
    const parts = { branching, lastConflict, variableOrder, valueOrder: "support" } as const;
    return new Subproblem(this.run, { ...DEFAULT_SEARCH, ...parts }).newSearch();
  }
}
