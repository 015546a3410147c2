// Reads a run's result from all that its program printed.

import type { Command } from "../experiment/external-solvers.ts";
import { excerpt } from "../model/input-error.ts";
import type { RunResult } from "../store/records.ts";
import { MOST_MESSAGE_LENGTH } from "./messages.ts";
import type { Ended } from "./program-process.ts";
import { numberIn, type ProgramTerms } from "./program-terms.ts";
import type { ProgramText } from "./program-text.ts";

/** SAT and MaxSAT solvers tell their answer by their exit status. */
const ANSWERING_STATUSES = [0, 10, 20, 30];
/** These count only beside a line that says that the program gave up. clasp ends with 1 or 11 at its own time limit. */
const GIVING_UP_STATUSES = [1, 11, 40];
const GAVE_UP = "^s UNKNOWN";
const INFINITE = /^\s*[+-]?inf(inity)?\s*$/i;

export function resultOf(
  { patterns }: Command,
  terms: ProgramTerms,
  text: ProgramText,
  ended: Ended,
): RunResult {
  const { stoppedBy, exitStatus, wasCutOff } = ended;
  const isCut = stoppedBy !== undefined && wasCutOff;
  const output = (text.searched("stdout", isCut) + text.searched("stderr", isCut)).trimEnd();
  const lastMatch = (source?: string): RegExpExecArray | undefined => {
    let last: RegExpExecArray | undefined;
    if (source !== undefined) for (const match of output.matchAll(new RegExp(source, "gm"))) last = match;
    return last;
  };
  const numberFrom = (source?: string): number | null => {
    const number = numberIn(lastMatch(source)?.[1]);
    return Number.isNaN(number) ? null : number;
  };

  const [costMatch, solutionMatch] = [lastMatch(patterns.cost), lastMatch(patterns.solution)];
  const costText = costMatch?.[1];
  let best = terms.found(costText, solutionMatch?.[1]);
  // A stopped program may not have printed the whole solution that goes with its last cost.
  const mayLackSolution =
    (solutionMatch?.index ?? 0) < (costMatch?.index ?? 0) || (isCut && solutionMatch?.[0].includes("\nv"));
  if (stoppedBy !== undefined && !best.isTrue && (mayLackSolution || best.cost === null))
    best = terms.found(costText, undefined);

  const found = {
    cost: best.cost,
    solution: best.solution,
    lower_bound: terms.bound(lastMatch(patterns.lowerBound)?.[1], costText),
    nodes: numberFrom(patterns.nodes),
    cpu_seconds: numberFrom(patterns.seconds) ?? ended.cpuSeconds,
    wall_seconds: ended.wallSeconds,
    message: text.searched("stderr", false).trim().slice(-MOST_MESSAGE_LENGTH),
  };
  if (stoppedBy !== undefined) return { ...found, status: "limit", metrics: { stoppedBy } };

  const hasGivenUp = lastMatch(patterns.unknown ?? GAVE_UP) !== undefined;
  const hasAnswered = [...ANSWERING_STATUSES, ...(hasGivenUp ? GIVING_UP_STATUSES : [])].includes(
    exitStatus ?? -1,
  );
  const isOptimal = lastMatch(patterns.optimal) !== undefined;
  const isPastTop = best.cost === null && !Number.isNaN(numberIn(costText));
  if (hasAnswered && best.cost !== null) {
    return isOptimal
      ? { ...found, status: "optimal", lower_bound: best.boundIfOptimal }
      : { ...found, status: "unproven" };
  }
  if (hasAnswered && (lastMatch(patterns.infeasible) || (isPastTop && isOptimal)))
    return { ...found, status: "infeasible", lower_bound: null };
  // It has no answer, so its time is only a bound on the time that an answer takes, as at any limit.
  if (hasAnswered && (hasGivenUp || isPastTop || INFINITE.test(costText ?? "")))
    return { ...found, status: "limit", metrics: { stoppedBy: "giving up" } };

  const unreadable =
    costText === undefined
      ? "its output matches no pattern for a cost, for infeasibility or for giving up"
      : `its cost ${JSON.stringify(excerpt(costText))} is not a plain number`;
  const message = `${output.slice(-MOST_MESSAGE_LENGTH)}\n${hasAnswered ? unreadable : ended.ending}`.trim();
  return {
    ...found,
    status: /out of memory|bad_alloc|MemoryError/i.test(message) ? "memory" : "error",
    message,
  };
}
