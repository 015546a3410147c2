import { Assignment, Costs, FactorGraph, lesser } from "./factor-graph";
import { filled } from "./lists";

/**
 * By variable: a value that is as cheap as any other in every table that it shares, whatever the others' values are,
 * or else NONE. In a scheduling problem it is the value that drops the task.
 */
export function neutralValues(graph: FactorGraph): Assignment {
  const tablesOn = graph.tablesByVariable();
  const neutral = new StaticArray<i32>(tablesOn.length);
  for (let x = 0; x < tablesOn.length; x++) {
    const isNeutral = filled<bool>(graph.domainSizes[x], true);
    for (let at = 0; at < tablesOn[x].length && isNeutral.includes(true); at++) {
      const table = tablesOn[x][at];
      if (table.scope.length > 1)
        keepCheapest(table.costs, table.strideAt(table.scope.indexOf(x), graph.domainSizes), isNeutral);
    }
    neutral[x] = isNeutral.indexOf(true);
  }
  return neutral;
}

/** Clears the flag of each value that is dearer than another somewhere in the table. */
function keepCheapest(costs: Costs, stride: i32, flags: StaticArray<bool>): void {
  for (let start = 0; start < costs.length; start += stride * flags.length) {
    for (let first = start; first < start + stride; first++) {
      let least = costs[first];
      for (let a = 1; a < flags.length; a++) least = lesser(least, costs[first + a * stride]);
      for (let a = 0; a < flags.length; a++) if (costs[first + a * stride] > least) flags[a] = false;
    }
  }
}
