import type { Level } from "../consistency/level.ts";
import { LEVELS } from "../consistency/levels.ts";
import type { Propagator } from "../consistency/propagator.ts";
import { defineSolver, type Solver } from "../run/solver.ts";
import type { State } from "../state/state.ts";
import { DEFAULT_SEARCH, optionsWithDefaults } from "./options.ts";
import { Subproblem } from "./subproblem.ts";

export interface PropagatorDefinition {
  readonly summary: string;
  /** Called once for each solve. */
  create(state: State): Propagator;
}

/** A solver that is the shared search with this propagator, run after the `consistency` option's until neither changes anything. */
export function definePropagator({ summary, create }: PropagatorDefinition): Solver {
  return defineSolver({
    summary,
    options: optionsWithDefaults({ consistency: "nc" }).pick({
      consistency: true,
      branching: true,
      variableOrder: true,
      lastConflict: true,
    }),
    traces: true,
    solve(run, parts) {
      const options = { ...DEFAULT_SEARCH, ...parts };
      const base = LEVELS[options.consistency === "none" ? "forward" : options.consistency](run);
      const level: Level = {
        ...base,
        create: (state) => toFixpoint(state, base.create?.(state, options), create(state)),
      };
      new Subproblem(run, options, level).newSearch().search();
    },
  });
}

function toFixpoint(state: State, builtIn: Propagator | undefined, own: Propagator): Propagator {
  return {
    propagate() {
      for (;;) {
        if (builtIn?.propagate() === false) return false;
        const { bound } = state;
        const { removals } = state.domains;
        if (!own.propagate() || state.hasFailed) return false;
        if (state.bound === bound && state.domains.removals === removals) return builtIn?.propagate() ?? true;
      }
    },
  };
}
