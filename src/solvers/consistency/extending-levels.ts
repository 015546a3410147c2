import type { Run } from "../run/run.ts";
import { ArcConsistency } from "./arc-consistency.ts";
import { DirectionalConsistency } from "./directional-consistency.ts";
import type { Level } from "./level.ts";
import { supportsAc2001 } from "./supports.ts";

/** Extensions push a row's offset past the costs themselves, so they need room below 2^53. */
export const LARGEST_TOP_FOR_EXTENSIONS = 2 ** 48;

/** AC*, in place of the level with this title, where the costs leave no room for exact extensions. */
export function fallbackFromExtending(run: Run, title: string): Level | undefined {
  if (run.network.top <= LARGEST_TOP_FOR_EXTENSIONS) return undefined;
  run.recordFallback(`AC* in place of ${title}, since costs can add up to more than 2^48`);
  return { create: (state) => new ArcConsistency(state, supportsAc2001(state), true) };
}

export function directionalLevel(run: Run, kind: "dac" | "fdac" | "edac"): Level {
  return (
    fallbackFromExtending(run, kind.toUpperCase()) ?? {
      create: (state) => new DirectionalConsistency(state, kind),
    }
  );
}
