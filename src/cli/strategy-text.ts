import type { Plan, WinningStrategy } from "../library/strategy.ts";
import { oneLine } from "../report/text.ts";

/** A line for each position, indented under the position that it follows. */
export function strategyText({ player, plan, stoppedBy }: WinningStrategy): string {
  if (plan === null) return `strategy: not found (stopped by ${stoppedBy})`;
  const aim = plan.cost === null ? "who can leave no solution" : "with the cost that best replies lead to";
  return [`strategy: for ${player}, ${aim}`, ...linesOf(plan, "first", "  ")].join("\n");
}

function linesOf({ moves, cost, opponent, replies = [] }: Plan, condition: string, indent: string): string[] {
  const played = Object.entries(moves).map(([variable, value]) => `${variable} = ${value}`);
  const action = played.length === 0 ? "wait" : played.join(", ");
  return [
    oneLine(`${indent}${condition}: ${action}${cost === null ? "" : ` (${cost})`}`),
    ...replies.flatMap(({ value, plan }) => linesOf(plan, `if ${opponent} = ${value}`, `${indent}  `)),
  ];
}
