import { edgeTable } from "../../model/network.ts";
import { defineSolver, Refusal } from "../run/solver.ts";
import { DEFAULT_SEARCH, optionsWithDefaults } from "../search/options.ts";
import { Subproblem } from "../search/subproblem.ts";
import { dacOptions, ReversibleDac } from "./reversible-dac.ts";

/** It shares its state and its search with the solvers that it is compared with, so only the bound differs. */
export const pfcMrdac = defineSolver({
  summary: "Partial forward checking with reversible directed counts, for Max-CSP",
  options: optionsWithDefaults({ branching: "each-value", variableOrder: "domain-over-degree" })
    .pick({
      branching: true,
      variableOrder: true,
    })
    .extend(dacOptions.shape),
  traces: true,
  refuseIfUnfit(network) {
    const isMaxCsp = (): boolean =>
      network.edges.every((edge) =>
        edgeTable(network, edge).every((cost) => cost === 0 || Math.min(cost, network.top) <= 1),
      );
    if (network.wide.length > 0 || !isMaxCsp())
      throw new Refusal("it takes only Max-CSPs, whose constraints are binary and cost 0 or 1");
  },
  solve(run, parts) {
    const options = { ...DEFAULT_SEARCH, ...parts };
    const problem = new Subproblem(run, options, { create: (state) => new ReversibleDac(state, parts) });
    problem.newSearch().search();
  },
});
