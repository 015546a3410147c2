import type { State } from "../state/state.ts";
import type { Propagator } from "./propagator.ts";
import type { VirtualOptions } from "./virtual-consistency.ts";

/** What the search maintains at each node. */
export interface Level {
  /** Absent where the only bound is the cost of the partial assignment. */
  create?(state: State, options: VirtualOptions): Propagator;
  /** Pays for a function only once all its variables are assigned. */
  readonly looksBack?: boolean;
  /** Its bound closes nodes, but takes no value out of a domain. */
  readonly removesOnlyForbidden?: boolean;
  /** The fixed-point units in one unit of cost, if it moves fractions. */
  readonly scale?: number;
}

/** The levels that the `consistency` option can name. levels.ts says what each is. */
export const LEVEL_NAMES = [
  "none",
  "forward",
  "nc",
  "ac3",
  "ac2001",
  "ac-star-3",
  "ac-star-2001",
  "dac",
  "fdac",
  "edac",
  "vac",
  "edac-vac",
] as const;

export type LevelName = (typeof LEVEL_NAMES)[number];
