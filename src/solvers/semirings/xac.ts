import type { Run } from "../run/run.ts";
import { Refusal } from "../run/solver.ts";
import { sumsFrom } from "./beliefs.ts";
import { componentsOf, type FactorGraph, mergeScopes, type Sums } from "./factors.ts";
import { Messages } from "./messages.ts";
import { BOOLEAN, FUZZY, LOG_WEIGHTS, type Semiring } from "./semiring.ts";
import { SumProduct } from "./sum-product.ts";

/** The thesis's limit. */
const DEFAULT_ITERATIONS = 100;
const DEFAULT_TOLERANCE = 1e-9;

export interface XacOptions {
  /** The most to make. By default 100, or as many as it takes where the messages are sure to converge. */
  readonly iterations?: number;
  /** The share of its old value that a message keeps, from 0 up to but not including 1. */
  readonly damping?: number;
  /** The messages have converged once none moves further than this. */
  readonly tolerance?: number;
  readonly kernel?: "simd" | "plain";
}

export interface Convergence {
  readonly converged: boolean;
  readonly iterations: number;
}

/** xAC over a semiring. Its sums are exact if the graph is a forest and the messages converged. */
export function passMessages(
  run: Run,
  semiring: Semiring,
  values: FactorGraph,
  options: XacOptions,
): Sums & Convergence & { readonly isExact: boolean } {
  const graph = mergeScopes(semiring, values);
  const { roots, isForest } = componentsOf(graph);
  const messages = new Messages(semiring, graph);
  // On a forest the messages come to rest by themselves. So do those that only ever get worse, among finitely many values.
  const isSureToRest = isForest || semiring === BOOLEAN || semiring === FUZZY;
  const most = options.iterations ?? (isSureToRest ? Infinity : DEFAULT_ITERATIONS);
  const damping = isSureToRest ? 0 : (options.damping ?? 0);
  const tolerance = isSureToRest ? 0 : (options.tolerance ?? DEFAULT_TOLERANCE);
  const iterate = (sender: Messages | SumProduct): Convergence | undefined => {
    for (let iterations = 1; iterations <= most; iterations++) {
      const moved = sender.iterate(run, damping);
      if (Number.isNaN(moved)) return undefined;
      if (moved <= tolerance) return { converged: true, iterations };
    }
    return { converged: false, iterations: most };
  };

  const mayUseKernel = semiring === LOG_WEIGHTS && !isForest && options.kernel !== "plain";
  const kernel = mayUseKernel ? SumProduct.of(run, messages) : undefined;
  const byKernel = kernel && iterate(kernel);
  if (byKernel !== undefined) kernel?.finish();
  const convergence = byKernel ?? iterate(messages);
  if (convergence === undefined)
    throw new Refusal(
      `xAC's messages in the ${semiring.name} semiring outgrew the numbers. Give it a divide, or make fewer iterations`,
    );
  return { ...sumsFrom(messages, roots), ...convergence, isExact: isForest && convergence.converged };
}
