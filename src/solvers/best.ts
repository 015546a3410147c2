import { solveWithBuckets } from "./quantified/bucket-game.ts";
import { gameRefusal } from "./quantified/game.ts";
import type { SearchOptions } from "./search/options.ts";
import { searchPreset } from "./search/preset.ts";
import type { Solver } from "./solver.ts";

const search = searchPreset("The fastest here, for plain and quantified problems", {
  branching: "split",
  variableOrder: "weighted-degree",
  lastConflict: true,
  valueOrder: "support",
});

export const best: Solver<SearchOptions> = {
  ...search,
  problems: "quantified too",
  refusal: (network) => (network.quantifiers === undefined ? undefined : gameRefusal(network)),
  solve: (run, options) =>
    run.network.quantifiers === undefined ? search.solve(run, options) : solveWithBuckets(run),
};
