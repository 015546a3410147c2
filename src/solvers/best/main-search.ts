import { directionalLevel } from "../consistency/extending-levels.ts";
import { LayoutOutgrown } from "../dense/dense-subproblem.ts";
import { supportOrder } from "../orders/value-orders.ts";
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
    if (options.kernel === "plain") this.current = this.plainSearch();
    else if (run.network.wide.length > 0 && run.onStep !== undefined)
      this.current = this.fallBack("a trace has no names for hidden variables");
    else this.current = new DenseSearch(run, options, run.arena);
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
        this.current = this.fallBack(error.message);
      }
    } while (this.run.checks < untilChecks);
    return false;
  }

  private fallBack(reason: string): BranchAndBound {
    this.run.recordFallback(`the plain kernel in place of SIMD, since ${reason}`);
    return this.plainSearch();
  }

  private plainSearch(): BranchAndBound {
    const { branching, lastConflict, learning } = this.options;
    const variableOrder = learning === "never" ? "domain-over-degree" : "weighted-degree";
    const options = { ...DEFAULT_SEARCH, branching, lastConflict, variableOrder } as const;
    const problem = new Subproblem(this.run, options, directionalLevel(this.run, "edac"));
    return problem.newSearch({ valueOrder: supportOrder(problem.state, problem.propagator) });
  }
}
