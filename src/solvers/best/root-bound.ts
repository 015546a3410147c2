import type { Structure } from "../structure/structure.ts";

/** Whole shares of smaller costs are too coarse to move much. */
const LEAST_COST_PER_TABLE = 1000;
/** It has stalled when a pair of sweeps closes less than this share of the gap. */
const LEAST_GAIN = 0.001;
/** While it gains this much, it may take several times its share. */
const BRISK = { gain: 0.02, moreChecks: 8 };
/** With a smaller share of the values left, it pays to simplify and start again. */
const MOSTLY_FORBIDDEN = 0.3;

/** Decides when cost shifting is worth its time. */
export class RootBound {
  private readonly structure: Structure;
  private readonly hasLargeCosts: boolean;
  /** It is undefined until shifting starts. */
  private bound?: number;
  private lastGain = Infinity;

  constructor(structure: Structure) {
    this.structure = structure;
    this.hasLargeCosts = structure.run.network.top >= LEAST_COST_PER_TABLE * structure.kernels.countTables();
  }

  get isGaining(): boolean {
    return this.bound === undefined ? this.hasLargeCosts : this.gainAt(this.bound) > LEAST_GAIN;
  }

  /** Returns whether most values are ruled out. With `rounds`, it also reads a solution off the shifted costs. */
  improve(checks: number, rounds: boolean): boolean {
    const { structure } = this;
    const { run, kernels } = structure;
    if (!this.hasLargeCosts) return false;
    if (this.bound === undefined) kernels.startShifting();
    this.bound ??= kernels.constant();
    for (const start = run.checks; this.isGaining; ) {
      if (run.checks - start > checks * (this.gainAt(this.bound) > BRISK.gain ? BRISK.moreChecks : 1)) break;
      const before: number = this.bound;
      kernels.sweep();
      this.bound = kernels.sweep();
      this.lastGain = this.bound - before;
      run.proveBound(this.bound);
    }
    if (rounds && run.lowerBound < run.upperBound) {
      kernels.roundShifted();
      structure.offer();
    }
    return kernels.useShifted(run.upperBound) < MOSTLY_FORBIDDEN;
  }

  /** The last gain, as a share of the gap, or of the gain so far while there is no solution. */
  private gainAt(bound: number): number {
    const { run, kernels } = this.structure;
    if (bound >= run.upperBound) return 0;
    const gap = run.solution === undefined ? bound - kernels.constant() : run.upperBound - bound;
    return this.lastGain / (gap + 1);
  }
}
