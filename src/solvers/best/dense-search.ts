import { edgeTable, FORBIDDEN, type Network } from "../../model/network.ts";
import { isTable } from "../../model/wide-function.ts";
import { layOut } from "../dense/dense-layout.ts";
import { DenseSubproblem, LayoutOutgrown } from "../dense/dense-subproblem.ts";
import { heaviestFirst, meanCosts } from "../dense/edge-costs.ts";
import { withHiddenVariables } from "../dense/hidden-variables.ts";
import type { Arena } from "../kernels/arena.ts";
import { LARGEST_TOP } from "../kernels/dense-kernels.ts";
import type { Run } from "../run/run.ts";
import { BranchAndBound } from "../search/branch-and-bound.ts";
import type { BestOptions } from "./options.ts";

/** An edge of average cost starts with the weight of this many failures. */
const AVERAGE_WEIGHT = 20;
/** Edges whose mean costs vary by less than this share of their average are alike. */
const LEAST_VARIATION = 0.6;
const LAYING_OUT = { checksPerCell: 10, checksPerEdge: 200 };

/** A search on the SIMD kernels for solutions below `ceiling`. It lays the network out again when another precision suits. */
export class DenseSearch {
  private readonly run: Run;
  private readonly options: BestOptions;
  private readonly arena: Arena;
  private readonly ceiling: number;
  private isSingleExact = true;
  private current?: { bits: 32 | 64; search: BranchAndBound };

  constructor(run: Run, options: BestOptions, arena: Arena, ceiling: number = FORBIDDEN) {
    this.run = run;
    this.options = options;
    this.arena = arena;
    this.ceiling = ceiling;
  }

  /** As BranchAndBound's. It throws LayoutOutgrown if the network is too much for the kernels. */
  search(untilChecks: number): boolean {
    const top = Math.min(this.ceiling, this.run.upperBound);
    if (top > LARGEST_TOP[64]) throw new LayoutOutgrown("a solution can cost more than 2^48");
    const bits = this.isSingleExact && top <= LARGEST_TOP[32] ? 32 : 64;
    if (this.current?.bits !== bits) this.current = { bits, search: this.newSearch(bits, top) };
    try {
      return this.current.search.search(untilChecks);
    } catch (error) {
      if (!(error instanceof LayoutOutgrown) || bits === 64) throw error;
      this.isSingleExact = false;
      return false;
    }
  }

  private newSearch(bits: 32 | 64, top: number): BranchAndBound {
    const { run, options, arena } = this;
    const network = withHiddenVariables(run.network);
    if (network === undefined) throw new LayoutOutgrown("a wide table cannot become a hidden variable");
    const means = meanCosts(run.network, top);
    const average = means.reduce((sum, mean) => sum + mean / means.length, 0) || 1;
    const weights = means.map((mean) => Math.ceil((AVERAGE_WEIGHT * mean) / average));
    const learns =
      options.learning === "auto" ? !isUniform(run.network, means, average) : options.learning === "always";
    // A search that learns nothing keeps close to the order that its first weights foretell.
    const order =
      options.directionalOrder === "index"
        ? [...network.domainSizes.keys()]
        : heaviestFirst(network, means, !learns);
    const layout = layOut(network, arena, {
      top,
      bits,
      order,
      weights,
      eliminatesDominated: options.dominance,
    });
    if (layout === undefined) throw new LayoutOutgrown("the tables need more than 2 GB");
    run.checks +=
      LAYING_OUT.checksPerCell * network.tables.length + LAYING_OUT.checksPerEdge * network.edges.length;
    const problem = new DenseSubproblem(run, layout);
    return new BranchAndBound(problem, options, problem.orders(learns));
  }
}

/** Where all edges are soft and alike, the edge that a failure is blamed on is only noise. */
function isUniform(network: Network, means: Float64Array, average: number): boolean {
  const variance = means.reduce((sum, mean) => sum + ((mean - average) * (mean - average)) / means.length, 0);
  return (
    Math.sqrt(variance) < LEAST_VARIATION * average &&
    !network.edges.some((edge) => edgeTable(network, edge).includes(FORBIDDEN)) &&
    network.wide.every((fn) => isTable(fn) && !Array.from(fn.storedCosts()).includes(FORBIDDEN))
  );
}
