/** Costs are held in single precision when every sum is exact there, which doubles the SIMD lanes. */
export type Cells = Float32Array | Float64Array;

/** The number of 32-bit words in a job record. */
export const JOB_WORDS = 6;

/**
 * The two loops of min-sum message passing. Both read `count` job records from word `jobs` on.
 * A record holds cell indices and lengths. A width is padded with Infinity to whole SIMD vectors.
 */
export interface Kernels {
  /**
   * For each record (base, inbox, outbox, marginal, width, degree): marginal = base + all inbox
   * vectors, and outbox k = base + all inbox vectors but k.
   */
  gather(jobs: number, count: number): void;
  /**
   * For each record (table, vector, base, message, width, rows): message = the min-plus product of
   * vector and table, less its minimum if `normalise`. It is Infinity where `base` is, and from `top`
   * up. Returns whether any message changed.
   */
  send(jobs: number, count: number, scratch: number, top: number, normalise: boolean): boolean | number;
}
