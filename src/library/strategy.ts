// How to win a quantified problem: a reply to every move of the other player (Mak 2011, chapter 3).
import { InputError } from "../model/input-error.ts";
import { FORBIDDEN, type Network, type Quantifier, variableName } from "../model/network.ts";
import { inOtherUnits } from "../model/quantifiers.ts";
import { LimitReached } from "../solvers/run/run.ts";
import type { Outcome } from "../solvers/solve.ts";
import { type SharedSettings, type SolveNext, solvesSharing } from "./shared-limits.ts";

/** Each line of play takes a solve, and their number multiplies with each of the opponent's variables. */
const MOST_LINES = 100_000;
const LINE_LIMIT = `the limit of ${MOST_LINES.toLocaleString("en")} lines`;

/** What to do from one position on. */
export interface Plan<Value = string | number> {
  /** The values to give now, by variable. There are none if the opponent moves first. */
  readonly moves: Readonly<Record<string, Value>>;
  /** The result from here if the opponent plays as well as it can. It is null where there is no solution. */
  readonly cost: number | null;
  /** The opponent's next variable, and a plan for each of its values. Both are absent after the player's last move. */
  readonly opponent?: string;
  readonly replies?: readonly { readonly value: Value; readonly plan: Plan<Value> }[];
}

export interface WinningStrategy<Value = string | number> {
  /** The winner's quantifier. If the problem has no solution, the winner is the adversary. */
  readonly player: Quantifier;
  /** Null if a limit came first. */
  readonly plan: Plan<Value> | null;
  readonly stoppedBy?: string;
}

type ValueAt<Value> = (x: number, a: number) => Value;

/** Call it before solving, so that a request that cannot be met costs no time. */
export function refuseStrategyIfUnfit(network: Network): void {
  if (network.quantifiers === undefined)
    throw new InputError(
      "only a quantified problem has a strategy, and no variable of this one is an adversary's",
    );
  const lines = Math.min(countLines(network, "min"), countLines(network, "max"));
  if (lines > MOST_LINES)
    throw new InputError(
      `a strategy would have ${lines.toLocaleString("en")} lines of play or more, past ${LINE_LIMIT}`,
    );
}

/** `solved` is the finished solve of the whole network. In each position, the strategy makes a best move. */
export function findStrategy<Value>(
  network: Network,
  solved: Outcome,
  valueAt: ValueAt<Value>,
  settings: SharedSettings = {},
): WinningStrategy<Value> {
  const winner = solved.status === "infeasible" ? "max" : "min";
  const player = inOtherUnits(network, winner);
  if (countLines(network, winner) > MOST_LINES) return { player, plan: null, stoppedBy: LINE_LIMIT };
  try {
    return { player, plan: new Planner(network, winner, valueAt, solvesSharing(settings)).planFrom([]) };
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return { player, plan: null, stoppedBy: error.message };
  }
}

/** The ways in which the opponent can play before the player's last move. */
function countLines({ domainSizes, quantifiers = [] }: Network, player: Quantifier): number {
  const last = quantifiers.lastIndexOf(player);
  return domainSizes.reduce(
    (lines, size, x) => (x < last && quantifiers[x] !== player ? lines * size : lines),
    1,
  );
}

/** The game that is left when the first variables have these values. A variable that may take only one value is nobody's move. */
function gameAfter(network: Network, played: readonly number[]): Network {
  const { quantifiers = [], ...plain } = network;
  const unary = network.unary.slice();
  for (const [x, a] of played.entries()) {
    unary.fill(FORBIDDEN, network.firstSlot[x], network.firstSlot[x + 1]);
    unary[network.firstSlot[x] + a] = network.unary[network.firstSlot[x] + a];
  }
  return {
    ...plain,
    unary,
    quantifiers: quantifiers.map((quantifier, x) => (x < played.length ? "min" : quantifier)),
  };
}

class Planner<Value> {
  private readonly network: Network;
  private readonly isOwn: readonly boolean[];
  private readonly valueAt: ValueAt<Value>;
  private readonly solve: SolveNext;

  constructor(network: Network, player: Quantifier, valueAt: ValueAt<Value>, solve: SolveNext) {
    this.network = network;
    this.isOwn = (network.quantifiers ?? []).map((quantifier) => quantifier === player);
    this.valueAt = valueAt;
    this.solve = solve;
  }

  /** A solve gives a whole line of best play, so `known` serves for as long as the opponent keeps to that line. */
  planFrom(before: readonly number[], known?: Outcome): Plan<Value> {
    const { network, isOwn } = this;
    const outcome = known ?? this.solve(gameAfter(network, before));
    const played = [...before];
    const moves: [string, Value][] = [];
    for (let x = played.length; isOwn[x]; x++) {
      played.push(outcome.assignment?.[x] ?? this.spoilingValue(played));
      moves.push([variableName(network, x), this.valueAt(x, played[x])]);
    }
    const plan = { moves: Object.fromEntries(moves), cost: outcome.cost };
    const x = played.length;
    if (!isOwn.includes(true, x)) return plan;
    const replies = Array.from({ length: network.domainSizes[x] }, (_, a) => {
      // Where the adversary wins, it does so whatever the other player does.
      const stillHolds = outcome.assignment === null || outcome.assignment[x] === a;
      return {
        value: this.valueAt(x, a),
        plan: this.planFrom([...played, a], stillHolds ? outcome : undefined),
      };
    });
    return { ...plan, opponent: variableName(network, x), replies };
  }

  /** The adversary's next value that still leaves no solution. One does, so the last needs no test. */
  private spoilingValue(played: readonly number[]): number {
    const last = this.network.domainSizes[played.length] - 1;
    for (let a = 0; a < last; a++)
      if (this.solve(gameAfter(this.network, [...played, a])).status === "infeasible") return a;
    return last;
  }
}
