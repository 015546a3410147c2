// What `softarc solve` prints of a result.
import type { Conflict } from "../library/conflict.ts";
import { describeSolution, type Network } from "../model/network.ts";
import { roundingGap } from "../model/reported-costs.ts";
import { oneLine, plural } from "../report/text.ts";
import type { Outcome } from "../solvers/solve.ts";

export function asJson(
  network: Network,
  { status, cost, lowerBound, assignment, nodes, checks, cpuSeconds, metrics }: Outcome,
): object {
  const answer = assignment && describeSolution(network, assignment);
  return {
    status,
    cost,
    lowerBound,
    assignment,
    nodes,
    checks,
    cpuSeconds,
    answer,
    fallback: metrics.fallback,
    precision: network.energies && network.units.decimals,
    roundingGap: roundingGap(network),
  };
}

export function asText(network: Network, outcome: Outcome): string {
  const { status, cost, lowerBound, assignment, metrics } = outcome;
  const { maximise } = network.units;
  const notes = {
    optimal: "",
    infeasible: " (there is no solution)",
    unproven: " (this solver is not sound, so there may be a better solution)",
    limit: ` (stopped by ${metrics.stoppedBy})`,
  };
  const isPlain = network.names === undefined && network.describe === undefined;
  const answer =
    assignment === null ? {} : isPlain ? { values: assignment } : describeSolution(network, assignment);
  return [
    `status: ${status}${notes[status]}`,
    cost !== null &&
      `${network.quantifiers === undefined ? "cost" : "A-cost"}: ${cost}${maximise ? " (maximised)" : ""}`,
    status === "limit" &&
      lowerBound !== null &&
      `bound: the optimum is at ${maximise ? "most" : "least"} ${lowerBound}`,
    network.energies !== undefined &&
      status !== "infeasible" &&
      `precision: the search rounds costs to ${plural(network.units.decimals, "decimal")}, so its optimum is within ${roundingGap(network)} of the true one`,
    metrics.fallback !== undefined && oneLine(`note: ${metrics.fallback}`),
    `work: ${plural(outcome.nodes, "node")}, ${plural(outcome.checks, "check")}, ${outcome.cpuSeconds.toFixed(3)} CPU seconds`,
    ...Object.entries(answer).map(([label, value]) => oneLine(`  ${label}: ${[value].flat().join(" ")}`)),
  ]
    .filter(Boolean)
    .join("\n");
}

export function conflictText({ functions, isMinimal, stoppedBy }: Conflict): string {
  if (functions.length === 0) return "conflict: the problem's bound alone leaves no solution";
  const minimality = isMinimal ? "and each is needed for that" : `but fewer may do (stopped by ${stoppedBy})`;
  const heading =
    functions.length === 1
      ? "conflict: this function alone leaves no solution"
      : `conflict: these ${functions.length} functions leave no solution, ${minimality}`;
  return [heading, ...functions.map((name) => oneLine(`  ${name}`))].join("\n");
}
