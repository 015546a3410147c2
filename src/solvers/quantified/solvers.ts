import { z } from "zod";
import { defineSolver, type Options, type Solver } from "../run/solver.ts";
import { advBinaryOptions } from "./adv-binary-options.ts";
import { Game, refuseLargeGame } from "./game.ts";
import { alphaBetaInPlaceOf, Minimax } from "./minimax.ts";
import { type PropagatingOptions, PropagatingSearch } from "./propagating-search.ts";

function gameSolver<O extends Options>(
  summary: string,
  options: z.ZodType<O>,
  search: (game: Game, options: O) => number,
): Solver<O> {
  return defineSolver({
    summary,
    options,
    problems: "quantified too",
    refuseIfUnfit: refuseLargeGame,
    solve(run, given) {
      const game = new Game(run);
      game.finish(search(game, given));
    },
  });
}

function propagating(game: Game, options: PropagatingOptions): number {
  return game.isExact
    ? new PropagatingSearch(game, options).search(0, -1, game.top)
    : alphaBetaInPlaceOf(`quantified ${options.level === "nc" ? "node" : "arc"} consistency`, game);
}

const none = z.strictObject({});

/** Mak 2011, chapters 4 and 5. */
export const QUANTIFIED_SOLVERS: Readonly<Record<string, Solver>> = {
  minimax: gameSolver("The whole game tree, counted as QeCode counts it", none, (game) =>
    new Minimax(game).minimax(),
  ),
  "alpha-beta": gameSolver("Alpha-beta with no propagation", none, (game) => new Minimax(game).alphaBeta()),
  qnc: gameSolver("Alpha-beta with quantified node consistency", none, (game) =>
    propagating(game, { level: "nc", order: "static" }),
  ),
  qac: gameSolver("Alpha-beta with quantified arc consistency", none, (game) =>
    propagating(game, { level: "ac", order: "static" }),
  ),
  "qac-adv-unary": gameSolver("qac, with values by unary cost", none, (game) =>
    propagating(game, { level: "ac", order: "unary" }),
  ),
  "qac-adv-binary": gameSolver(
    "qac, with values by unary cost and the neighbours' replies",
    advBinaryOptions,
    (game, { reading, quantifier }) =>
      propagating(game, {
        level: "ac",
        order: reading === "printed" ? "binary-as-printed" : "binary",
        quantifier,
      }),
  ),
};
