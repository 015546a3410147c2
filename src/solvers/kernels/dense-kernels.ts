/** The exports of kernels/assembly/dense-edac.ts, which says what each does. Records are known by their addresses. */
export interface DenseKernels {
  start(count: number, largestDomain: number, eliminatesDominated: boolean): void;
  allocate(bytes: number): number;
  addVariable(size: number, rank: number, earlier: number, later: number): number;
  unaryOf(variable: number): number;
  addEdge(x: number, y: number, overX: number, overY: number, weight: number): number;
  finish(gap: number): void;

  propagate(budget: number): number;
  remove(variable: number, from: number, to: number, isOutside: boolean): void;
  narrowGap(amount: number): void;
  save(): number;
  restore(mark: number, futureCount: number, prunedAt: number, gap: number): void;
  forgetTrail(): void;

  gap(): number;
  checks(): number;
  futureCount(): number;
  trail(): number;
  sizeOf(variable: number): number;
  isAssigned(variable: number): number;
  preferredValue(variable: number): number;
  middleValue(variable: number): number;
  binaryCost(arc: number, a: number, b: number): number;
  heaviestVariable(): number;
  blameCulprit(): void;
}

/** What `propagate` returns. */
export const CONSISTENT = 1;
export const UNFINISHED = 2;
export const INEXACT = 3;

/** The largest top for which sums are exact at each precision. */
export const LARGEST_TOP = { 32: 2 ** 22, 64: 2 ** 48 } as const;
