// Runs the real search on a small problem, and keeps a frame after each cost move and each decision.
import { InputError } from "../../model/input-error.ts";
import type { Network } from "../../model/network.ts";
import { LEVELS } from "../../solvers/consistency/levels.ts";
import { unaryOrder } from "../../solvers/orders/value-orders.ts";
import { LimitReached, Run } from "../../solvers/run/run.ts";
import { type SearchOptions, searchOptions } from "../../solvers/search/options.ts";
import { XacOrder } from "../../solvers/search/xac-order.ts";
import type { ConfiguredSolver } from "../../solvers/solve.ts";
import type { Frame } from "./frame.ts";
import { Recorder } from "./recorder.ts";

/** More would not fit on a screen. */
const MOST_VARIABLES = 8;
const MOST_VALUES = 6;

export function recordSteps(network: Network, solver: ConfiguredSolver): Frame[] {
  refuseIfUnfit(network);
  const options = searchOptionsOf(solver);
  const run = new Run(network, { onSolution: () => recorder.onSolution() });
  const recorder: Recorder = new Recorder(run, options, LEVELS[options.consistency](run));
  const valueOrder =
    options.valueOrder === "marginals"
      ? recorder.watch(new XacOrder(recorder.state, options))
      : unaryOrder(recorder.state);
  try {
    recorder.newSearch({ valueOrder }).search();
    recorder.end(endText(run, solver.solver.isSound?.(options) ?? true));
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    recorder.end("The page has room for no more steps, so the search stops here, unfinished.");
  }
  return recorder.frames;
}

function refuseIfUnfit({ name, domainSizes, wide, quantifiers }: Network): void {
  const refuse = (reason: string): never => {
    throw new InputError(`the steps on ${name} cannot be drawn: ${reason}`);
  };
  if (domainSizes.length > MOST_VARIABLES)
    refuse(`it has ${domainSizes.length} variables, and the limit is ${MOST_VARIABLES}`);
  if (domainSizes.some((size) => size > MOST_VALUES))
    refuse(`a variable has ${Math.max(...domainSizes)} values, and the limit is ${MOST_VALUES}`);
  if (wide.length > 0) refuse("it has a function on three or more variables, or a global one");
  if (quantifiers !== undefined) refuse("it is quantified");
}

function searchOptionsOf({ name, options }: ConfiguredSolver): SearchOptions {
  const { data } = searchOptions.safeParse(options);
  if (data === undefined || !("consistency" in options))
    throw new InputError(
      `${name} has no steps to draw. Use a solver such as nc, ac-star-2001, edac, vac or xac`,
    );
  if (data.valueOrder !== "unary" && data.valueOrder !== "marginals")
    throw new InputError("steps are drawn only with valueOrder=unary or valueOrder=marginals");
  return data;
}

function endText({ solution, upperBound }: Run, isSound: boolean): string {
  if (!isSound)
    return "The search has ended. This solver is not sound, so it may have missed a better solution.";
  if (solution === undefined) return "Every branch has ended in a dead end, so the problem has no solution.";
  return `No branch is left that could hold a better solution, so the optimum is ${upperBound}.`;
}
