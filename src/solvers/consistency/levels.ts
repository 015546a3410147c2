import type { Network } from "../../model/network.ts";
import type { State } from "../state/state.ts";
import { ArcConsistency } from "./arc-consistency.ts";
import { DirectionalConsistency } from "./directional-consistency.ts";
import { NodeConsistency } from "./node-consistency.ts";
import type { Propagator } from "./propagator.ts";
import { supportsAc3, supportsAc2001 } from "./supports.ts";
import { VirtualConsistency, type VirtualOptions } from "./virtual-consistency.ts";

/** What the search maintains at each node. */
export interface Level {
  /** Absent where the only bound is the cost of the partial assignment. */
  create?(state: State, options: VirtualOptions): Propagator;
  /** Pays for a function only once all its variables are assigned. */
  readonly looksBack?: boolean;
  /** Its bound closes nodes, but takes no value out of a domain. */
  readonly removesOnlyForbidden?: boolean;
  readonly extendsCosts?: boolean;
  readonly movesFractions?: boolean;
}

export const LEVELS = {
  none: { looksBack: true },
  forward: {},
  nc: { create: (state) => new NodeConsistency(state) },
  ac3: { create: (state) => new ArcConsistency(state, supportsAc3(state), false) },
  ac2001: { create: (state) => new ArcConsistency(state, supportsAc2001(state), false) },
  "ac-star-3": { create: (state) => new ArcConsistency(state, supportsAc3(state), true) },
  "ac-star-2001": { create: (state) => new ArcConsistency(state, supportsAc2001(state), true) },
  dac: { extendsCosts: true, create: (state) => new DirectionalConsistency(state, "dac") },
  fdac: { extendsCosts: true, create: (state) => new DirectionalConsistency(state, "fdac") },
  edac: { extendsCosts: true, create: (state) => new DirectionalConsistency(state, "edac") },
  vac: {
    extendsCosts: true,
    movesFractions: true,
    create: (state, options) => new VirtualConsistency(state, new NodeConsistency(state), options),
  },
  "edac-vac": {
    extendsCosts: true,
    movesFractions: true,
    create: (state, options) =>
      new VirtualConsistency(state, new DirectionalConsistency(state, "edac"), options),
  },
} satisfies Record<string, Level>;

export type LevelName = keyof typeof LEVELS;

/** Extensions push a row's offset past the costs themselves, so they need room below 2^53. */
const LARGEST_TOP_FOR_EXTENSIONS = 2 ** 48;
const FINEST_SCALE = 2 ** 14;

/** The named level, or AC* where the costs leave no room for exact extensions. */
export function levelFor(name: LevelName, network: Network): Level {
  const level: Level = LEVELS[name];
  return level.extendsCosts && network.top > LARGEST_TOP_FOR_EXTENSIONS ? LEVELS["ac-star-2001"] : level;
}

/** The fixed-point units in one unit of cost. */
export function scaleFor(level: Level, network: Network): number {
  let scale = level.movesFractions ? FINEST_SCALE : 1;
  while (scale > 1 && scale * network.top > LARGEST_TOP_FOR_EXTENSIONS) scale /= 2;
  return scale;
}
