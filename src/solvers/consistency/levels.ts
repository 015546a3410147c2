import type { Run } from "../run/run.ts";
import type { State } from "../state/state.ts";
import { ArcConsistency } from "./arc-consistency.ts";
import { DirectionalConsistency } from "./directional-consistency.ts";
import { directionalLevel, fallbackFromExtending, LARGEST_TOP_FOR_EXTENSIONS } from "./extending-levels.ts";
import type { Level, LevelName } from "./level.ts";
import { NodeConsistency } from "./node-consistency.ts";
import type { Propagator } from "./propagator.ts";
import { supportsAc3, supportsAc2001 } from "./supports.ts";
import { VirtualConsistency } from "./virtual-consistency.ts";

/** Each gives its level for a run, or a weaker one where the costs are too large for it. The run records that. */
export const LEVELS: Readonly<Record<LevelName, (run: Run) => Level>> = {
  none: () => ({ looksBack: true }),
  forward: () => ({}),
  nc: () => ({ create: (state) => new NodeConsistency(state) }),
  ac3: () => ({ create: (state) => new ArcConsistency(state, supportsAc3(state), false) }),
  ac2001: () => ({ create: (state) => new ArcConsistency(state, supportsAc2001(state), false) }),
  "ac-star-3": () => ({ create: (state) => new ArcConsistency(state, supportsAc3(state), true) }),
  "ac-star-2001": () => ({ create: (state) => new ArcConsistency(state, supportsAc2001(state), true) }),
  dac: (run) => directionalLevel(run, "dac"),
  fdac: (run) => directionalLevel(run, "fdac"),
  edac: (run) => directionalLevel(run, "edac"),
  vac: (run) => virtualLevel(run, "VAC", (state) => new NodeConsistency(state)),
  "edac-vac": (run) =>
    virtualLevel(run, "EDAC and VAC", (state) => new DirectionalConsistency(state, "edac")),
};

const FINEST_SCALE = 2 ** 14;

function virtualLevel(run: Run, title: string, weaker: (state: State) => Propagator): Level {
  return (
    fallbackFromExtending(run, title) ?? {
      scale: scaleForFractions(run),
      create: (state, options) => new VirtualConsistency(state, weaker(state), options),
    }
  );
}

/** The finest fixed point that leaves room for exact extensions. */
function scaleForFractions(run: Run): number {
  let scale = FINEST_SCALE;
  while (scale > 1 && scale * run.network.top > LARGEST_TOP_FOR_EXTENSIONS) scale /= 2;
  if (scale === 1)
    run.recordFallback(
      "VAC with whole costs in place of fractions, since costs can add up to more than 2^47",
    );
  else if (scale < FINEST_SCALE)
    run.recordFallback("VAC with fractions coarser than 2^-14, since costs can add up to more than 2^34");
  return scale;
}
