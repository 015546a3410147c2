import { unfold } from "../../model/unfold.ts";
import { solvesAsFacilityLocation } from "../facilities/facility-location.ts";
import { solveWithBuckets } from "../quantified/bucket-game.ts";
import { refuseLargeGame } from "../quantified/game.ts";
import { onEquivalent } from "../run/equivalent-run.ts";
import type { Run } from "../run/run.ts";
import { defineSolver } from "../run/solver.ts";
import { simplify } from "../structure/simplify.ts";
import { Structure } from "../structure/structure.ts";
import { Annealing } from "./annealing.ts";
import { MainSearch } from "./main-search.ts";
import { type BestOptions, bestOptions } from "./options.ts";
import { takeTurns } from "./turns.ts";

/** A network with more takes long to simplify, so a plain descent first makes sure of a solution. */
const MANY_FUNCTIONS = 5000;
const THIN = { edgesPerVariable: 6, tuples: 3e7 };

export const best = defineSolver({
  summary: "The fastest here, for plain and quantified problems",
  options: bestOptions,
  problems: "quantified too",
  traces: true,
  refuseIfUnfit(network) {
    if (network.quantifiers !== undefined) refuseLargeGame(network);
  },
  solve(run, options) {
    if (run.network.quantifiers !== undefined) solveWithBuckets(run);
    // A trace is for learning from, so it shows one search that finds its own solutions, on the network as it is.
    else if (run.onStep !== undefined) new MainSearch(run, options).search(Infinity);
    else if (!options.facilities || !solvesAsFacilityLocation(run, () => options.elimination && isThin(run)))
      onEquivalent(run, unfold(run.network), (inner) => solveTables(inner, options));
  },
});

/** Whether exact elimination would be quick. */
function isThin(run: Run): boolean {
  const { edges, domainSizes } = run.network;
  const structure =
    edges.length <= THIN.edgesPerVariable * domainSizes.length ? Structure.of(run) : undefined;
  if (structure === undefined) return false;
  structure.kernels.startOrders();
  return structure.kernels.improveOrder(0) <= THIN.tuples;
}

/** Solves a network that has only tables. */
function solveTables(run: Run, options: BestOptions): void {
  const { edges, wide } = run.network;
  if (options.localSearch && edges.length + wide.length > MANY_FUNCTIONS) new Annealing(run).cool(0);
  try {
    const structure = Structure.of(run);
    if (structure === undefined || !options.simplification) takeTurns(run, options, structure);
    else solveSimplified(structure, options, true);
  } catch (error) {
    if (!Structure.ranOutOfMemory(error)) throw error;
    run.recordFallback("search alone in place of elimination, since its tables outgrew 1.5 GB");
    takeTurns(run, options);
  }
}

/** `isOwn` says that the structure still has the costs of its run's network, and not shifted ones. */
function solveSimplified(structure: Structure, options: BestOptions, isOwn: boolean): void {
  const { run, kernels } = structure;
  const values = kernels.countValues();
  const lift = simplify(structure, run.upperBound);
  if (kernels.constant() >= run.upperBound) return;
  if (kernels.countVariables() === 0) {
    run.offer(lift(new Int32Array(0)), kernels.constant());
    return;
  }
  const solveInTurns = (inner: Run): void => {
    structure.run = inner;
    if (takeTurns(inner, options, structure)) solveSimplified(structure, options, false);
  };
  if (isOwn && kernels.countValues() === values) solveInTurns(run);
  else onEquivalent(run, structure.networkBelow(run.upperBound), solveInTurns, lift);
}
