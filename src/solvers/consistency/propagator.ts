/** Moves costs and removes values in a State, so that its bound rises and it stays equivalent. */
export interface Propagator {
  /** Returns false if no completion can cost less than the state's top. */
  propagate(): boolean;
  /** A bound that it keeps apart from the state's. */
  ownBound?(): number;
  /** A zero-cost value of `x` that it has found promising. */
  preferredValue?(x: number): number;
}
