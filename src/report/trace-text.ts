import { type Network, valueName, variableName } from "../model/network.ts";
import type { Step } from "../solvers/run/step.ts";
import { oneLine } from "./text.ts";

export function stepText(network: Network, step: Step): string {
  const { level, variable, relation, value, costSoFar, costToGo, incumbent, isPruned } = step;
  const domains = (all: Step["before"]): string =>
    all
      .map(
        (values, x) =>
          `${variableName(network, x)}: ${values.map((a) => valueName(network, x, a)).join(" ")}`,
      )
      .join(" | ");
  return [
    `level ${level}: ${variableName(network, variable)} ${relation} ${valueName(network, variable, value)}`,
    `  before pruning  ${domains(step.before)}`,
    `  after pruning   ${domains(step.after)}`,
    `  cost so far ${costSoFar ?? "forbidden"}, cost to go ${costToGo ?? "forbidden"}, incumbent ${incumbent ?? "none"}${isPruned ? ": pruned" : ""}`,
  ]
    .map(oneLine)
    .join("\n");
}
