import { FORBIDDEN, type Network } from "../../model/network.ts";
import { CONSISTENT, type DenseKernels, INEXACT, UNFINISHED } from "../kernels/dense-kernels.ts";
import type { Run } from "../run/run.ts";
import type { Orders, SearchSpace } from "../search/search-space.ts";
import { UNASSIGNED } from "../state/variable-sets.ts";
import type { DenseLayout } from "./dense-layout.ts";

const CHECKS_BETWEEN_POLLS = 1e6;
/** What is saved for each level, by its place among that level's numbers. */
const SAVED = { mark: 0, futureCount: 1, gap: 2, top: 3 };
const SAVED_PER_LEVEL = Object.keys(SAVED).length;

/** Thrown when the search has outgrown this layout's precision or memory, with the reason as a clause. All that it found still stands. */
export class LayoutOutgrown extends Error {}

/** A binary network under EDAC*, held in WebAssembly memory. Subproblem is its plain twin. */
export class DenseSubproblem implements SearchSpace {
  readonly run: Run;
  /** The run's, or that with hidden variables after its own. */
  readonly network: Network;
  private readonly layout: DenseLayout;
  private readonly kernels: DenseKernels;
  private readonly variables: Int32Array;
  /** The upper bound from which the kernels' gap is measured. */
  private top: number;
  private readonly saved: Float64Array;
  private level = 0;

  constructor(run: Run, layout: DenseLayout) {
    this.run = run;
    this.network = layout.network;
    this.layout = layout;
    this.kernels = layout.kernels;
    this.variables = layout.variables;
    this.top = layout.top;
    this.saved = new Float64Array(SAVED_PER_LEVEL * layout.network.unary.length);
  }

  get bound(): number {
    return this.top - this.kernels.gap();
  }

  get futureCount(): number {
    return this.kernels.futureCount();
  }

  get assignment(): Int32Array {
    return this.variables
      .subarray(0, this.run.network.domainSizes.length)
      .map((variable) =>
        this.kernels.isAssigned(variable) ? this.kernels.preferredValue(variable) : UNASSIGNED,
      );
  }

  /** Weighted degree, and each variable's existential support first. */
  orders(learns: boolean): Orders {
    const { kernels, variables } = this;
    return {
      variableOrder: {
        select: kernels.heaviestVariable,
        onConflict: learns ? kernels.blameCulprit : undefined,
      },
      valueOrder: { select: (x) => kernels.preferredValue(variables[x]) },
    };
  }

  isAssigned(x: number): boolean {
    return this.kernels.isAssigned(this.variables[x]) !== 0;
  }

  sizeOf(x: number): number {
    return this.kernels.sizeOf(this.variables[x]);
  }

  middleOf(x: number): number {
    return this.kernels.middleValue(this.variables[x]);
  }

  unaryCost(x: number, a: number): number {
    const { cells } = this.layout;
    return cells[this.kernels.unaryOf(this.variables[x]) / cells.BYTES_PER_ELEMENT + a];
  }

  /** For the checkers, which read every cost. */
  binaryCost(edge: number, a: number, b: number): number {
    return this.kernels.binaryCost(this.layout.arcs[edge], a, b);
  }

  valuesOf(x: number): number[] {
    return [...new Array(this.network.domainSizes[x]).keys()].filter(
      (a) => this.unaryCost(x, a) !== FORBIDDEN,
    );
  }

  assign(x: number, a: number): void {
    this.kernels.remove(this.variables[x], a, a + 1, true);
  }

  remove(x: number, from: number, to: number): void {
    this.kernels.remove(this.variables[x], from, to, false);
  }

  save(): void {
    const { kernels, saved } = this;
    if (this.level === 0) kernels.forgetTrail();
    const at = SAVED_PER_LEVEL * this.level++;
    saved[at + SAVED.mark] = kernels.save();
    saved[at + SAVED.futureCount] = kernels.futureCount();
    saved[at + SAVED.gap] = kernels.gap();
    saved[at + SAVED.top] = this.top;
  }

  restore(): void {
    const { saved } = this;
    const at = SAVED_PER_LEVEL * --this.level;
    const gap = saved[at + SAVED.gap];
    const fallOfTop = saved[at + SAVED.top] - this.top;
    this.kernels.restore(saved[at + SAVED.mark], saved[at + SAVED.futureCount], gap, gap - fallOfTop);
  }

  isOpen(): boolean {
    const { kernels, run } = this;
    if (run.upperBound < this.top) kernels.narrowGap(this.top - run.upperBound);
    this.top = Math.min(this.top, run.upperBound);
    if (kernels.trail() > this.layout.trailLimit)
      throw new LayoutOutgrown("the search outgrew the memory for its trail");
    return kernels.gap() > 0;
  }

  propagate(): boolean {
    const { kernels, run } = this;
    this.isOpen();
    for (;;) {
      const outcome = kernels.propagate(Math.min(CHECKS_BETWEEN_POLLS, run.checksLeft));
      run.checks += kernels.checks();
      if (outcome === INEXACT) throw new LayoutOutgrown("moved costs grew too large to stay exact");
      if (outcome !== UNFINISHED) return outcome === CONSISTENT;
      run.poll();
    }
  }
}
