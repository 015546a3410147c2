import type { Completion } from "../marginals/completion.ts";
import type { Run } from "../run/run.ts";
import type { SearchOptions } from "./options.ts";

/**
 * TP as Gantan publishes it in section 3.3. It takes convergence for proof that a tree remains, and
 * closes the node if the completion from the marginals is no use. That is not sound: messages also
 * converge on cycles, where the completion need not be the best.
 */
export class PublishedTreePruning {
  private readonly run: Run;
  private readonly completion: Completion;
  private readonly options: SearchOptions;

  constructor(run: Run, completion: Completion, options: SearchOptions) {
    this.run = run;
    this.completion = completion;
    this.options = options;
  }

  closes(hasConverged: boolean, followsAssignment: boolean): boolean {
    const { run, completion, options } = this;
    if (!hasConverged && options.treeTest === "converged") return false;
    if (!followsAssignment && options.treePruneWhen === "after-try") return false;
    const cost = options.completion === "marginals" ? completion.fromMarginals() : completion.conditioned();
    // The thesis compares with the best solution so far, so nothing is closed until there is one.
    if (run.solution === undefined) return false;
    return options.treePruneTies === "prune" ? cost >= run.upperBound : cost > run.upperBound;
  }
}
