import { LayoutOutgrown } from "../dense/dense-subproblem.ts";
import { Arena } from "../kernels/arena.ts";
import type { Run } from "../run/run.ts";
import { DenseSearch } from "./dense-search.ts";
import type { BestOptions } from "./options.ts";

/** The first probe looks this share of the way from the lower bound to the upper one, and the last no further than that. */
const FIRST_STEP = 1 / 256;
const FURTHEST = 1 / 2;
const STEP_GROWTH = 1.5;

/**
 * Searches under a ceiling just above the lower bound, where pruning is strong. A probe that ends has either
 * raised the lower bound to its ceiling or found the optimum, which on a tight bound is far quicker than from above.
 */
export class Probing {
  private readonly run: Run;
  private readonly options: BestOptions;
  /** Probes need their own memory, since the main search is using run.arena. */
  private readonly arena = new Arena();
  private readonly firstBound: number;
  private step: number;
  private probe?: { ceiling: number; search: DenseSearch };

  constructor(run: Run, options: BestOptions) {
    this.run = run;
    this.options = options;
    this.firstBound = run.lowerBound;
    this.step = FIRST_STEP * (run.upperBound - run.lowerBound);
  }

  advance(checks: number): void {
    const { run } = this;
    const end = run.checks + checks;
    while (run.checks < end && run.lowerBound < run.upperBound) {
      this.probe ??= this.nextProbe();
      if (this.probe === undefined) return;
      try {
        if (!this.probe.search.search(end)) continue;
      } catch (error) {
        if (!(error instanceof LayoutOutgrown)) throw error;
        this.giveUp(error.message);
        return;
      }
      run.proveBound(this.probe.ceiling);
      this.probe = undefined;
      this.step *= STEP_GROWTH;
    }
  }

  /** A probe that is too much for the kernels proves nothing, and no higher one would fit. */
  private giveUp(reason: string): void {
    this.run.recordFallback(`the main search in place of further probes, since ${reason}`);
    this.probe = undefined;
    this.step = Infinity;
  }

  private nextProbe(): Probing["probe"] {
    const { run, firstBound } = this;
    const ceiling = run.lowerBound + Math.ceil(this.step);
    if (ceiling > firstBound + FURTHEST * (run.upperBound - firstBound)) return undefined;
    return { ceiling, search: new DenseSearch(run, this.options, this.arena, ceiling) };
  }
}
