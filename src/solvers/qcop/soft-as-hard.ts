import { Game, refuseLargeGame } from "../quantified/game.ts";
import { defineSolver, type Solver } from "../run/solver.ts";
import { HardModel } from "./hard-model.ts";

/** Minimax on the Soft As Hard model, which is how Mak 2011, section 5.3, ran QeCode. No value of s is carried between branches. */
class SoftAsHardSearch {
  private readonly game: Game;
  private readonly model: HardModel;
  /** By variable: whether a move ends with it. QeCode plays the variables of one sum as one move. */
  private readonly endsMove: readonly boolean[];

  constructor(game: Game) {
    const { isMax, sumsOn } = game;
    this.game = game;
    this.model = new HardModel(game);
    this.endsMove = sumsOn.map(
      (sums, x) => isMax[x] !== isMax[x + 1] || !sums.some((sum) => sumsOn[x + 1].includes(sum)),
    );
  }

  /** It counts as QeCode does: the root, every move, and each leaf once more when s is read. */
  value(): number {
    this.game.run.countNode();
    return this.model.propagateAtRoot() ? this.visit(0) : this.game.top;
  }

  private visit(x: number): number {
    const { game, model } = this;
    if (x === game.order.length) {
      game.run.countNode();
      return model.leastSum;
    }
    const isMax = game.isMax[x];
    let best = isMax ? -1 : game.top;
    for (let a = 0, size = game.network.domainSizes[x]; a < size; a++) {
      if (!model.has(x, a)) continue;
      if (this.endsMove[x]) game.run.countNode();
      game.assignment[x] = a;
      const value = model.assign(x, a) ? this.visit(x + 1) : game.top;
      model.undo();
      if (isMax ? value <= best : value >= best) continue;
      best = value;
      game.keepLine(x, value);
    }
    return best;
  }
}

export const softAsHardSolver: Solver = defineSolver({
  summary: "Minimax with ordinary propagation on cost variables, as QeCode was run",
  problems: "quantified too",
  refuseIfUnfit: refuseLargeGame,
  solve(run) {
    const game = new Game(run);
    game.finish(new SoftAsHardSearch(game).value());
  },
});
