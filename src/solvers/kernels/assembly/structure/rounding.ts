import { Combiner } from "./combiner";
import { Assignment, FactorGraph } from "./factor-graph";

/**
 * Reads an assignment off shifted costs. Each variable in turn takes the value that is cheapest in its tables, given
 * the values before it and the best for those after. Where the shifted bound is tight, that is usually an optimum.
 */
export function assignInTurn(graph: FactorGraph, combiner: Combiner, assignment: Assignment): void {
  const tablesOn = graph.tablesByVariable();
  for (let x = 0; x < tablesOn.length; x++) {
    const totals = new StaticArray<f64>(graph.domainSizes[x]);
    for (let index = 0; index < tablesOn[x].length; index++) {
      const table = tablesOn[x][index];
      const open: i32[] = [];
      for (let at = 0; at < table.scope.length; at++) if (table.scope[at] >= x) open.push(table.scope[at]);
      const least = combiner.minimise([table], open, [x]).costs;
      for (let a = 0; a < totals.length; a++) totals[a] += least[a];
    }
    let chosen = 0;
    for (let a = 1; a < totals.length; a++) if (totals[a] < totals[chosen]) chosen = a;
    combiner.fixed[x] = chosen;
    assignment[x] = chosen;
  }
}
